#include "model/arrays.h"

#include <fmt/core.h>

#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

std::int64_t lastIndex(Expr array) {
    return array->value + std::ssize(array) - 1;
}

std::string describeShape(Expr value) {
    return value.is(Op::Array) ? fmt::format("an array {}..{}", value->value, lastIndex(value))
                               : describe(value->type);
}

}  // namespace

Expr selectElement(Expr array, Expr index, Location where) {
    if (!array.is(Op::Array)) {
        throw InputError(where, fmt::format("this is {}, not an array", describe(array->type)),
                         array->type.isWord() ? "select one bit of a word with `w[3:3]`" : "");
    }
    if (index->type.isWord()) index = typed(Op::ToInt, {index}, where);
    if (index->type.kind != Kind::Integer || index->type.isSet) {
        throw InputError(where, fmt::format("an index must be an integer, not {}", describe(index->type)));
    }
    const std::int64_t first = std::max<std::int64_t>(array->value, index->type.low);
    const std::int64_t last = std::min<std::int64_t>(lastIndex(array), index->type.high);
    if (index.is(Op::Integer)) {
        if (first == last) return array[first - array->value];
        throw InputError(where, fmt::format("the index {} is outside the array's range {}..{}", index->value,
                                            array->value, lastIndex(array)));
    }
    Exprs branches;
    for (std::int64_t i = first; i <= last; ++i) {
        branches.insert(branches.end(),
                        {typed(Op::Equal, {index, integer(i)}, where), array[i - array->value]});
    }
    if (branches.empty()) branches = {typed(Op::Equal, {index, integer(array->value)}, where), array[0]};
    if (first == index->type.low && last == index->type.high && first < last)
        branches[branches.size() - 2] = truth(true);
    return caseOf(branches, where, selectsElement);
}

Expr caseOf(const Exprs& branches, Location where, std::int64_t marker) {
    const Expr first = branches[1];
    for (std::size_t i = 3; i < branches.size(); i += 2) requireSameShape(first, branches[i], where);
    if (!first.is(Op::Array)) return typed(Op::Case, branches, where, marker);
    Exprs elements;
    for (std::size_t element = 0; element < first.size(); ++element) {
        Exprs choices = branches;
        for (std::size_t i = 1; i < choices.size(); i += 2) choices[i] = choices[i][element];
        elements.push_back(caseOf(choices, where, marker));
    }
    return typed(Op::Array, elements, where, first->value);
}

Expr mapElements(Expr value, const std::function<Expr(Expr, const std::string&)>& change,
                 const std::string& indices) {
    if (!value.is(Op::Array)) return change(value, indices);
    Exprs elements;
    for (const Expr element : value) {
        elements.push_back(mapElements(element, change,
                                       fmt::format("{}[{}]", indices, value->value + std::ssize(elements))));
    }
    return typed(Op::Array, elements, value->where, value->value);
}

void requireSameShape(Expr a, Expr b, Location where) {
    if (!a.is(Op::Array) && !b.is(Op::Array)) return;
    if (a->op == b->op && a.size() == b.size() && a->value == b->value) return;
    throw InputError(where, fmt::format("{} does not match {}", describeShape(b), describeShape(a)));
}

}  // namespace fsmv
