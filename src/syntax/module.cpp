#include "syntax/module.h"

#include <algorithm>
#include <array>

namespace fsmv {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Section::Extend) + 1> keywords{
    "VAR",       "IVAR",        "FROZENVAR", "DEFINE",   "ASSIGN",     "CONSTANTS", "ISA",
    "INIT",      "INVAR",       "TRANS",     "FAIRNESS", "COMPASSION", "CTLSPEC",   "LTLSPEC",
    "INVARSPEC", "CTLSTARSPEC", "PSLSPEC",   "COMPUTE",  "IMPOSE",     "TREAT",     "EXTEND"};

}  // namespace

std::string_view keywordOf(Section section) {
    return keywords.at(static_cast<std::size_t>(section));
}

std::optional<Section> sectionSpelt(std::string_view keyword) {
    if (keyword == "SPEC") return Section::CtlSpec;
    if (keyword == "JUSTICE") return Section::Justice;
    if (keyword == "PARAMETER") return Section::FrozenVar;
    if (keyword == "MDEFINE") return Section::Define;
    const auto* found = std::ranges::find(keywords, keyword);
    if (found == keywords.end()) return std::nullopt;
    return static_cast<Section>(found - keywords.begin());
}

std::optional<std::int64_t> literalInteger(Expr expr) {
    if (expr.is(Op::Integer)) return expr.number();
    if (expr.is(Op::Negate) && expr[0].is(Op::Integer)) return -expr[0].number();
    return std::nullopt;
}

}  // namespace fsmv
