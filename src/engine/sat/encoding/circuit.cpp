#include "engine/sat/encoding/circuit.h"

#include <algorithm>
#include <map>

#include "logic/arithmetic.h"
#include "model/terms/build.h"
#include "model/terms/codes.h"

namespace fsmv {

Circuit::Circuit(Model model) : model_(std::move(model)) {
    for (const Variable& variable : model_.variables)
        giveShape(fields_.emplace(variable.ref, Field{variable}).first->second);
    for (const Assignment& assignment : model_.assignments) {
        if (assignment.timing == Timing::Next) fields_.at(assignment.variable).next = assignment.value;
    }
}

void Circuit::giveShape(Field& field) {
    const Type type = field.variable.ref->type;
    const Exprs& values = field.variable.values;
    if (values.empty()) {
        field.isSigned = type.isWord() ? type.kind == Kind::Signed : type.low < 0;
        field.shape.resize(type.kind == Kind::Boolean ? 1 : widthOf(type));
        field.shape.emplace_back(false);
        return;
    }
    Number widest;
    for (const Expr each : values) {
        const Number& number = value(each, /*later=*/false).number;
        widest = widest.resized(commonWidth(widest, number), widest.isSigned || number.isSigned);
    }
    field.isSigned = widest.isSigned;
    field.shape.resize(widest.width() + 1);
    std::vector<Gates> codes;
    for (const Expr each : values) codes.push_back(bitsFor(field, value(each, /*later=*/false)));
    for (std::size_t bit = 0; bit < field.shape.size(); ++bit) {
        if (std::ranges::all_of(codes, [&](const Gates& code) { return code[bit] == codes.front()[bit]; }))
            field.shape[bit] = isTrue(codes.front()[bit]);
    }
}

Gates Circuit::bitsFor(const Field& field, const Value& value) {
    Gates bits = value.number.resized(field.shape.size() - 1, field.isSigned).bits;
    bits.push_back(value.isSymbol);
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
        if (field.shape[bit]) bits[bit] = Gate::constant(*field.shape[bit]);
    }
    return bits;
}

Circuit::Value Circuit::valueFor(const Field& field, const Gates& bits) {
    return {{{bits.begin(), bits.end() - 1}, field.isSigned}, bits.back()};
}

Gates Circuit::newLeaves(const Field& field) {
    Gates bits;
    for (const std::optional<bool> fixed : field.shape)
        bits.push_back(fixed ? Gate::constant(*fixed) : Gate::variable());
    return bits;
}

Gate Circuit::isValue(const Field& field, const Gates& bits) {
    const Type type = field.variable.ref->type;
    const Value given = valueFor(field, bits);
    Gates matches;
    for (const Expr each : field.variable.values) {
        const Value& listed = value(each, /*later=*/false);
        matches.push_back(iff(given.isSymbol, listed.isSymbol) & equal(given.number, listed.number));
    }
    if (!matches.empty()) return disjunction(matches);
    if (type.kind != Kind::Integer) return Gate::constant(true);
    return !(less(given.number, Number::constant(type.low)) |
             less(Number::constant(type.high), given.number));
}

// Bits that stand for no value give way to the first value, so inputs need no constraint.
Gates Circuit::anyValue(const Field& field) {
    const Gates leaves = newLeaves(field);
    const Gate isValid = isValue(field, leaves);
    if (isTrue(isValid)) return bitsFor(field, valueFor(field, leaves));
    const Exprs& values = field.variable.values;
    const Value first =
        value(values.empty() ? integer(field.variable.ref->type.low) : values.front(), /*later=*/false);
    return bitsFor(field, either(isValid, valueFor(field, leaves), first));
}

const Gates& Circuit::bitsOf(Expr variable, bool later) {
    Field& field = fields_.at(variable);
    const Role role = field.variable.role;
    const bool isNext = later && role == Role::State;
    std::optional<Gates>& bits = field.bits.at(isNext ? 1 : 0);
    if (bits) return *bits;
    if (isParameter(field.variable)) {
        std::generate_n(std::back_inserter(field.code), variable.featureWidth(), Gate::variable);
        return bits.emplace(bitsFor(field, valueOfCode(field.variable, field.code)));
    }
    if (isNext && field.next) return bits.emplace(bitsFor(field, value(field.next, /*later=*/false)));
    return bits.emplace(isNext || role == Role::Input ? anyValue(field) : newLeaves(field));
}

