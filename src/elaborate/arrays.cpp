#include "elaborate/arrays.h"

#include <fmt/core.h>

#include "model/terms/constants.h"
#include "model/terms/intervals.h"
#include "syntax/big_integer.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

std::int64_t lastIndex(Expr array) {
    return array.firstIndex() + std::ssize(array) - 1;
}

std::string describeShape(Expr value) {
    return value.is(Op::Array) ? fmt::format("an array {}..{}", value.firstIndex(), lastIndex(value))
                               : describe(value->type);
}

Type unsignedRange(Type word) {
    constexpr int widest = 31;
    return numericRange({Kind::Unsigned, false, std::min<std::uint16_t>(word.width, widest)});
}

Expr elementAt(Expr array, const BigInteger& index, Location where) {
    if (index >= array.firstIndex() && index <= lastIndex(array))
        return array[index.convert_to<std::int64_t>() - array.firstIndex()];
    throw InputError(where, fmt::format("the index {} is outside the array's range {}..{}", index.str(),
                                        array.firstIndex(), lastIndex(array)));
}

}  // namespace

Expr selectElement(Expr array, Expr index, Location where) {
    if (!array.is(Op::Array)) {
        throw InputError(where, fmt::format("this is {}, not an array", describe(array->type)),
                         array->type.isWord() ? "select one bit of a word with `w[3:3]`" : "");
    }
    const Type type = index->type;
    if ((type.kind != Kind::Integer && !type.isWord()) || type.isSet)
        throw InputError(where, fmt::format("an index must be an integer, not {}", describe(type)));
    // NuSMV reads the bits of a word as an unsigned number here, even if it is signed.
    if (index.isConstant())
        return elementAt(
            array, index.is(Op::Word) ? fromBits(index->text, /*twosComplement=*/false) : index.number(),
            where);
    const Type possible = type.isWord() ? unsignedRange(type) : type;
    const std::int64_t first = std::max<std::int64_t>(array.firstIndex(), possible.low);
    const std::int64_t last = std::min<std::int64_t>(lastIndex(array), possible.high);
    std::vector<CaseBranch> branches;
    for (std::int64_t i = first; i <= last; ++i)
        branches.push_back(
            {typed(Op::Equal, {index, numberOfType(i, type)}, where), array[i - array.firstIndex()]});
    if (branches.empty()) branches.push_back({truth(false), array[0]});
    if (first == possible.low && last == possible.high && first < last) branches.back().guard = truth(true);
    return caseOf(branches, where, ElementChoice);
}

Expr caseOf(const std::vector<CaseBranch>& branches, Location where, Mark mark) {
    const Expr first = branches.front().value;
    for (const CaseBranch& branch : branches) requireSameShape(first, branch.value, where);
    if (!first.is(Op::Array)) return typed(Op::Case, operandsOf(branches), where, mark);
    Exprs elements;
    for (std::size_t element = 0; element < first.size(); ++element) {
        std::vector<CaseBranch> choices = branches;
        for (CaseBranch& choice : choices) choice.value = choice.value[element];
        elements.push_back(caseOf(choices, where, mark));
    }
    return typed(Op::Array, elements, where, first.firstIndex());
}

Expr mapElements(Expr value, const std::function<Expr(Expr, const std::string&)>& change,
                 const std::string& indices) {
    if (!value.is(Op::Array)) return change(value, indices);
    Exprs elements;
    for (const Expr element : value) {
        elements.push_back(mapElements(
            element, change, fmt::format("{}[{}]", indices, value.firstIndex() + std::ssize(elements))));
    }
    return typed(Op::Array, elements, value->where, value.firstIndex());
}

void requireSameShape(Expr a, Expr b, Location where) {
    if (!a.is(Op::Array) && !b.is(Op::Array)) return;
    if (a->op == b->op && a.size() == b.size() && a.firstIndex() == b.firstIndex()) return;
    throw InputError(where, fmt::format("{} does not match {}", describeShape(b), describeShape(a)));
}

}  // namespace fsmv
