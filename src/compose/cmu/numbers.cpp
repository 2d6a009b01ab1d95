#include <algorithm>
#include <set>

#include "compose/cmu/conversion.h"
#include "compose/cmu/value_sets.h"
#include "compose/instances/paths.h"
#include "syntax/cases.h"

namespace fsmv {
namespace {

bool isArithmetic(Op op) {
    return op == Op::Negate || op == Op::Add || op == Op::Subtract || op == Op::Multiply ||
           op == Op::Divide || op == Op::Mod;
}

bool isListedSet(Expr expr) {
    return expr.is(Op::Set) || expr.is(Op::Union);
}

/// `x + {0, 1}` as `{x + 0, x + 1}`.
Expr withSetsOutside(Expr expr) {
    expr = mapWritten(expr, withSetsOutside);
    if (!isArithmetic(expr->op) && !isConnective(expr->op)) return expr;
    const auto* set = std::ranges::find_if(expr, isListedSet);
    if (set == expr.end()) return expr;
    return mapWritten(*set, [&](Expr member) {
        return withSetsOutside(
            mapWritten(expr, [&](Expr operand) { return operand == *set ? member : operand; }));
    });
}

class NumberConverter {
public:
    explicit NumberConverter(Drafts& drafts)
        : drafts_(drafts), kinds_(drafts.kinds()), values_(drafts.scopes()) {
        for (const Instance& instance : drafts.instances()) {
            for (const Item& item : instance.module->items) {
                if (item.section == Section::Assign &&
                    kinds_.of(assignedName(item.name), instance) == Kind::Symbolic)
                    noteSymbolsOnly(item.value, instance);
            }
        }
    }

    void convert(Item& item, const Instance& instance) {
        if (item.section == Section::PslSpec) return;
        const Instance* context = isSpecification(item.section) && item.extra
                                      ? drafts_.hierarchy().instanceAt(item.extra, instance)
                                      : &instance;
        if (context == nullptr) return;
        const auto converted = [&](Expr expr, Kind wanted) {
            noteArithmeticOnSets(expr, *context);
            return as(wanted, withSetsOutside(expr), *context);
        };
        if (item.declaresInstance()) {
            item.value = mapWritten(item.value, [&](Expr part) {
                return part == item.value[0] ? part : converted(part, kinds_.of(part, instance));
            });
        } else if (item.section == Section::Define) {
            item.value = converted(item.value, kinds_.of(item.value, instance));
        } else if (item.section == Section::Assign) {
            item.value = converted(item.value, kinds_.of(assignedName(item.name), instance));
            item.name = isPath(item.name)
                            ? inPath(item.name, instance)
                            : mapWritten(item.name, [&](Expr name) { return inPath(name, instance); });
        } else if (isConstraint(item.section) || isSpecification(item.section)) {
            item.value = converted(item.value, Kind::Boolean);
            if (item.section == Section::Compassion) item.extra = converted(item.extra, Kind::Boolean);
        }
    }

    /// Adds the definitions that `convert` has made, and returns the places where it computed with a set.
    std::set<Location> finish() {
        for (const auto& [instance, definition] : definitions_)
            drafts_.itemsOf(*instance).push_back(definition);
        return std::move(setsInArithmetic_);
    }

private:
    void noteArithmeticOnSets(Expr expr, const Instance& scope) {
        for (const Expr operand : expr) noteArithmeticOnSets(operand, scope);
        const auto isSet = [&](Expr operand) {
            return !isArithmetic(operand->op) && !isConnective(operand->op) && values_.isSet(operand, scope);
        };
        if ((isArithmetic(expr->op) || isConnective(expr->op)) && std::ranges::any_of(expr, isSet))
            setsInArithmetic_.insert(expr->where);
    }

    /// Where C's remainder is negative, CMU SMV adds the divisor to it, and takes one from the quotient.
    Expr withCmuRounding(Expr division, const Instance& scope) {
        const Location where = division->where;
        const auto plain = [where](Op op, Expr a, Expr b) { return written(op, {a, b}, where); };
        const Expr dividend = named(division[0], scope);
        const Expr divisor = named(division[1], scope);
        const Expr remainder = plain(Op::Mod, dividend, divisor);
        if (division.is(Op::Mod) && literalInteger(divisor) > 0)
            return plain(Op::Mod, plain(Op::Add, remainder, divisor), divisor);
        const Expr result = plain(division->op, dividend, divisor);
        const Expr corrected = division.is(Op::Mod) ? plain(Op::Add, result, divisor)
                                                    : plain(Op::Subtract, result, writtenInteger(1, where));
        return written(Op::Conditional,
                       {plain(Op::Less, remainder, writtenInteger(0, where)), corrected, result}, where);
    }

    /// An operand is written several times, so a corrected division within it would multiply the text.
    Expr named(Expr operand, const Instance& scope) {
        bool hasDivision = false;
        ExprSet seen;
        visitOnce(operand, seen, [&](Expr node) { hasDivision = hasDivision || node.is(Op::Mod); });
        if (!hasDivision) return operand;
        const Expr name = drafts_.newName(scope, "operand", operand->where);
        definitions_.emplace_back(&scope, Item{Section::Define, operand->where, name, operand});
        return name;
    }

