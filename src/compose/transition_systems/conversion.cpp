// A transition system as the text of `main`. Its steps are assignments, so features can override them.
#include <algorithm>
#include <cctype>

#include "compose/feature_module.h"
#include "compose/instances/paths.h"
#include "compose/transition_systems/transition_system.h"
#include "syntax/cases.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "syntax/parser.h"

namespace fsmv {
namespace {

using Transition = TransitionSystem::Transition;
using Transitions = std::vector<const Transition*>;

bool isIdentifier(std::string_view text) {
    return !text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) == 0 &&
           std::ranges::all_of(
               text, [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; });
}

bool isNumber(std::string_view text) {
    constexpr std::size_t mostDigits = 9;
    return !text.empty() && text.size() <= mostDigits && (text == "0" || text.front() != '0') &&
           std::ranges::all_of(text, [](unsigned char letter) { return std::isdigit(letter) != 0; });
}

/// In the order of their first mention.
std::vector<std::string> featuresOf(const TransitionSystem& system) {
    std::vector<std::string> features;
    std::unordered_set<std::string_view> known;
    ExprSet seen;
    const auto note = [&](Expr node) {
        if (node.is(Op::Name) && known.insert(node->text).second) features.emplace_back(node->text);
    };
    visitOnce(system.featureModel, seen, note);
    for (const Transition& transition : system.transitions) visitOnce(transition.guard, seen, note);
    return features;
}

Expr readingFeatures(Expr guard) {
    if (guard.is(Op::Name)) return featureRead("f" + std::string(guard->text), guard->where);
    return mapWritten(guard, readingFeatures);
}

/// The transitions for each value of `keyOf`, in the order of the first of them.
std::vector<Transitions> grouped(const Transitions& transitions,
                                 const std::function<std::string(const Transition&)>& keyOf) {
    std::vector<Transitions> groups;
    std::unordered_map<std::string, std::size_t> positions;
    for (const Transition* transition : transitions) {
        const auto [entry, isNew] = positions.emplace(keyOf(*transition), groups.size());
        if (isNew) groups.emplace_back();
        groups[entry->second].push_back(transition);
    }
    return groups;
}

std::vector<Transitions> byGuard(const Transitions& transitions) {
    return grouped(transitions, [](const Transition& each) { return toString(each.guard); });
}

Expr joined(Op op, const Exprs& operands) {
    return operands.size() == 1 ? operands.front() : written(op, operands, operands.front()->where);
}

class Converter {
public:
    Converter(TransitionSystem& system, const std::vector<std::string>& features)
        : system_(system), where_(system.where), leaving_(system.states.size()) {
        for (const std::string& feature : features) taken_.insert("f" + feature);
        taken_.insert(system.silentAction);
        nameConstants();
        for (TransitionSystem::State& state : system.states)
            state.constant = constant(state.name, state.where);
        for (const Transition& transition : system.transitions)
            leaving_[transition.source].push_back(&transition);
    }

    std::vector<Item> items() {
        declare();
        define(name("stuck"),
               byState(std::bind_front(&Converter::stuckIn, this), written(Op::False, {}, where_)));
        if (!system_.silentAction.empty()) define(name(system_.silentAction), name("none"));
        Exprs initial;
        for (const TransitionSystem::State& state : system_.states) {
            if (state.isInitial) initial.push_back(state.constant);
        }
        const Expr nextAction = byState(std::bind_front(&Converter::actionsIn, this), name("none"));
        const Expr nextState = byState(std::bind_front(&Converter::targetsIn, this), name("state"));
        assign(Op::Init, "state", joined(Op::Set, initial));
        assign(Op::Init, "action", name("none"));
        assign(Op::Next, "action", nextAction);
        assign(Op::Next, "state", nextState);
        if (const Expr valid = system_.featureModel) {
            for (const Expr part : valid.is(Op::And) ? valid->operands : std::span(&valid, 1))
                items_.push_back({Section::Init, part->where, {}, readingFeatures(part)});
        }
        return std::move(items_);
    }

private:
    using ValueOf = std::function<Expr(const Transition&)>;

    /// Names that NuSMV can take go first, so that they are never the ones to change.
    void nameConstants() {
        std::vector<std::string> names;
        for (const TransitionSystem::State& state : system_.states) names.push_back(state.name);
        for (const Transition& transition : system_.transitions) {
            if (!transition.action.empty()) names.push_back(transition.action);
        }
        std::stable_partition(names.begin(), names.end(), [this](const std::string& each) {
            return isIdentifier(each) && !isReservedWord(each) && !taken_.contains(each);
        });
        for (const std::string& each : names) {
            if (isNumber(each) || spellings_.contains(each)) continue;
            const std::string plain = isIdentifier(each) ? each : asIdentifier(each.empty() ? "_" : each);
            spellings_.emplace(each, claimName(isReservedWord(plain) ? plain + "_" : plain, taken_));
        }
    }

    [[nodiscard]] Expr name(std::string_view text) const { return writtenName(text, where_); }

    [[nodiscard]] Expr constant(const std::string& text, Location where) const {
        return isNumber(text) ? writtenInteger(std::stoll(text), where)
                              : writtenName(spellings_.at(text), where);
    }

    [[nodiscard]] Expr actionOf(const Transition& transition) const {
        return transition.action.empty() ? writtenName("none", transition.where)
                                         : constant(transition.action, transition.where);
    }

    [[nodiscard]] Expr targetOf(const Transition& transition) const {
        return constant(system_.states[transition.target].name, transition.where);
    }

