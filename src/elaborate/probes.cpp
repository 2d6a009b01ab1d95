#include "elaborate/probes.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/instances/paths.h"
#include "elaborate/flatten.h"
#include "elaborate/resolver.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

/// Unlike `allOf` it copies no operands, so the conditions of a long case stay linear in size.
Expr both(Expr a, Expr b) {
    return a.isConstant() || b.isConstant() ? allOf({a, b}) : typed(Op::And, {a, b});
}

/// What leads up to a piece of text. The parts are those of a `Probe`.
struct Context {
    Expr condition;
    Expr presence;
    Expr scope;
    std::optional<std::size_t> parent{};
    bool isInNextState = false;

    [[nodiscard]] Context given(Expr guard) const {
        return {both(condition, guard), presence, both(scope, demandOnFeatures(guard)), parent,
                isInNextState};
    }
};

class ProbeTable {
public:
    /// Returns the position of the probe.
    std::size_t add(Probe probe, const Context& context) {
        const auto [entry, isNew] = positions_.emplace(
            std::tuple(probe.subject, probe.where, probe.text, probe.loser), probes_.size());
        if (isNew) {
            probes_.push_back(std::move(probe));
            contexts_.emplace_back();
        }
        contexts_[entry->second].push_back(context);
        return entry->second;
    }

    std::vector<Probe> finish(const Family& family) {
        for (std::size_t i = 0; i < probes_.size(); ++i) {
            const std::vector<Context>& contexts = contexts_[i];
            const auto inAny = [&](Expr Context::*part) {
                Exprs parts;
                for (const Context& context : contexts) parts.push_back(context.*part);
                return anyOf(parts);
            };
            Probe& probe = probes_[i];
            probe.condition = inAny(&Context::condition);
            probe.presence = inAny(&Context::presence);
            probe.scope = inAny(&Context::scope);
            if (std::ranges::count(contexts, contexts.front().parent, &Context::parent) ==
                std::ssize(contexts))
                probe.parent = contexts.front().parent;
        }
        // A value that an EXTEND adds is there only with its feature.
        for (const auto& [position, variable, value] : values_) {
            if (!family.narrowings.contains(variable)) continue;
            const Expr isAllowed =
                Substitution(ExprMap<Expr>{{variable, value}})(family.narrowings.at(variable));
            probes_[position].scope = probes_[position].presence =
                allOf({probes_[position].presence, demandOnFeatures(isAllowed)});
        }
        return std::move(probes_);
    }

    void noteValue(std::size_t position, Expr variable, Expr value) {
        values_.emplace_back(position, variable, value);
    }

private:
    std::vector<Probe> probes_;
    std::vector<std::vector<Context>> contexts_;
    std::map<std::tuple<Probe::Subject, Location, std::string, const Outline::Clause*>, std::size_t>
        positions_;
    std::vector<std::tuple<std::size_t, Expr, Expr>> values_;
};

/// Goes through the items of one instance.
class InstanceProber {
public:
    InstanceProber(ProbeTable& table, const Outline& outline, Resolver& resolver, const Instance& instance)
        : table_(table), outline_(outline), resolver_(resolver), instance_(instance) {}

    void addItem(const Item& item, Expr presence) {
        Context context{presence, presence, presence};
        if (item.section == Section::Init || (item.section == Section::Assign && item.name.is(Op::Init)))
            context = context.given(firstStateFlag().ref);
        if (declaresVariable(item.section) && !item.declaresInstance()) return addValues(item, context);
        if (isSpecification(item.section) || !item.value) return;
        const Outline::Clause* clause =
            isConstraint(item.section) && !item.assigns ? outline_.clauseAt(item.where) : nullptr;
        if (clause == nullptr || !item.value.is(Op::Implies)) return addText(item.value, context);
        Context applying = context.given(flat(item.value[0], context));
        applying.parent = addClause(*clause, applying);
        addText(item.value[1], applying);
    }

private:
    struct Imposed {
        const Outline::Clause* clause;
        Expr guard;
        Expr value;
        /// The branch is the one that is taken.
        Context taken;
    };

    Expr flat(Expr written, const Context& context) {
        const Expr value = resolver_.resolve(written, instance_);
        return context.isInNextState ? inNextState(value) : value;
    }

    void addValues(const Item& declaration, const Context& context) {
        const Expr type = elementType(declaration.value);
        if (!type.is(Op::Set) || declaration.section == Section::InputVar || !isPath(declaration.name))
            return;
        ExprSet seen;
        visitOnce(flat(declaration.name, context), seen, [&](Expr variable) {
            if (!variable.is(Op::Variable) || variable.has(ReadsFeature)) return;
            const Exprs& values = resolver_.variable(variable).values;
            for (std::size_t i = 0; i < values.size(); ++i) {
                const Probe probe{Probe::Subject::Value, type[i]->where,
                                  fmt::format("{} = {}", keyOf(declaration.name), toString(values[i]))};
                table_.noteValue(table_.add(probe, context.given(isMember(variable, values[i]))), variable,
                                 values[i]);
            }
        });
    }

