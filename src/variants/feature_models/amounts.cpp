#include "variants/feature_models/amounts.h"

#include <fmt/format.h>

#include <algorithm>

#include "logic/bdd/weighted_sums.h"
#include "model/terms/codes.h"
#include "syntax/diagnostic.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "variants/feature_models/attributes.h"
#include "variants/values.h"

namespace fsmv {
namespace {

/// A product, a quotient or a rounding takes its operands value by value.
constexpr std::size_t mostCasesOfAmount = 100'000;

Amount everywhere(LinearForm form) {
    return {{std::move(form), VariantSet::all()}};
}

/// Of a product, the factor that is taken value by value.
std::size_t simplerFactorOf(Expr product) {
    const auto ownersOf = [product](std::size_t side) { return attributeOwnersIn(product[side]).size(); };
    return ownersOf(1) < ownersOf(0) ||
                   (ownersOf(0) == 0 && isAnyOf(product[1]->op, Op::Decimal, Op::Integer)) ||
                   (product[1].is(Op::Name) && decimalSpelt(product[1]->text))
               ? 1
               : 0;
}

class AmountReader {
public:
    AmountReader(const BoundModel& bound, Location where)
        : bound_(bound), space_(bound.space()), where_(where) {}

    Amount of(Expr node) {
        switch (node->op) {
            case Op::Integer: return everywhere({Rational(node.number())});
            case Op::Decimal:
            case Op::Name: return ofLeaf(node);
            case Op::Add: return sumOf(node->operands, &AmountReader::of);
            case Op::Count: return sumOf(node->operands, &AmountReader::ofCondition);
            case Op::Negate: return negated(of(node[0]));
            case Op::Subtract: return differenceOf(node);
            case Op::Multiply: {
                const std::size_t simpler = simplerFactorOf(node);
                return combined(
                    of(node[1 - simpler]), valuesOf(node[simpler]),
                    [](const LinearForm& form, const LinearForm& factor) { return form * factor.constant; });
            }
            case Op::Divide:
                return combined(of(node[0]), divisorsIn(node[1]),
                                [](const LinearForm& form, const LinearForm& divisor) {
                                    return form * (Rational(1) / divisor.constant);
                                });
            case Op::Mod:
                return combined(
                    valuesOf(node[0]), divisorsIn(node[1]), [](const LinearForm& a, const LinearForm& b) {
                        const Rational quotient = a.constant / b.constant;
                        return LinearForm{a.constant - b.constant * Rational(quotient.numerator() /
                                                                             quotient.denominator())};
                    });
            case Op::Max:
                return combined(valuesOf(node[0]), valuesOf(node[1]),
                                [](const LinearForm& a, const LinearForm& b) { return std::max(a, b); });
            case Op::Function:
                return combined(
                    valuesOf(node[0]), everywhere({}), [node](const LinearForm& form, const LinearForm&) {
                        return LinearForm{Rational(node->text == "floor" ? floorOf(form.constant)
                                                                         : -floorOf(-form.constant))};
                    });
            default: throw InputError(node->where, "expected a number here");
        }
    }

    Amount differenceOf(Expr node) { return combined(of(node[0]), negated(of(node[1])), std::plus<>()); }

private:
    void addCase(Amount& amount, const LinearForm& form, const VariantSet& where) const {
        throwIfCancelled();
        if (!where.empty()) amount[form] |= where;
        if (amount.size() > mostCasesOfAmount)
            throw InputError(
                where_, fmt::format("this multiplies, divides or rounds a number with more than {} values",
                                    mostCasesOfAmount));
    }

    Amount combined(const Amount& left, const Amount& right,
                    const std::function<LinearForm(const LinearForm&, const LinearForm&)>& combine) const {
        Amount result;
        for (const auto& [first, whereFirst] : left) {
            for (const auto& [second, whereSecond] : right) {
                const VariantSet both = whereFirst & whereSecond;
                if (!both.empty()) addCase(result, combine(first, second), both);
            }
        }
        return result;
    }

    static Amount negated(const Amount& amount) {
        Amount result;
        for (const auto& [form, where] : amount) result.emplace(form * Rational(-1), where);
        return result;
    }

    Amount sumOf(std::span<const Expr> summands, Amount (AmountReader::*read)(Expr)) {
        if (summands.size() == 1) return (this->*read)(summands.front());
        const std::size_t half = summands.size() / 2;
        return combined(sumOf(summands.first(half), read), sumOf(summands.subspan(half), read),
                        std::plus<>());
    }

    /// With only constant forms.
    Amount valuesOf(Expr node) {
        Amount values;
        for (const auto& [form, where] : of(node)) {
            Amount partial{{{form.constant}, where}};
            for (const auto& [atom, weight] : form.weights) {
                FSMV_ASSERT(atom < space_.size());
                partial =
                    combined(partial, {{{}, space_.with(atom, /*on=*/false)}, {{weight}, space_.with(atom)}},
                             std::plus<>());
            }
            for (const auto& [value, having] : partial) addCase(values, value, having);
        }
        return values;
    }

    Amount divisorsIn(Expr node) {
        Amount values = valuesOf(node);
        values.erase(LinearForm{});
        return values;
    }