Gates Circuit::storageOf(Expr variable) {
    const Gates& bits = bitsOf(variable);
    const Field& field = fields_.at(variable);
    if (isParameter(field.variable)) return field.code;
    return field.variable.role == Role::Feature ? Gates{bits.front()} : bits;
}

Circuit::Value Circuit::variableValue(Expr variable, bool later) {
    return valueFor(fields_.at(variable), bitsOf(variable, later));
}

Gate Circuit::domain(Expr variable, bool later) {
    const Field& field = fields_.at(variable);
    if (isParameter(field.variable)) return isCodeOf(field.variable, storageOf(variable));
    return later || field.variable.role == Role::Input ? Gate::constant(true)
                                                       : isValue(field, bitsOf(variable));
}

Gate Circuit::stateExists(bool later) {
    Gate exists = Gate::constant(true);
    for (const Constraint& constraint : model_.constraints) {
        if (constraint.section == Section::Invar) exists &= condition(constraint.condition, later);
    }
    return exists;
}

Problem Circuit::paths() {
    Problem problem{.step = stateExists()};
    Gates initial;
    for (const Assignment& assignment : model_.assignments) {
        if (assignment.timing == Timing::Init) initial.push_back(condition(conditionOf(assignment)));
    }
    for (const Constraint& constraint : model_.constraints) {
        if (constraint.section == Section::Init) initial.push_back(condition(constraint.condition));
        if (constraint.section == Section::Trans) problem.step &= condition(constraint.condition);
    }
    std::map<Gate, bool> fixed;
    for (const Gate part : conjunctsOf(conjunction(initial))) {
        const bool value = !part.isNegated();
        if (!part.isVariable() || fixed.emplace(Gate::ofNode(part.node()), value).first->second != value)
            problem.initial &= part;
    }
    for (const Variable& variable : model_.variables) {
        const Gates now = storageOf(variable.ref);
        if (variable.role == Role::Input) continue;
        const Gates next = variable.role == Role::Feature ? now : bitsOf(variable.ref, /*later=*/true);
        Gates atFirst = now;
        for (std::size_t bit = 0; bit < now.size(); ++bit) {
            if (now[bit].isConstant()) continue;
            Latch& latch = problem.latches.emplace_back(Latch{now[bit], next[bit]});
            if (!fixed.contains(latch.now)) continue;
            latch.initially = fixed.at(latch.now);
            atFirst[bit] = Gate::constant(*latch.initially);
        }
        if (isParameter(variable)) problem.initial &= isCodeOf(variable, atFirst);
        if (variable.role != Role::Feature) problem.initial &= isValue(fields_.at(variable.ref), atFirst);
    }
    return problem;
}

Expr Circuit::valueIn(const std::function<bool(Gate)>& isSet, Expr variable, bool later) {
    const Field& field = fields_.at(variable);
    const Type type = variable->type;
    Gates bits;
    for (const Gate bit : bitsOf(variable, later)) bits.push_back(Gate::constant(isSet(bit)));
    for (const Expr each : field.variable.values) {
        if (bitsFor(field, value(each, /*later=*/false)) == bits) return each;
    }
    FSMV_ASSERT(field.variable.values.empty());
    std::string digits;
    for (auto bit = bits.rbegin() + 1; bit != bits.rend(); ++bit) digits += isTrue(*bit) ? '1' : '0';
    if (type.isWord()) return word(digits, field.isSigned);
    if (type.kind == Kind::Boolean) return truth(digits == "1");
    const std::int64_t code = digits.empty() ? 0 : std::stoll(digits, nullptr, 2);
    return integer(field.isSigned && digits.front() == '1' ? code - (std::int64_t{1} << digits.size())
                                                           : code);
}

}  // namespace fsmv
