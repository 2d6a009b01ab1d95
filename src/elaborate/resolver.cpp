#include "elaborate/resolver.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compose/instances/name_errors.h"
#include "compose/instances/paths.h"
#include "elaborate/arrays.h"
#include "model/passes/normal_form.h"
#include "model/terms/codes.h"
#include "model/terms/constants.h"
#include "model/terms/intervals.h"
#include "syntax/expr_printer.h"
#include "syntax/limits.h"
#include "syntax/new_names.h"
#include "syntax/parser.h"

namespace fsmv {
namespace {

Variable makeScheduler(Hierarchy& hierarchy) {
    std::unordered_set<std::string> taken;
    const auto fresh = [&](std::string name) {
        for (;; name += '_') {
            const Entity* entity = hierarchy.find(name);
            const bool isFree = entity == nullptr || entity->sort == Entity::Sort::Instance;
            if (isFree && !hierarchy.isConstant(name) && !isReservedWord(name) && taken.insert(name).second)
                return name;
        }
    };
    Exprs processes;
    for (const std::string& process : hierarchy.processes())
        processes.push_back(symbol(fresh("run_" + asIdentifier(process))));
    return makeEnumeration(fresh("scheduler"), Role::Input, processes, Location::Nowhere);
}

/// No constant can be declared with an index, so such a process goes by a plain name in flat models.
Expr processSymbol(const std::string& process) {
    return symbol(process.find('[') == std::string::npos ? process : "process_" + asIdentifier(process));
}

void refuseEmptyRange(Expr low, Expr high, Location where) {
    if (low.is(Op::Integer) && high.is(Op::Integer) && low.number() > high.number())
        throw InputError(where, fmt::format("the range {}..{} is empty", low.number(), high.number()));
}

Role roleIn(Section section) {
    if (section == Section::InputVar) return Role::Input;
    return section == Section::FrozenVar ? Role::Frozen : Role::State;
}

}  // namespace

Resolver::Resolver(Hierarchy& hierarchy, std::unordered_map<std::string, std::size_t> featureIndices)
    : hierarchy_(hierarchy), featureIndices_(std::move(featureIndices)) {
    if (hierarchy.processes().size() == 1) return;
    scheduler_ = makeScheduler(hierarchy);
    variables_.emplace(scheduler_->ref, *scheduler_);
}

Expr Resolver::isRunning(std::size_t process) const {
    return typed(Op::Equal, {scheduler_->ref, scheduler_->values.at(process)});
}

Expr Resolver::runningProcess() const {
    std::vector<CaseBranch> branches;
    for (const std::string& process : hierarchy_.processes())
        branches.push_back({isRunning(branches.size()), processSymbol(process)});
    branches.back().guard = truth(true);
    return named("running_process", typed(Op::Case, operandsOf(branches)));
}

Expr Resolver::resolve(Expr expr, const Instance& scope) {
    if (++depth_ > limits::expressionDepth) {
        throw InputError(
            expr->where,
            fmt::format(
                "this expression is deeper than the limit of {} operators, counted through definitions",
                limits::expressionDepth));
    }
    const Expr value = [&] {
        switch (expr->op) {
            case Op::True:
            case Op::False: return truth(expr.is(Op::True));
            case Op::Integer: return integer(expr.number());
            case Op::Word: return word(expr->text, expr.mark() == SignedWord);
            case Op::Name:
            case Op::Self:
            case Op::Member:
            case Op::Index: return resolvePath(expr, scope);
            case Op::Case:
            case Op::Conditional: return resolveCase(expr, scope);
            case Op::UwConst:
            case Op::SwConst: return resolveWordConstant(expr, scope);
            default: return resolveOperator(expr, scope);
        }
    }();
    --depth_;
    return value;
}

Expr Resolver::resolveCondition(Expr expr, const Instance& scope, std::string_view role) {
    const Expr condition = resolve(expr, scope);
    if (condition->type == Type{Kind::Boolean}) return condition;
    throw InputError(expr->where,
                     fmt::format("{} must be a boolean, not {}", role, describe(condition->type)),
                     booleanHint(condition));
}

Expr Resolver::resolvePath(Expr path, const Instance& scope) {
    const std::string name = hierarchy_.fullName(path, scope);
    const Entity* entity = hierarchy_.find(name);
    const bool isInstance =
        path.is(Op::Self) || (entity != nullptr && entity->sort == Entity::Sort::Instance);
    const bool namesConstant = hierarchy_.isConstant(path->text);
    if (entity != nullptr && !isInstance) {
        if (!namesConstant) return valueOf(name);
        throw InputError(
            path->where,
            fmt::format("`{}` is ambiguous: it is declared at {} and is an enumeration constant too",
                        path->text, describe(entity->where)));
    }
    if (namesConstant && path.is(Op::Name)) return symbol(path->text);
    const bool namesProcess = isInstance ? entity != nullptr && entity->expr.is(Op::Process)
                                         : scheduler_ && path.is(Op::Name) && path->text == "main";
    if (namesProcess) return processSymbol(isInstance ? name : "main");
    if (hierarchy_.isConstant(name)) return symbol(name);
    if (isInstance)
        throw InputError(path->where,
                         fmt::format("`{}` is a module instance, not a value", abbreviated(path)));
    if (!path.is(Op::Index)) throw undefinedName(hierarchy_, path, scope);
    const Expr array = resolve(path[0], scope);
    return selectElement(array, constantIfPossible(resolve(path[1], scope)), path->where);
}

Location Resolver::declarationOf(Expr path, const Instance& scope) {
    const Entity* entity = hierarchy_.find(hierarchy_.fullName(path, scope));
    return entity == nullptr ? Location::Nowhere : entity->where;
}

Expr Resolver::resolveCase(Expr expr, const Instance& scope) {
    std::vector<CaseBranch> branches = branchesOf(expr);
    for (auto& [guard, value] : branches) {
        guard = guard ? resolveCondition(guard, scope, "a condition") : truth(true);
        value = resolve(value, scope);
    }
    return caseOf(branches, expr->where);
}

Expr Resolver::resolveOperator(Expr expr, const Instance& scope) {
    const Op op = expr->op;
    const Location where = expr->where;
    Exprs operands;
    for (const Expr operand : expr) {
        const bool isSize = !operands.empty() && (op == Op::Slice || op == Op::Extend || op == Op::Resize);
        if (isTemporal(op) && operand.is(Op::Range)) {
            operands.push_back(resolveBounds(operand, scope, where));
            continue;
        }
        operands.push_back(isSize || op == Op::Range ? integer(constantInteger(operand, scope))
                                                     : resolve(operand, scope));
    }
    const Expr first = operands.front();
    if (op == Op::Range) refuseEmptyRange(first, operands[1], where);
    if (op == Op::Set && operands.size() == 1) return first;
    if (op == Op::Negate && first.is(Op::Integer)) return integer(-first.number());
    if (op == Op::SizeOf) {
        if (first->type.isWord()) return integer(first->type.width);
        throw InputError(where, fmt::format("`sizeof` needs a word, not {}", describe(first->type)));
    }
    if (op == Op::Next) {
        return mapElements(first,
                           [&](Expr element, const std::string&) { return inNextState(element, where); });
    }
    if (op == Op::Array) {
        for (const Expr element : operands) requireSameShape(first, element, where);
    }
    const Expr checked = typed(op, operands, where);
    // Later passes take the operands of a CTL operator for state formulas.
    if (isCtl(op) && std::ranges::any_of(operands, isPathFormula)) return withQuantifier(checked);
    return op == Op::In && first->type.isSet ? subset(first, operands[1], where) : checked;
}

Expr Resolver::resolveBounds(Expr range, const Instance& scope, Location owner) {
    Exprs bounds;
    for (const Expr written : range) {
        const Expr bound = resolve(written, scope);
        if (readsOnlyFeatures(bound) && !bound.has(MayFail | ReadsNext)) {
            bounds.push_back(bound);
            continue;
        }
        if (bound.has(ReadsState | ReadsStep | ReadsFeature)) {
            throw InputError(
                written->where,
                fmt::format("`{}` must be a constant integer here, or follow from parameters without "
                            "a division or a case that could fail",
                            abbreviated(written)));
        }
        const std::int64_t number = constantInteger(written, scope);
        if (number < 0 || number > limits::temporalBound)
            throw InputError(owner, fmt::format("the bounds of a temporal operator must be from 0 to {}",
                                                limits::temporalBound));
        bounds.push_back(integer(number));
    }
    refuseEmptyRange(bounds[0], bounds[1], range->where);
    return typed(Op::Range, bounds, range->where);
}

// Afterwards `in` has a single value on its left, which spares every later pass a case.
Expr Resolver::subset(Expr part, Expr whole, Location where) {
    if (!part->type.isSet)
        return comparable(part->type, whole->type) ? typed(Op::In, {part, whole}, where) : truth(false);
    if (part.is(Op::Define)) return subset(part[0], whole, where);
    if (part.is(Op::Case)) {
        std::vector<CaseBranch> branches = branchesOf(part);
        for (CaseBranch& branch : branches) branch.value = subset(branch.value, whole, where);
        return typed(Op::Case, operandsOf(branches), where);
    }
    Exprs operands(part.begin(), part.end());
    if (part.is(Op::Range)) {
        if (std::cmp_greater(part[1].number() - part[0].number(), limits::expandedNames)) {
            throw InputError(where, fmt::format("the range on the left of `in` has more than {} values",
                                                limits::expandedNames));
        }
        for (std::int64_t value = part[0].number() + 1; value < part[1].number(); ++value)
            operands.push_back(integer(value));
    }
    for (Expr& operand : operands) operand = subset(operand, whole, where);
    return typed(Op::And, operands, where);
}

Expr Resolver::resolveWordConstant(Expr expr, const Instance& scope) {
    const std::int64_t value = constantInteger(expr[0], scope);
    const std::int64_t width = constantInteger(expr[1], scope);
    return wordConstant(expr->op, value, width, expr->where);
}

Expr Resolver::constantIfPossible(Expr value) {
    const bool isFixed = !value.has(ReadsState | ReadsInput | ReadsFeature | MayFail) && !value.is(Op::Array);
    return isFixed ? folding_(value) : value;
}

std::int64_t Resolver::constantInteger(Expr expr, const Instance& scope) {
    Expr value = constantIfPossible(resolve(expr, scope));
    if (value.is(Op::Word)) value = simplified(Op::ToInt, {value});
    if (value.is(Op::Integer)) return value.number();
    throw InputError(expr->where, fmt::format("`{}` must be a constant integer here", abbreviated(expr)));
}

Expr Resolver::valueOf(const std::string& fullName) {
    Entity& entity = *hierarchy_.find(fullName);
    if (entity.value) return entity.value;
    if (entity.inProgress) {
        throw circularDefinition(entity.where, {std::ranges::find(resolving_, fullName), resolving_.end()});
    }
    entity.inProgress = true;
    resolving_.push_back(fullName);
    entity.value = computeValue(fullName, entity);
    resolving_.pop_back();
    entity.inProgress = false;
    return entity.value;
}

const Variable& Resolver::declareParameter(const std::string& fullName, Location where,
                                           std::size_t firstIndex) {
    Entity* entity = hierarchy_.find(fullName);
    if (entity == nullptr) {
        throw InputError(where, fmt::format("there is no FROZENVAR `{}` to make a parameter of", fullName),
                         suggestName(fullName, hierarchy_.variablesInOrder()));
    }
    const auto refuse = [&](std::string_view reason) {
        return InputError(entity->where, fmt::format("`{}` cannot be a parameter: {}", fullName, reason));
    };
    if (featureIndices_.contains(fullName)) throw refuse("it is a feature already");
    if (entity->sort != Entity::Sort::Instance &&
        (entity->sort != Entity::Sort::Variable || entity->section != Section::FrozenVar))
        throw refuse("it is no FROZENVAR");
    if (!isAnyOf(entity->expr->op, Op::Range, Op::Set, Op::BooleanType))
        throw refuse("its type must be a range, an enumeration or boolean");
    if (entity->value) throw refuse("the type of another parameter reads it");
    const Variable frozen = scalarVariable(fullName, entity->expr, *entity);
    if (frozen.ref->type.low < -limits::parameterValue || frozen.ref->type.high > limits::parameterValue)
        throw refuse(fmt::format("its values go past the limit of {} either way", limits::parameterValue));
    const Variable parameter = asParameter(frozen, firstIndex);
    entity->value = parameter.ref;
    return variables_.emplace(parameter.ref, parameter).first->second;
}

Expr Resolver::computeValue(const std::string& fullName, const Entity& entity) {
    if (entity.sort == Entity::Sort::Variable) return declareVariable(fullName, entity.expr, entity, 1);
    if (entity.sort == Entity::Sort::Running) {
        return named(asIdentifier(fullName + "_now"), isRunning(entity.scope->process));
    }
    if (entity.sort == Entity::Sort::Selector) return runningProcess();
    const Expr body = resolve(entity.expr, *entity.scope);
    if (body.has(HasTemporal))
        throw InputError(entity.expr->where, "a temporal formula can stand only in a specification");
    // A parameter that is a name is just another way to say it, and may be assigned.
    if (entity.sort == Entity::Sort::Parameter && (isPath(entity.expr) || body.isConstant())) return body;
    return mapElements(
        body, [&](Expr element, const std::string& indices) { return named(fullName + indices, element); });
}

Expr Resolver::declareVariable(const std::string& name, Expr type, const Entity& entity, std::size_t copies) {
    if (!type.is(Op::ArrayType)) {
        const Variable variable = scalarVariable(name, type, entity);
        if (!variables_.emplace(variable.ref, variable).second ||
            (name.ends_with(']') && type != entity.expr && hierarchy_.find(name) != nullptr)) {
            throw InputError(entity.where, fmt::format("`{}` is declared twice", name));
        }
        return variable.ref;
    }
    const Type indices = resolve(type[0], *entity.scope)->type;
    copies *= std::int64_t{indices.high} - indices.low + 1;
    if (copies > limits::expandedNames || variables_.size() > limits::expandedNames) {
        throw InputError(
            entity.where,
            fmt::format("this array takes the model past the limit of {} variables", limits::expandedNames));
    }
    Exprs elements;
    for (std::int64_t index = indices.low; index <= indices.high; ++index) {
        elements.push_back(declareVariable(fmt::format("{}[{}]", name, index), type[1], entity, copies));
    }
    return typed(Op::Array, elements, entity.where, indices.low);
}

Variable Resolver::scalarVariable(const std::string& name, Expr type, const Entity& entity) {
    const Role role = roleIn(entity.section);
    switch (type->op) {
        case Op::BooleanType: {
            const auto feature = featureIndices_.find(name);
            if (feature == featureIndices_.end())
                return makeVariable(name, role, {Kind::Boolean}, entity.where);
            return makeVariable(name, Role::Feature, {Kind::Boolean}, entity.where,
                                static_cast<std::int64_t>(feature->second));
        }
        case Op::Range: {
            const Type range = resolve(type, *entity.scope)->type;
            return makeVariable(name, role, integerType(range.low, range.high), entity.where);
        }
        case Op::UnsignedType:
        case Op::SignedType: {
            const Expr width = integer(constantInteger(type[0], *entity.scope));
            const Expr zero = typed(Op::Resize, {word("0", type.is(Op::SignedType)), width}, type[0]->where);
            return makeVariable(name, role, zero->type, entity.where);
        }
        case Op::Set: {
            Exprs values;
            ExprSet seen;
            for (const Expr value : type) {
                if (value.is(Op::Member) && name != processSelector)
                    throw InputError(value->where, "a value of an enumeration cannot have a `.` in its name");
                values.push_back(isPath(value) ? symbol(keyOf(value)) : integer(*literalInteger(value)));
                if (!seen.insert(values.back()).second) {
                    throw InputError(value->where,
                                     fmt::format("`{}` is listed twice in this type", toString(value)));
                }
            }
            return makeEnumeration(name, role, values, entity.where);
        }
        default: throw InputError(type->where, "NuSMV has no arrays of modules; declare each instance");
    }
}

}  // namespace fsmv