    /// A case whose value goes to a variable of symbols cannot default to 1, so it has to be exhaustive.
    void noteSymbolsOnly(Expr value, const Instance& scope) {
        if (value.is(Op::Case)) {
            symbolsOnly_.insert(value->where);
            for (const CaseBranch& branch : branchesOf(value)) noteSymbolsOnly(branch.value, scope);
        } else if (isListedSet(value) || value.is(Op::Next)) {
            for (const Expr part : value) noteSymbolsOnly(part, scope);
        } else if (const Entity* alias = values_.definitionOf(value, scope);
                   alias != nullptr && followed_.insert(alias).second) {
            noteSymbolsOnly(alias->expr, *alias->scope);
        }
    }

    /// `expr` as a boolean, or for any other kind as a number or a symbol.
    Expr as(Kind wanted, Expr expr, const Instance& scope) {
        const bool wantsBoolean = wanted == Kind::Boolean;
        const Location where = expr->where;
        const auto part = [&](Expr option) { return as(wanted, option, scope); };
        if (isListedSet(expr) || expr.is(Op::Array)) return mapWritten(expr, part);
        if (expr.is(Op::Case)) return caseAs(wanted, expr, scope);
        if (isBitLiteral(expr) && wantsBoolean)
            return written(expr.number() == 1 ? Op::True : Op::False, {}, where);
        if (expr.is(Op::Range) && wantsBoolean && std::ranges::all_of(expr, isBitLiteral))
            return written(Op::Set, {part(expr[0]), part(expr[1])}, where);

        const Kind kind = kinds_.of(expr, scope);
        const bool differs =
            wantsBoolean ? kind == Kind::Integer : kind == Kind::Boolean && wanted != Kind::None;
        if (!differs) return inOperands(expr, scope);
        if (const Entity* alias = values_.definitionOf(expr, scope);
            alias != nullptr && values_.isSet(expr, scope))
            return drafts_.moved(as(wanted, withSetsOutside(alias->expr), *alias->scope), *alias->scope,
                                 scope);
        const Expr value = inOperands(expr, scope);
        if (!wantsBoolean) return written(Op::ToInt, {value}, where);
        const auto is = [&](int bit) {
            return written(Op::Equal, {value, writtenInteger(bit, where)}, where);
        };
        if (values_.isBit(expr, scope)) return is(1);
        // Any other number is an error in CMU SMV, and here a case that fails.
        return written(Op::Case, {is(0), written(Op::False, {}, where), is(1), written(Op::True, {}, where)},
                       where);
    }

    Expr caseAs(Kind wanted, Expr choice, const Instance& scope) {
        std::vector<CaseBranch> branches = branchesOf(choice);
        const bool isComplete = symbolsOnly_.contains(choice->where) || values_.isExhaustive(choice, scope);
        if (!isComplete)
            branches.push_back({written(Op::True, {}, choice->where), writtenInteger(1, choice->where)});
        for (auto& [guard, value] : branches) {
            guard = as(Kind::Boolean, guard, scope);
            value = as(wanted, value, scope);
        }
        return written(Op::Case, operandsOf(branches), choice->where);
    }

    Expr inPath(Expr path, const Instance& scope) {
        const Expr plain = drafts_.scopes().withPlainIndices(path, scope);
        return mapWritten(plain, [&](Expr part) {
            return part == plain[0] ? inPath(part, scope) : as(Kind::Integer, part, scope);
        });
    }

    Expr inOperands(Expr expr, const Instance& scope) {
        if (isPath(expr)) return inPath(expr, scope);
        const Kind wanted = operandKindOf(expr, scope);
        const Expr converted = mapWritten(expr, [&](Expr operand) {
            const bool isBound = isTemporal(expr->op) && operand.is(Op::Range);
            return isBound ? operand : as(wanted, operand, scope);
        });
        const bool roundsAsC = !hasCmuRounding(expr) || isWord(kinds_.of(expr, scope)) ||
                               values_.isNeverNegative(expr[0], scope);
        return roundsAsC ? converted : withCmuRounding(converted, scope);
    }

    Kind operandKindOf(Expr expr, const Instance& scope) {
        const bool isLogical = isConnective(expr->op) || isTemporal(expr->op) || isComputation(expr->op);
        if (isLogical) return Kind::Boolean;
        if (expr.is(Op::Next)) return kinds_.of(expr[0], scope);
        if (!expr.is(Op::Equal) && !expr.is(Op::NotEqual) && !expr.is(Op::In)) return Kind::Integer;
        const bool areBooleans =
            kinds_.of(written(Op::Set, expr->operands, expr->where), scope) == Kind::Boolean;
        return areBooleans ? Kind::Boolean : Kind::Integer;
    }

    Drafts& drafts_;
    Kinds& kinds_;
    ValueSets values_;
    std::unordered_set<Location> symbolsOnly_;
    std::unordered_set<const Entity*> followed_;
    std::vector<std::pair<const Instance*, Item>> definitions_;
    std::set<Location> setsInArithmetic_;
};

}  // namespace

void separateBooleansFromNumbers(Drafts& drafts, std::vector<Remark>& warnings) {
    NumberConverter converter(drafts);
    for (const Instance& instance : drafts.instances()) {
        for (Item& item : drafts.itemsOf(instance)) converter.convert(item, instance);
    }
    for (const Location where : converter.finish()) {
        warnings.push_back(
            remarkAt(where, Concern::SetArithmetic,
                     "CMU SMV refuses to compute with a set; here the operator is applied to each member"));
    }
}

}  // namespace fsmv
