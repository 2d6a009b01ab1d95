#include <algorithm>

#include "logic/sat/gate_blaster.h"
#include "logic/sat/solver.h"
#include "variants/feature_models/bound_model.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {
namespace {

class RuleGates : private BitBlaster<Gate> {
public:
    explicit RuleGates(const BoundModel& bound) : bound_(bound) {
        std::generate_n(std::back_inserter(ofFeature_), bound.space().size(), Gate::variable);
        for (std::size_t position = 0; position < bound.model().names.size(); ++position) {
            const auto feature = bound.featureAt(position);
            ofPosition_.push_back(feature ? ofFeature_[*feature] : Gate::variable());
        }
        for (const auto& [position, comparison] : bound.comparisons())
            ofPosition_[position] = condition(comparison);
    }

    /// Each parameter has one of its values.
    [[nodiscard]] Gate domain() const {
        Gates all;
        for (const Variable& parameter : bound_.space().parameters())
            all.push_back(isCodeOf(parameter, codeOf(parameter.ref)));
        return conjunction(all);
    }

    Gate of(Expr rule) {
        if (rule->type.kind == Kind::Boolean) return condition(rule);
        if (rule.is(Op::Name)) return ofPosition_[rule.featureIndex()];
        return memoised(written_, rule,
                        [&] { return connect(rule, [this](Expr operand) { return of(operand); }); });
    }

private:
    [[nodiscard]] Gates codeOf(Expr variable) const {
        Gates code;
        for (const std::size_t feature : featuresIn(variable)) code.push_back(ofFeature_[feature]);
        return code;
    }

    Value variableValue(Expr variable, bool /*later*/) override {
        const FeatureSpace& space = bound_.space();
        if (!space.isBit(variable.featureIndex())) return {{codeOf(variable)}};
        return valueOfCode(space.parameter(variable), codeOf(variable));
    }

    const BoundModel& bound_;
    Gates ofFeature_;
    Gates ofPosition_;
    ExprMap<Gate> written_;
};

}  // namespace

std::vector<Rule> minimalConflict(const BoundModel& bound, const std::vector<Rule>& more) {
    std::vector<Rule> rules = bound.rules();
    rules.insert(rules.end(), more.begin(), more.end());
    interruptSolversBy(throwIfCancelled);
    Solver solver(Solver::Use::ManyEasyQuestions);
    RuleGates gates(bound);
    solver.add(gates.domain());
    Gates switches;
    for (const Rule& rule : rules) {
        switches.push_back(Gate::variable());
        for (const Gate part : conjunctsOf(gates.of(rule.condition)))
            solver.addClause(Gates{!switches.back(), part});
    }
    const auto shrinks = [&solver](Gates& assumed) {
        if (solver.solve(assumed)) return false;
        std::erase_if(assumed, [&solver](Gate each) { return !solver.needed(each); });
        return true;
    };
    Gates core = switches;
    if (!shrinks(core)) throw std::logic_error("the rules of a conflict can all be met");
    // A rule that proves necessary stays in every smaller core, and so keeps its place.
    for (std::size_t necessary = 0; necessary < core.size();) {
        Gates others = core;
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(necessary));
        if (shrinks(others)) {
            core = std::move(others);
        } else {
            ++necessary;
        }
    }
    std::vector<Rule> conflict;
    for (const Gate each : core)
        conflict.push_back(rules[std::ranges::lower_bound(switches, each) - switches.begin()]);
    return conflict;
}

std::string conflictInWords(const BoundModel& bound, const std::vector<Rule>& more) {
    std::vector<Rule> conflict = minimalConflict(bound, more);
    std::ranges::stable_sort(conflict, {}, &Rule::where);
    std::string text = conflict.size() == 1 ? "this cannot hold:" : "these cannot all hold:";
    for (const Rule& rule : conflict) text += "\n  " + inWords(rule, bound.model());
    return text;
}

}  // namespace fsmv
