#include "variants/conditions.h"

#include <algorithm>

#include "model/build.h"

namespace fsmv {
namespace {

class Evaluator {
public:
    explicit Evaluator(const FeatureSpace& space) : space_(space) {}

    VariantSet holds(Expr condition) {
        return memoised(conditions_, condition, [&] { return evaluate(condition); });
    }

private:
    /// The variants in which a term has each of its values. A set of constants counts as one value.
    using Values = ExprMap<VariantSet>;

    VariantSet evaluate(Expr condition) {
        if (condition.isConstant()) return condition.is(Op::True) ? VariantSet::all() : VariantSet();
        if (condition.is(Op::Variable)) return space_.with(condition->value);
        if (condition.is(Op::Define)) return holds(condition[0]);
        if (isConnective(condition->op)) {
            std::vector<bdd> sets;
            for (const Expr operand : condition) sets.push_back(holds(operand).diagram());
            return VariantSet(connect(condition->op, std::move(sets)));
        }
        return spread(condition)[truth(true)];
    }

    Values valuesOf(Expr term) {
        if (term->type == Type{Kind::Boolean})
            return {{truth(true), holds(term)}, {truth(false), ~holds(term)}};
        if (term.isConstant()) return {{term, VariantSet::all()}};
        return memoised(terms_, term, [&] { return term.is(Op::Define) ? valuesOf(term[0]) : spread(term); });
    }

    Values spread(Expr term) {
        Values values;
        if (term.is(Op::Case)) {
            VariantSet left = VariantSet::all();
            for (std::size_t i = 0; i < term.size() && !left.empty(); i += 2) {
                const VariantSet taking = left & holds(term[i]);
                for (const auto& [value, where] : valuesOf(term[i + 1])) values[value] |= where & taking;
                left -= taking;
            }
        } else if (term.is(Op::Count)) {
            values = {{integer(0), VariantSet::all()}};
            for (const Expr operand : term)
                values = combine(Op::Add, {values, valuesOf(typed(Op::ToInt, {operand}))});
        } else {
            std::vector<Values> operands;
            for (const Expr operand : term) operands.push_back(valuesOf(operand));
            values = combine(term->op, operands);
        }
        return values;
    }

    static Values combine(Op op, const std::vector<Values>& operands) {
        Values results;
        Exprs chosen;
        const std::function<void(const VariantSet&)> choose = [&](const VariantSet& where) {
            if (where.empty()) return;
            if (chosen.size() == operands.size()) {
                results[simplified(op, chosen)] |= where;
                return;
            }
            for (const auto& [value, having] : operands[chosen.size()]) {
                chosen.push_back(value);
                choose(where & having);
                chosen.pop_back();
            }
        };
        choose(VariantSet::all());
        return results;
    }

    const FeatureSpace& space_;
    ExprMap<VariantSet> conditions_;
    ExprMap<Values> terms_;
};

}  // namespace

VariantSet variantsWhere(const FeatureSpace& space, Expr condition) {
    if (condition.has(ReadsState | ReadsInput | HasTemporal))
        throw std::logic_error("a condition on features reads more");
    return Evaluator(space).holds(condition);
}

VariantSet variantsNamedBy(const FeatureSpace& space, Expr written) {
    if (written.is(Op::Name)) return space.with(space.indexOf(written->text, written->where));
    if (written.isConstant()) return written.is(Op::True) ? VariantSet::all() : VariantSet();
    std::vector<bdd> sets;
    for (const Expr operand : written) sets.push_back(variantsNamedBy(space, operand).diagram());
    return VariantSet(connect(written->op, std::move(sets)));
}

}  // namespace fsmv
