// Expressions and temporal formulas, from the tightest binding to the loosest.
#pragma once

#include "grammar/tokens.h"

namespace fsmv::grammar {

/// The token that names a construct, such as `+` or `case`.
template <class Token>
struct Spelling : Token {};
template <class Token>
struct Head : seq<Spelling<Token>, Skip> {};

/// The shapes of constructs. `Prefixed` owns the operands after its head, `Infixed` also the one before.
template <class Token, class... Rest>
struct Prefixed : seq<Head<Token>, Rest...> {};
template <class Token, class... Rest>
struct Infixed : seq<Head<Token>, Rest...> {};

struct Descend : success {};
struct Ascend : success {};
template <class Rule>
struct Operand : Expect<Rule, "an expression"> {};
template <class Rule>
struct Nested : seq<Descend, Operand<Rule>, Ascend> {};

struct Expression;
struct Inner : Nested<Expression> {};
struct InnerList : list<Inner, Sign<",">> {};

struct NameText : Atom {};
struct Name : seq<NameText, Skip> {};
struct NumberText : Digits {};
struct Real : RealDigits {};
struct Number : seq<opt<Sign<"+">>, sor<Real, NumberText>, Skip> {};
struct Integer : sor<Number, Prefixed<Minus, Expect<Number, "a number">>> {};
struct WordText : WordDigits {};
struct Constant : sor<seq<WordText, Skip>, Number, Prefixed<AnyOf<"TRUE", "FALSE">>> {};

struct Branch : seq<Inner, NeedColon, Inner, NeedSemicolon> {};
struct CaseEnd
    : sor<Keyword<"esac">,
          seq<at<sor<eof, AnyOf<"MODULE", "VAR", "DEFINE", "ASSIGN", "SPEC", "init">>>, Missing<"`esac`">>> {
};
struct Call : seq<Prefixed<AnyOf<"next", "abs", "min", "max", "count", "toint", "bool", "word1", "signed",
                                 "unsigned", "extend", "resize", "sizeof", "uwconst", "swconst">,
                           NeedOpen, InnerList, NeedClose>> {};
struct Self : seq<Prefixed<Word<"self">>> {};

struct MemberText : sor<Atom, Digits> {};
struct Member : seq<Period, Expect<MemberText, "a name">, Skip> {};
struct Subscript : seq<Infixed<one<'['>, Inner, opt<Colon, Inner>, NeedCloseSquare>> {};
struct Selectors : star<sor<Member, Subscript>> {};
struct Path : seq<sor<Name, Self>, Selectors> {};

struct Primary : sor<seq<sor<Name, Constant, seq<Sign<"(">, Inner, NeedClose>,
                             Prefixed<Word<"case">, Branch, until<CaseEnd, Branch>>, Call, Self>,
                         Selectors>,
                     Prefixed<sor<Bang, Minus>, Nested<Primary>>> {};

template <class Tighter, class... Tokens>
struct LeftChain : seq<Tighter, star<Infixed<sor<Tokens...>, Operand<Tighter>>>> {};

struct Concatenation : LeftChain<Primary, two<':'>> {};
struct Product : LeftChain<Concatenation, one<'*'>, seq<one<'/'>, not_at<one<'*', '/'>>>, Word<"mod">> {};
struct Sum : LeftChain<Product, one<'+'>, Minus> {};
struct Shift : LeftChain<Sum, two<'<'>, two<'>'>> {};

struct IntegerRange : seq<Integer, Expect<Infixed<two<'.'>, Expect<Integer, "a number">>, "`..`">> {};
struct RangeAhead : at<opt<one<'-', '+'>, Skip>, Digits, Skip, two<'.'>> {};
struct Set : sor<seq<RangeAhead, IntegerRange>, Prefixed<one<'{'>, InnerList, NeedCloseBrace>, Shift> {};
struct Union : LeftChain<Set, Word<"union">> {};
struct Membership : LeftChain<Union, Word<"in">> {};
struct Relation
    : sor<one<'='>, Spelt<"!=">, Spelt<"<=">, Spelt<">=">, seq<one<'<'>, not_at<Spelt<"->">>>, one<'>'>> {};
struct Comparison : LeftChain<Membership, Relation> {};

struct Unary;
struct UntilFree;
/// The formula after a plain number may start with a sign, as in `ABF 0..5 -x < 0`.
struct PlainNumberAhead
    : at<opt<one<'-', '+'>, Skip>, Digits, Skip, not_at<sor<one<'*'>, seq<one<'+'>, Skip, not_at<digit>>>>> {
};
struct UpperBound : Expect<if_then_else<PlainNumberAhead, Integer, Sum>, "a number"> {};
struct NeedRange : Expect<seq<Sum, Expect<Infixed<two<'.'>, UpperBound>, "a range such as `0..5`">>,
                          "a range such as `0..5`"> {};
struct Interval : seq<Sign<"[">, Inner, Expect<Infixed<one<','>, Inner>, "`,`">, NeedCloseSquare> {};

/// `E [p U q]` and `E [p BU 0..5 q]`; without the `U`, a path quantifier of CTL*.
struct Bracketed
    : seq<Sign<"[">, Nested<UntilFree>,
          opt<sor<seq<Keyword<"U">, Nested<UntilFree>>, seq<Keyword<"BU">, NeedRange, Nested<UntilFree>>>>,
          NeedCloseSquare> {};
struct TemporalWord : AnyOf<"AG", "AF", "AX", "EG", "EF", "EX", "A", "E", "G", "F", "X", "Y", "Z", "H", "O",
                            "EBF", "ABF", "EBG", "ABG"> {};
struct Temporal
    : sor<Prefixed<AnyOf<"AG", "AF", "AX", "EG", "EF", "EX", "X", "Y", "Z">, Nested<Unary>>,
          Prefixed<AnyOf<"G", "F", "H", "O">, opt<Interval>, Nested<Unary>>,
          Prefixed<AnyOf<"EBF", "ABF", "EBG", "ABG">, NeedRange, Nested<Unary>>,
          Prefixed<AnyOf<"A", "E">, sor<Bracketed, Nested<Unary>>>, Prefixed<Bang, Nested<Temporal>>> {};
struct Unary : if_then_else<at<star<Bang, Skip>, at<upper>, TemporalWord>, Temporal, Comparison> {};
template <class Tighter>
struct TemporalInfixes : star<sor<Infixed<AnyOf<"U", "S">, opt<Interval>, Operand<Tighter>>,
                                  Infixed<AnyOf<"V", "T">, Operand<Tighter>>>> {};
struct Binary : seq<Unary, TemporalInfixes<Unary>> {};

/// A run of one operator is one construct, so that a long run is not a deep one.
template <class Tighter, char Letter>
struct Run : seq<Infixed<one<Letter>, list<Operand<Tighter>, seq<one<Letter>, Skip>>>> {};

template <class Tighter>
struct Conjunction : seq<Tighter, opt<Run<Tighter, '&'>>> {};
template <class Tighter>
struct Disjunction
    : seq<Tighter, star<sor<Run<Tighter, '|'>, Infixed<AnyOf<"xor", "xnor">, Operand<Tighter>>>>> {};
template <class Tighter>
struct Conditional
    : seq<Tighter, opt<Infixed<one<'?'>, list<seq<Inner, NeedColon, Operand<Tighter>>, Sign<"?">>>>> {};
template <class Tighter>
struct Implication : seq<Tighter, opt<Infixed<Spelt<"->">, list<Operand<Tighter>, Sign<"->">>>>> {};

template <class Tighter>
struct Connectives : Implication<LeftChain<Conditional<Disjunction<Conjunction<Tighter>>>, Spelt<"<->">>> {};

// In CMU SMV, `!` and the temporal operators cover a whole comparison, `mod` is looser than `+`, `in` is
// tighter than `union`, and `->` groups to the left.
struct CmuComparison;
struct CmuCovered : Nested<CmuComparison> {};
struct CmuPrefixed
    : sor<Prefixed<sor<Bang, AnyOf<"AG", "AF", "AX", "EG", "EF", "EX">>, CmuCovered>,
          Prefixed<AnyOf<"EBF", "ABF", "EBG", "ABG">, NeedRange, CmuCovered>,
          Prefixed<AnyOf<"A", "E">, sor<Bracketed, CmuCovered>>,
          seq<InLinearFormula, sor<Prefixed<AnyOf<"X", "Y", "Z">, CmuCovered>,
                                   Prefixed<AnyOf<"G", "F", "H", "O">, opt<Interval>, CmuCovered>>>> {};
struct CmuPrimary;
struct CmuBareNext : seq<at<Keyword<"next">, not_one<'('>>, Prefixed<Word<"next">, Nested<CmuPrimary>>> {};
struct CmuPrimary : sor<CmuPrefixed, CmuBareNext, seq<RangeAhead, IntegerRange>,
                        Prefixed<one<'{'>, InnerList, NeedCloseBrace>, Primary> {};
struct CmuProduct : LeftChain<CmuPrimary, one<'*'>, one<'/'>> {};
struct CmuRemainder : LeftChain<LeftChain<CmuProduct, one<'+'>, Minus>, Word<"mod">> {};
struct CmuUnion : LeftChain<LeftChain<CmuRemainder, AnyOf<"in", "notin">>, Word<"union">> {};
struct CmuComparison : LeftChain<CmuUnion, Relation> {};
struct CmuBinary : seq<CmuComparison, opt<InLinearFormula, TemporalInfixes<CmuComparison>>> {};
template <class Tighter>
struct CmuConnectives : LeftChain<LeftChain<Disjunction<Conjunction<Tighter>>, Spelt<"<->">>, Spelt<"->">> {};

struct UntilFree : if_then_else<InCmu, CmuConnectives<CmuComparison>, Connectives<Unary>> {};
struct Expression : if_then_else<InCmu, CmuConnectives<CmuBinary>, Connectives<Binary>> {};

}  // namespace fsmv::grammar
