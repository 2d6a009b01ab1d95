// NuSMV's tokens. Each one consumes the blanks and comments after it.
#pragma once

#include <tao/pegtl.hpp>

#include <algorithm>
#include <string_view>
#include <unordered_set>
#include <utility>

namespace fsmv::grammar {

using namespace tao::pegtl;

/// A string literal as a template argument.
template <std::size_t Size>
struct Literal {
    char letters[Size]{};
    constexpr Literal(const char (&text)[Size]) { std::copy_n(text, Size, letters); }
    [[nodiscard]] constexpr std::string_view view() const { return {letters, Size - 1}; }
};

template <Literal Text, std::size_t... Index>
string<Text.letters[Index]...> spell(std::index_sequence<Index...>);
template <Literal Text>
struct Spelt : decltype(spell<Text>(std::make_index_sequence<Text.view().size()>{})) {};

/// Marks the place where `What` had to follow. The grammar commits on one token and never
/// backtracks over a finished rule, so the first such place is the error.
template <Literal What>
struct Missing : success {};
template <class Rule, Literal What>
struct Expect : sor<Rule, Missing<What>> {};

struct LineComment : seq<two<'-'>, until<eolf>> {};
struct BlockComment : seq<Spelt<"/--">, Expect<until<Spelt<"--/">>, "`--/` to close this comment">> {};
struct LineMarker : seq<one<'#'>, star<blank>, opt<Spelt<"line">, plus<blank>>, digit, until<eolf>> {};
struct Skip : star<sor<plus<space>, LineComment, BlockComment, LineMarker>> {};

struct NameLetter : sor<identifier_other, one<'$', '#', '-'>> {};
struct AnyWord : seq<identifier_first, star<NameLetter>> {};

template <Literal Text>
struct Word : seq<Spelt<Text>, not_at<NameLetter>> {};
template <Literal... Texts>
struct AnyOf : sor<Word<Texts>...> {};
template <Literal... Texts>
struct Keyword : seq<AnyOf<Texts...>, Skip> {};
template <Literal Text>
struct Sign : seq<Spelt<Text>, Skip> {};

/// A word of fNuSMV. It stays an ordinary name wherever a declaration or an assignment starts.
template <Literal... Texts>
struct Contextual : seq<AnyOf<Texts...>, Skip, not_at<one<':', '.', '[', '='>>> {};

inline bool isReserved(std::string_view word) {
    static const std::unordered_set<std::string_view> reserved{
        "MODULE",    "process",  "DEFINE",     "MDEFINE",    "VAR",       "FUN",     "FROZENVAR",  "IVAR",
        "INIT",      "TRANS",    "INVAR",      "SPEC",       "CTLSPEC",   "LTLSPEC", "PSLSPEC",    "COMPUTE",
        "INVARSPEC", "NAME",     "CONSTRAINT", "ITYPE",      "CONSTANTS", "SIMPWFF", "NEXTWFF",    "CTLWFF",
        "LTLWFF",    "COMPWFF",  "COMPID",     "IN",         "FAIRNESS",  "JUSTICE", "COMPASSION", "ISA",
        "ASSIGN",    "array",    "bool",       "of",         "boolean",   "word1",   "word",       "Word",
        "signed",    "unsigned", "extend",     "uwconst",    "swconst",   "resize",  "sizeof",     "toint",
        "count",     "READ",     "WRITE",      "CONSTARRAY", "typeof",    "EX",      "AX",         "EF",
        "AF",        "EG",       "AG",         "E",          "F",         "O",       "G",          "H",
        "X",         "Y",        "Z",          "A",          "U",         "S",       "V",          "T",
        "BU",        "EBF",      "ABF",        "EBG",        "ABG",       "MIN",     "MAX",        "FALSE",
        "TRUE",      "case",     "esac",       "mod",        "next",      "init",    "self",       "union",
        "in",        "abs",      "min",        "max",        "xor",       "xnor"};
    return reserved.contains(word);
}

/// Those of CMU SMV, with `IN` from its feature integrator.
inline bool isReservedInCmu(std::string_view word) {
    static const std::unordered_set<std::string_view> reserved{
        "MODULE",   "process", "DEFINE", "VAR",  "INIT",  "TRANS", "INVAR",   "SPEC", "COMPUTE",
        "FAIRNESS", "ISA",     "ASSIGN", "IN",   "array", "of",    "boolean", "EX",   "AX",
        "EF",       "AF",      "EG",     "AG",   "E",     "A",     "U",       "BU",   "EBF",
        "ABF",      "EBG",     "ABG",    "MIN",  "MAX",   "FALSE", "TRUE",    "case", "esac",
        "mod",      "next",    "init",   "self", "union", "in",    "notin"};
    return reserved.contains(word);
}

/// A rule that `Derived::test` decides, given the input and the parser's state.
template <class Derived>
struct StateRule {
    using rule_t = Derived;
    using subs_t = empty_list;

