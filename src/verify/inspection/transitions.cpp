#include <fmt/core.h>

#include <algorithm>

#include "model/terms/build.h"
#include "syntax/expr_printer.h"
#include "variants/conditions.h"
#include "verify/inspection/inspectors.h"

namespace fsmv {
namespace {

Expr isIn(const TransitionSystem::State& state, Expr variable) {
    if (!state.constant.is(Op::Integer)) return isMember(variable, symbol(state.constant->text));
    // In the dialect of CMU SMV, 0 and 1 may have become the Booleans.
    const std::int64_t number = state.constant.number();
    return isMember(variable, variable->type.kind == Kind::Boolean ? truth(number != 0) : integer(number));
}

Finding findingOn(const TransitionSystem::Transition& transition, const TransitionSystem& system,
                  Finding::Sort sort, const VariantSet& variants) {
    const std::string& source = system.states[transition.source].name;
    const std::string& target = system.states[transition.target].name;
    const std::string guard = toString(transition.guard);
    return {sort,
            transition.where,
            fmt::format("{} -> {}{}{}, if {}", source, target, transition.action.empty() ? "" : " by ",
                        transition.action, guard),
            variants,
            {{"source", source}, {"action", transition.action}, {"target", target}, {"guard", guard}}};
}

}  // namespace

Review inspectTransitions(const TransitionSystem& system, const ProductLine& line, Questionnaire& questions) {
    const Expr variable = std::ranges::find(line.model.variables, "state", &Variable::name)->ref;
    std::vector<std::size_t> numbers;
    for (const TransitionSystem::State& state : system.states)
        numbers.push_back(questions.askWhoReaches(isIn(state, variable)));
    return [&system, &line, &questions, numbers](std::vector<Finding>& findings) {
        std::map<std::size_t, VariantSet> stuckIn;
        for (const TransitionSystem::Transition& transition : system.transitions) {
            const std::optional<VariantSet>& reaching = questions.answer(numbers[transition.source]);
            if (!reaching) continue;
            const VariantSet having = variantsNamedBy(line.space, transition.guard);
            stuckIn.emplace(transition.source, *reaching).first->second -= having;
            if (!reaching->meets(having)) {
                findings.push_back(findingOn(transition, system, Finding::Sort::Dead, line.variants));
            } else if (!transition.guard.is(Op::True) && having.contains(*reaching)) {
                findings.push_back(findingOn(transition, system, Finding::Sort::FalseOptional, *reaching));
            }
        }
        for (const auto& [position, variants] : stuckIn) {
            const TransitionSystem::State& state = system.states[position];
            findings.push_back({Finding::Sort::HiddenDeadlock,
                                state.where,
                                "state " + state.name,
                                variants,
                                {{"state", state.name}}});
        }
    };
}

}  // namespace fsmv
