// PSL, with the precedence of NuSMV's parser for it. That differs from SMV's: `AG a & b` is `AG (a & b)`, and
// `->` groups to the left. It takes some forms that NuSMV refuses, so that those get a reason and no syntax
// error.
#pragma once

#include "grammar/expressions.h"

namespace fsmv::grammar {

/// As `Prefixed` and `Infixed`, but the node keeps its spelling for src/syntax/psl.h to give it a meaning.
template <class Token, class... Rest>
struct PslPrefixed : seq<Head<Token>, Rest...> {};
template <class Token, class... Rest>
struct PslInfixed : seq<Head<Token>, Rest...> {};

template <class Tighter, class... Tokens>
struct PslChain : seq<Tighter, star<PslInfixed<sor<Tokens...>, Operand<Tighter>>>> {};

/// A word with a `!` if it is strong, and a `_` if it includes its last state.
template <Literal... Texts>
struct PslWord
    : seq<sor<Spelt<Texts>...>, sor<seq<one<'!'>, opt<one<'_'>>>, seq<opt<one<'_'>>, not_at<NameLetter>>>> {};

struct PslProperty;
struct PslBefore;
struct PslMembership;
struct PslConditional;
struct PslUnary;
struct PslInner : Nested<PslProperty> {};
struct PslRange : seq<PslInner, opt<PslInfixed<seq<one<':'>, not_at<one<':'>>>, PslInner>>> {};
struct PslBracketed : seq<NeedOpen, PslInner, NeedClose> {};

struct RepetitionSign : sor<Spelt<"[*">, Spelt<"[+">, Spelt<"[=">, Spelt<"[->">> {};
struct RepetitionRest : seq<opt<not_at<one<']'>>, PslRange>, NeedCloseSquare> {};
/// What `[*]` repeats if it stands alone.
struct AnyState : at<RepetitionSign> {};
struct SereElement : seq<sor<AnyState, PslRange>, star<PslInfixed<RepetitionSign, RepetitionRest>>> {};
/// A sequence, or with commas a set.
struct Braces
    : seq<PslPrefixed<one<'{'>, PslChain<SereElement, one<';', ','>>, Expect<Sign<"}">, "`;` or `}`">>> {};
struct SuffixSign : sor<Spelt<"|->">, Spelt<"|=>">> {};
struct Sequence
    : seq<Braces, opt<PslInfixed<Bang>>,
          opt<sor<PslInfixed<one<'('>, PslInner, NeedClose>, PslInfixed<SuffixSign, Nested<PslUnary>>>>> {};

struct PslUntil
    : seq<PslInner, Expect<PslInfixed<AnyOf<"U", "W">, PslInner>, "`U` or `W`">, NeedCloseSquare> {};
struct Count : seq<Sign<"[">, PslRange, NeedCloseSquare> {};
struct CountAhead : at<one<'['>, star<not_one<'[', ']', ';'>>, one<']'>, Skip, one<'('>> {};
struct Replicator
    : seq<Name, opt<Count>, Expect<Keyword<"in">, "`in`">,
          Expect<sor<PslPrefixed<Word<"boolean">>, Braces>, "`boolean` or a set of values">, NeedColon> {};

/// An operand reaches as far as the operators that bind more tightly than its own.
struct PslTemporal
    : sor<PslPrefixed<AnyOf<"always", "never", "G">, PslInner>,
          PslPrefixed<Spelt<"eventually!">, Nested<PslBefore>>,
          PslPrefixed<PslWord<"next_event_a", "next_event_e", "next_event">, PslBracketed, opt<Count>,
                      PslBracketed>,
          PslPrefixed<PslWord<"next_a", "next_e">, Expect<Count, "`[`">, PslBracketed>,
          PslPrefixed<PslWord<"next">, if_then_else<CountAhead, seq<Count, PslBracketed>, PslInner>>,
          PslPrefixed<PslWord<"X">,
                      if_then_else<CountAhead, seq<Count, PslBracketed>, Nested<PslMembership>>>,
          PslPrefixed<AnyOf<"F", "AX", "AG", "AF", "EX", "EG", "EF">, Nested<PslMembership>>,
          PslPrefixed<AnyOf<"A", "E">, NeedOpenSquare, PslUntil>, seq<Sign<"[">, PslUntil>,
          seq<at<AnyOf<"forall", "forany">, Skip, Atom>,
              PslPrefixed<AnyWord, Replicator, Nested<PslConditional>>>> {};

struct PslBranch : seq<PslInner, NeedColon, PslInner, NeedSemicolon> {};
struct PslSelectors
    : star<sor<Member, seq<not_at<RepetitionSign>,
                           Infixed<one<'['>, PslInner, opt<Colon, PslInner>, NeedCloseSquare>>>> {};
struct CallName : seq<identifier, opt<one<'!'>, opt<one<'_'>>>> {};
struct PslCall : seq<at<CallName, Skip, one<'('>>,
                     PslPrefixed<CallName, NeedOpen, list<PslInner, Sign<",">>, NeedClose, opt<Braces>>> {};
struct PslUnary : sor<PslTemporal, PslPrefixed<Word<"case">, PslBranch, until<CaseEnd, PslBranch>>, PslCall,
                      seq<sor<Name, Self, Constant, seq<at<one<'('>>, PslBracketed>>, PslSelectors>, Sequence,
                      PslPrefixed<sor<Bang, Minus>, Nested<PslUnary>>> {};

struct PslProduct : PslChain<PslUnary, one<'*', '/', '%'>, two<':'>, Word<"mod">> {};
struct PslShift : PslChain<PslChain<PslProduct, one<'+'>, Minus>, two<'<'>, two<'>'>> {};
struct PslOrder : PslChain<PslShift, Spelt<"<=">, Spelt<">=">, seq<one<'<'>, not_at<Spelt<"->">>>, one<'>'>> {
};
struct PslEquality : PslChain<PslOrder, two<'='>, one<'='>, Spelt<"!=">> {};
struct PslXor
    : PslChain<PslChain<PslEquality, seq<one<'&'>, not_at<one<'&'>>>>, one<'^'>, AnyOf<"xor", "xnor">> {};
struct PslOr : PslChain<PslXor, seq<not_at<SuffixSign>, one<'|'>, not_at<one<'|'>>>> {};
struct PslConditional : seq<PslChain<PslChain<PslOr, two<'&'>>, two<'|'>>,
                            opt<PslInfixed<one<'?'>, PslInner, NeedColon, Nested<PslConditional>>>> {};
struct PslMembership : PslChain<PslConditional, AnyOf<"in", "union">> {};
struct PslBefore
    : PslChain<PslChain<PslChain<PslMembership, Word<"abort">>, PslWord<"until">>, PslWord<"before">> {};
struct PslProperty : PslChain<PslBefore, Spelt<"->">, Spelt<"<->">, SuffixSign> {};

struct PslFormula : Expect<PslProperty, "a PSL formula"> {};

}  // namespace fsmv::grammar
