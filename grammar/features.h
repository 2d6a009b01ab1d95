// fNuSMV: modules followed by FEATURE blocks.
#pragma once

#include "grammar/modules.h"

namespace fsmv::grammar {

/// Any word names a feature, since it reaches NuSMV only behind the prefix `f`.
struct FeatureName : AnyWord {};

struct RequireStart : Keyword<"REQUIRE"> {};
struct Require : seq<RequireStart, star<sor<ModuleHeader, Variables>>> {};

struct IntroduceStart : Keyword<"INTRODUCE"> {};
struct Introduce : seq<IntroduceStart, Sections, star<ModuleHeader, Sections>> {};

struct Becomes : Expect<sor<Sign<":=">, Sign<"=">>, "`:=`"> {};
template <class Left>
struct Replacements : seq<Expect<Entry<Left, Becomes, Value, NeedSemicolon>, "a name">,
                          star<Entry<Left, Becomes, Value, NeedSemicolon>>> {};
struct Clause
    : sor<seq<Section<"IMPOSE">, Replacements<Target>>, seq<Section<"TREAT">, Replacements<EntryPath>>> {};
struct Condition : seq<Keyword<"IF">, Value, Expect<Keyword<"THEN">, "`THEN`">> {};
struct ChangeStart : Keyword<"CHANGE"> {};
struct Change : seq<ChangeStart,
                    star<sor<ModuleHeader, seq<Condition, Expect<Clause, "`IMPOSE` or `TREAT`">>, Clause>>> {
};

struct FeatureEnd : Expect<sor<Keyword<"END">, at<Word<"FEATURE">>, eof>,
                           "`REQUIRE`, `INTRODUCE`, `CHANGE`, `IMPOSE`, `TREAT` or `END`"> {};
struct Feature : seq<Keyword<"FEATURE">, Expect<FeatureName, "the feature's name">, Skip,
                     star<sor<Require, Introduce, Change>>, FeatureEnd> {};

struct File : seq<Skip, star<sor<seq<ModuleHeader, Sections>, Feature>>,
                  Expect<eof, "`MODULE`, `FEATURE` or a section such as `VAR`">> {};

struct LoneFormula : seq<Skip, Value, opt<Sign<";">>, Expect<eof, "the end of the formula">> {};

/// A condition on features, where reserved words are names too and `A->B` is an implication.
struct FeatureText
    : sor<QuotedWord, plus<sor<identifier_other, one<'$', '#', '.'>, Minus, utf8::range<0x80, 0x10FFFF>>>> {};
struct FeatureFormula;
struct FeatureAtom : sor<Prefixed<Bang, Nested<FeatureAtom>>, Prefixed<AnyOf<"TRUE", "FALSE">>,
                         seq<FeatureText, Skip>, seq<Sign<"(">, Nested<FeatureFormula>, NeedClose>> {};
struct FeatureFormula : Implication<LeftChain<Disjunction<Conjunction<FeatureAtom>>, Spelt<"<->">>> {};
struct LoneFeatureFormula
    : seq<Skip, Operand<FeatureFormula>, Expect<eof, "`&`, `|`, `xor`, `->` or `<->`">> {};

}  // namespace fsmv::grammar