    Amount ofCondition(Expr condition) {
        const auto ofAtom = [](std::size_t atom) { return everywhere({{}, {{atom, Rational(1)}}}); };
        if (isPosition(condition))
            return ofAtom(bound_.featureAt(condition.featureIndex())
                              .value_or(space_.size() + condition.featureIndex()));
        const Expr flat = conditionOn(bound_, condition);
        if (flat.is(Op::Variable)) return ofAtom(flat.featureIndex());
        Amount amount;
        addCase(amount, {Rational(1)}, variantsWhere(space_, flat));
        addCase(amount, {}, ~variantsWhere(space_, flat));
        return amount;
    }

    Amount ofLeaf(Expr leaf) {
        if (isPosition(leaf)) return ofParameter(bound_.parameterFor(leaf), leaf->where);
        if (const std::optional<Rational> number = decimalSpelt(leaf->text)) return everywhere({*number});
        if (leaf.is(Op::Decimal)) throw InputError(leaf->where, "this number has too many digits");
        const std::size_t feature = space_.indexOf(leaf->text, leaf->where);
        if (space_.isBit(feature)) return ofParameter(space_.variableOf(feature), leaf->where);
        throw InputError(leaf->where, fmt::format("`{}` is a feature, and no number", leaf->text),
                         fmt::format("count({}) is 1 where it is on", leaf->text));
    }

    Amount ofParameter(Expr variable, Location where) {
        const Variable& parameter = space_.parameter(variable);
        if (variable->type.kind != Kind::Integer)
            throw InputError(where, fmt::format("`{}` has values that are no numbers", parameter.name()));
        Amount amount;
        for (const Expr value : parameter.values)
            addCase(amount, {Rational(value.number())}, having(space_, variable, value));
        if (!amount.empty()) return amount;
        LinearForm form{Rational(variable->type.low)};
        for (std::size_t bit = 0; bit < variable.featureWidth(); ++bit)
            form.weights[variable.featureIndex() + bit] = Rational(std::int64_t{1} << bit);
        return everywhere(form);
    }

    const BoundModel& bound_;
    const FeatureSpace& space_;
    Location where_;
};

VariantSet whereComparedWithZero(const FeatureSpace& space, LinearForm form, Expr comparison) {
    form = form * Rational(form.scale());
    BigInteger total = abs(form.constant.numerator());
    for (const auto& [atom, weight] : form.weights) total += abs(weight.numerator());
    if (total >= BigInteger(1) << 60)
        throw InputError(comparison->where,
                         "the numbers in this comparison need more than 18 digits together");
    std::vector<Summand> sum{{Bdd::constant(true), form.constant.numerator().convert_to<std::int64_t>()}};
    for (const auto& [atom, weight] : form.weights)
        sum.push_back({space.with(atom).diagram(), weight.numerator().convert_to<std::int64_t>()});
    return VariantSet(compareWithZero(sum, comparison->op));
}

Expr withExactComparisons(const BoundModel& bound, Expr formula) {
    if (isComparison(formula->op) && needsExactArithmetic(formula)) return exactComparison(bound, formula);
    return mapWritten(formula, [&](Expr operand) { return withExactComparisons(bound, operand); });
}

}  // namespace

LinearForm operator*(LinearForm form, const Rational& factor) {
    if (factor == Rational()) return {};
    form.constant *= factor;
    for (auto& [atom, weight] : form.weights) weight *= factor;
    return form;
}

LinearForm operator+(LinearForm sum, const LinearForm& more) {
    sum.constant += more.constant;
    for (const auto& [atom, weight] : more.weights) {
        if ((sum.weights[atom] += weight) == Rational()) sum.weights.erase(atom);
    }
    return sum;
}

Rational LinearForm::valueFor(const std::vector<bool>& atoms) const {
    Rational value = constant;
    for (const auto& [atom, weight] : weights) {
        if (atoms[atom]) value += weight;
    }
    return value;
}

BigInteger LinearForm::scale() const {
    BigInteger multiple = constant.denominator();
    for (const auto& [atom, weight] : weights) multiple = lcm(multiple, weight.denominator());
    return multiple;
}

std::vector<std::size_t> nonlinearOwnersIn(Expr number) {
    std::vector<std::size_t> positions;
    for (std::size_t side = 0; side < number.size(); ++side) {
        const bool isLinear = isAnyOf(number->op, Op::Add, Op::Subtract, Op::Negate) ||
                              (number.is(Op::Divide) && side == 0) ||
                              (number.is(Op::Multiply) && side != simplerFactorOf(number));
        std::ranges::copy(isLinear ? nonlinearOwnersIn(number[side]) : attributeOwnersIn(number[side]),
                          std::back_inserter(positions));
    }
    return positions;
}

Amount amountOf(const BoundModel& bound, Expr number) {
    return AmountReader(bound, number->where).of(number);
}

bool needsExactArithmetic(Expr comparison) {
    return isAnyOf(comparison->op, Op::Decimal, Op::Function) ||
           std::ranges::any_of(comparison, needsExactArithmetic);
}

Expr exactComparison(const BoundModel& bound, Expr comparison) {
    const FeatureSpace& space = bound.space();
    VariantSet holds;
    for (const auto& [form, where] : AmountReader(bound, comparison->where).differenceOf(comparison))
        holds |= where & whereComparedWithZero(space, form, comparison);
    return conditionOfDiagram(holds.diagram(),
                              [&space](int variable) { return space.featureOf(variable).variable; });
}

Expr conditionOn(const BoundModel& bound, Expr formula) {
    return conditionNamedBy(bound.space(), withExactComparisons(bound, formula));
}

}  // namespace fsmv