    void define(Expr named, Expr value) { items_.push_back({Section::Define, where_, named, value}); }

    void assign(Op timing, std::string_view variable, Expr value) {
        items_.push_back({Section::Assign, where_, written(timing, {name(variable)}, where_), value});
    }

    void declare() {
        Exprs states;
        for (const TransitionSystem::State& state : system_.states) states.push_back(state.constant);
        Exprs actions{name("none")};
        std::unordered_set<std::string> known{""};
        for (const Transition& transition : system_.transitions) {
            if (known.insert(transition.action).second) actions.push_back(actionOf(transition));
        }
        items_.push_back({Section::Var, where_, name("state"), written(Op::Set, states, where_)});
        items_.push_back({Section::Var,
                          where_,
                          name("action"),
                          written(Op::Set, actions, where_),
                          {},
                          "of the step just taken"});
    }

    /// A case over the states, without those for which `valueIn` gives null.
    Expr byState(const std::function<Expr(std::size_t)>& valueIn, Expr otherwise) const {
        std::vector<CaseBranch> branches;
        for (std::size_t state = 0; state < system_.states.size(); ++state) {
            const Expr own = system_.states[state].constant;
            if (const Expr value = valueIn(state))
                branches.push_back({written(Op::Equal, {name("state"), own}, own->where), value});
        }
        return writtenCase(branches, otherwise, where_);
    }

    [[nodiscard]] Expr stuckIn(std::size_t state) const {
        Exprs guards;
        for (const Transitions& alike : byGuard(leaving_[state])) {
            if (alike.front()->guard.is(Op::True)) return {};
            guards.push_back(readingFeatures(alike.front()->guard));
        }
        if (guards.empty()) return written(Op::True, {}, where_);
        const Expr canMove = joined(Op::Or, guards);
        return canMove.is(Op::Not) ? canMove[0] : written(Op::Not, {canMove}, where_);
    }

    Expr actionsIn(std::size_t state) {
        if (leaving_[state].empty()) return {};
        return anyEnabled(leaving_[state], std::bind_front(&Converter::actionOf, this), name("none"),
                          "some_action_in_");
    }

    Expr targetsIn(std::size_t state) {
        std::vector<CaseBranch> branches;
        for (const Transitions& alike : grouped(leaving_[state], &Transition::action)) {
            const Transition& first = *alike.front();
            // The action is chosen only where the transition is there. But `none` is also that of a variant
            // that is stuck.
            const bool isDecided = alike.size() == 1 && !first.action.empty();
            branches.push_back(
                {written(Op::Equal, {written(Op::Next, {name("action")}, first.where), actionOf(first)},
                         first.where),
                 isDecided ? targetOf(first)
                           : anyEnabled(alike, std::bind_front(&Converter::targetOf, this), name("state"),
                                        "some_target_of_")});
        }
        return branches.empty() ? Expr{} : writtenCase(branches, name("state"), where_);
    }

    /// The values of those `transitions` that a variant has, or `otherwise` if it has none. NuSMV has no
    /// empty set, so each that it lacks gives the value of one that it has.
    Expr anyEnabled(const Transitions& transitions, const ValueOf& valueOf, Expr otherwise,
                    const std::string& stem) {
        std::vector<CaseBranch> options;
        std::vector<CaseBranch> firsts;
        Expr standIn;
        for (const Transitions& alike : byGuard(transitions)) {
            Exprs values;
            for (const Transitions& same :
                 grouped(alike, [&](const Transition& each) { return toString(valueOf(each)); }))
                values.push_back(valueOf(*same.front()));
            const Expr guard = readingFeatures(alike.front()->guard);
            options.push_back({guard, joined(Op::Set, values)});
            firsts.push_back({guard, values.front()});
            if (guard.is(Op::True)) standIn = values.front();
        }
        if (!standIn && options.size() == 1) standIn = otherwise;
        if (!standIn) {
            standIn = name(
                claimName(stem + toString(system_.states[transitions.front()->source].constant), taken_));
            define(standIn, writtenCase(firsts, otherwise, where_));
        }
        Exprs parts;
        for (const auto& [guard, values] : options)
            parts.push_back(guard.is(Op::True)
                                ? values
                                : written(Op::Conditional, {guard, values, standIn}, guard->where));
        return joined(Op::Union, parts);
    }

    const TransitionSystem& system_;
    Location where_;
    std::vector<Transitions> leaving_;
    std::unordered_set<std::string> taken_{"state", "action", "stuck", "none"};
    std::unordered_map<std::string, std::string> spellings_;
    std::vector<Item> items_;
};

}  // namespace

void addTransitionSystem(Program& program, TransitionSystem& system) {
    const std::vector<std::string> features = featuresOf(system);
    const std::vector<Item> items = Converter(system, features).items();
    auto main = std::ranges::find(program.modules, "main", &Module::name);
    if (main == program.modules.end()) main = program.modules.insert(main, {"main", system.where});
    main->items.insert(main->items.begin(), items.begin(), items.end());

    program.warnings.insert(program.warnings.end(), system.warnings.begin(), system.warnings.end());
    std::vector<FeatureBlock> borrowed;
    for (const std::string& feature : features) {
        if (std::ranges::count(program.features, feature, &FeatureBlock::name) == 0)
            borrowed.push_back({feature});
    }
    program.features.insert(program.features.begin(), borrowed.begin(), borrowed.end());
}

}  // namespace fsmv