    /// That another feature always overrides a clause is worth knowing, so its scope is all that has it.
    std::size_t addClause(const Outline::Clause& clause, Context context) {
        context.scope = context.presence;
        return table_.add({Probe::Subject::Clause, clause.where, clause.text, &clause}, context);
    }

    void addText(Expr written, Context context) {
        if (isAnyOf(written->op, Op::Case, Op::Conditional)) return addChoice(written, context);
        context.isInNextState = context.isInNextState || written.is(Op::Next);
        for (const Expr operand : written) addText(operand, context);
    }

    void addChoice(Expr choice, Context rest) {
        std::vector<Imposed> imposed;
        for (const CaseBranch& branch : branchesOf(choice)) {
            const Expr guard = branch.guard ? flat(branch.guard, rest) : truth(true);
            Context taken = rest.given(guard);
            if (const std::string* text = outline_.textOf(choice, branch)) {
                const Location where = startOf(branch.guard ? branch.guard : branch.value);
                taken.parent = table_.add({Probe::Subject::Branch, where, *text}, taken);
            } else if (const Outline::Clause* clause = outline_.clauseBehind(branch.guard)) {
                taken.presence = both(taken.presence, demandOnFeatures(guard));
                taken.parent = addClause(*clause, taken);
                if (clause->section == Section::Impose)
                    imposed.push_back({clause, guard, branch.value, taken});
            }
            if (branch.guard) addText(branch.guard, rest);
            addText(branch.value, taken);
            rest.condition = both(rest.condition, negation(guard));
            if (demandOnFeatures(guard) == allOf(conjuncts(guard)))
                rest.scope = both(rest.scope, negation(guard));
        }
        for (std::size_t winner = 0; winner < imposed.size(); ++winner)
            addDisagreements(imposed[winner], std::span(imposed).subspan(winner + 1));
    }

    /// An operator's place is that of its sign, which may be on a later line.
    static Location startOf(Expr written) {
        return written.size() == 0 ? written->where : std::min(written->where, startOf(written[0]));
    }

    void addDisagreements(const Imposed& winner, std::span<const Imposed> overridden) {
        // Of each feature's clauses, only the first that applies has a say.
        std::map<std::string, Expr> isSilentSoFar;
        for (const Imposed& loser : overridden) {
            if (loser.clause->feature == winner.clause->feature) continue;
            Expr& isSilent = isSilentSoFar.emplace(loser.clause->feature, truth(true)).first->second;
            const Expr differ = differing(flat(winner.value, winner.taken), flat(loser.value, winner.taken));
            table_.add({Probe::Subject::Disagreement, winner.clause->where, winner.clause->text,
                        winner.clause, loser.clause},
                       winner.taken.given(allOf({isSilent, loser.guard, differ})));
            isSilent = both(isSilent, negation(loser.guard));
        }
    }

    /// Two sets differ if one has a member that the other lacks.
    Expr differing(Expr a, Expr b) {
        if (a == b) return truth(false);
        if (a.is(Op::Array) && b.is(Op::Array)) {
            Exprs elements;
            for (std::size_t i = 0; i < a.size(); ++i) elements.push_back(differing(a[i], b[i]));
            return anyOf(elements);
        }
        if (!comparable(a->type, b->type)) return truth(true);
        if (!a->type.isSet && !b->type.isSet) return simplified(Op::NotEqual, {a, b});
        return negation(allOf({within(a, b), within(b, a)}));
    }

    Expr within(Expr part, Expr whole) {
        if (part.is(Op::Range) && whole.is(Op::Range))
            return truth(part[0].number() >= whole[0].number() && part[1].number() <= whole[1].number());
        if (part.is(Op::Range) && !whole->type.isSet && part[0] != part[1]) return truth(false);
        return resolver_.subset(part, whole, part->where);
    }

    ProbeTable& table_;
    const Outline& outline_;
    Resolver& resolver_;
    const Instance& instance_;
};

}  // namespace

Variable firstStateFlag() {
    // No name of the user's has a blank.
    Variable flag = makeVariable("first state", Role::State, booleanType);
    flag.presence = truth(false);
    return flag;
}

std::vector<Probe> probesIn(const Composition& composition, const Outline& outline) {
    ProbeTable table;
    return table.finish(flatten(composition, [&](const Item& item, const Instance& instance, Expr presence,
                                                 Resolver& resolver) {
        InstanceProber(table, outline, resolver, instance).addItem(item, presence ? presence : truth(true));
    }));
}

}  // namespace fsmv