    template <apply_mode, rewind_mode, template <class...> class, template <class...> class, class Input,
              class State>
    static bool match(Input& input, State&& state) {
        return Derived::test(input, state);
    }
};

struct InCmu : StateRule<InCmu> {
    static bool test(auto& /*input*/, const auto& state) { return state.readsCmu(); }
};
/// CMU SMV has no LTL, so the letters of its operators are names outside the formulas that need them.
struct InLinearFormula : StateRule<InLinearFormula> {
    static bool test(auto& /*input*/, const auto& state) { return state.readsLinearFormula(); }
};

/// One table look-up, where a choice between the reserved words would try each in turn.
struct UnreservedWord : StateRule<UnreservedWord> {
    static bool test(auto& input, const auto& state) {
        memory_input<tracking_mode::lazy, eol::lf, const char*> ahead(input.current(), input.end(), "");
        if (!parse<AnyWord>(ahead)) return false;
        const std::string_view word(input.current(), ahead.current() - input.current());
        if (state.readsCmu() ? isReservedInCmu(word) : isReserved(word)) return false;
        input.bump_in_this_line(word.size());
        return true;
    }
};

struct QuotedWord : seq<one<'"'>, star<not_one<'"', '\n'>>, one<'"'>> {};
struct Atom : sor<UnreservedWord, QuotedWord> {};
struct Digits : plus<digit> {};
struct RealDigits : seq<Digits, sor<seq<one<'.'>, digit>, seq<one<'e', 'E'>, opt<one<'+', '-'>>, digit>>> {};
struct WordDigits : seq<one<'0'>, opt<one<'u', 's'>>, one<'b', 'B', 'o', 'O', 'd', 'D', 'h', 'H'>,
                        star<digit>, one<'_'>, xdigit, star<sor<xdigit, one<'_'>>>> {};

struct Colon : seq<one<':'>, not_at<one<':', '='>>, Skip> {};
struct Period : seq<one<'.'>, not_at<one<'.'>>, Skip> {};
struct Minus : seq<one<'-'>, not_at<one<'>'>>> {};
struct Bang : seq<one<'!'>, not_at<one<'='>>> {};

struct NeedColon : Expect<Colon, "`:`"> {};
struct NeedSemicolon : Expect<Sign<";">, "`;`"> {};
struct NeedComma : Expect<Sign<",">, "`,`"> {};
struct NeedBecomes : Expect<Sign<":=">, "`:=`"> {};
struct NeedOpen : Expect<Sign<"(">, "`(`"> {};
struct NeedClose : Expect<Sign<")">, "`)`"> {};
struct NeedOpenSquare : Expect<Sign<"[">, "`[`"> {};
struct NeedCloseSquare : Expect<Sign<"]">, "`]`"> {};
struct NeedCloseBrace : Expect<Sign<"}">, "`,` or `}`"> {};

}  // namespace fsmv::grammar
