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
template <class Rule>
struct OneOrMore : seq<Expect<Rule, "a name">, star<Rule>> {};

template <class Token>
struct PlaceWord : Token {};
template <Literal... Texts>
struct ConstraintKind : seq<PlaceWord<AnyOf<Texts...>>, Skip> {};

struct ImposedKind : ConstraintKind<"INIT", "INVAR", "TRANS"> {};
struct Impose : seq<Section<"IMPOSE">, sor<seq<ImposedKind, Entry<Value>, opt<Sign<";">>>,
                                           OneOrMore<Entry<Target, Becomes, Value, NeedSemicolon>>>> {};

struct Treated : seq<Entry<EntryPath, Becomes, Value>> {};
struct TreatedPlace
    : seq<Keyword<"IN">, Expect<sor<ConstraintKind<"INIT", "INVAR", "TRANS", "FAIRNESS", "JUSTICE">, Path>,
                                "a name, `INIT`, `INVAR`, `TRANS` or `FAIRNESS`">> {};
struct MoreTreated : sor<seq<Sign<",">, Expect<Treated, "a name">>, seq<Sign<";">, Treated>,
                         seq<at<EntryPath, sor<Sign<":=">, Sign<"=">>>, Missing<"`;`">>> {};
struct Treat : seq<Section<"TREAT">, Expect<Treated, "a name">, star<MoreTreated>, opt<Sign<";">>,
                   opt<TreatedPlace, opt<Sign<";">>>> {};

struct Extend : seq<Section<"EXTEND">, OneOrMore<Entry<EntryPath, NeedColon, NeedType, NeedSemicolon>>> {};

struct Clause : sor<Impose, Treat> {};
struct NeedClause : Expect<Clause, "`IMPOSE` or `TREAT`"> {};
struct Condition : seq<Keyword<"IF">, Value, Expect<Keyword<"THEN">, "`THEN`">> {};
struct Else : Keyword<"ELSE"> {};
struct ChangeStart : Keyword<"CHANGE"> {};
struct Change
    : seq<ChangeStart,
          star<sor<ModuleHeader, seq<Condition, NeedClause, opt<Else, NeedClause>>, Clause, Extend>>> {};

struct FeatureEnd : Expect<sor<Keyword<"END">, at<Word<"FEATURE">>, eof>,
                           "`REQUIRE`, `INTRODUCE`, `CHANGE`, `IMPOSE`, `TREAT`, `EXTEND` or `END`"> {};
struct Feature : seq<Keyword<"FEATURE">, Expect<FeatureName, "the feature's name">, Skip,
                     star<sor<Require, Introduce, Change>>, FeatureEnd> {};

struct BareStart : success {};
struct SpecificationWord
    : AnyOf<"SPEC", "CTLSPEC", "LTLSPEC", "INVARSPEC", "CTLSTARSPEC", "PSLSPEC", "COMPUTE"> {};
struct BareSpecifications : seq<at<SpecificationWord>, BareStart, plus<Specification>> {};

struct FileStart : seq<Skip, sor<AnyOf<"MODULE", "FEATURE">, SpecificationWord, eof>> {};

struct File : seq<Skip, star<sor<seq<ModuleHeader, Sections>, Feature, BareSpecifications>>,
                  Expect<eof, "`MODULE`, `FEATURE` or a section such as `VAR`">> {};

template <class Formula>
struct Lone : seq<Skip, Formula, opt<Sign<";">>, Expect<eof, "the end of the formula">> {};

/// A condition on features, where reserved words and numbers are names too and `A->B` is an implication.
struct BareFeatureText : plus<sor<identifier_other, one<'$', '#', '.'>, Minus, utf8::range<0x80, 0x10FFFF>>> {
};
struct FeatureText : sor<seq<plus<QuotedWord>, opt<at<one<'.'>>, BareFeatureText>>, BareFeatureText> {};
struct FeatureFormula;
struct FunctionAhead : at<identifier, Skip, one<'('>> {};
struct Function : seq<Head<identifier>, NeedOpen, list<Nested<FeatureFormula>, Sign<",">>, NeedClose> {};
struct FeatureOperand
    : sor<Prefixed<AnyOf<"TRUE", "FALSE">>, seq<FunctionAhead, Function>,
          seq<at<Minus, Skip, sor<one<'(', '"'>, FunctionAhead>>, Prefixed<Minus, Nested<FeatureOperand>>>,
          seq<FeatureText, Skip>, seq<Sign<"(">, Nested<FeatureFormula>, NeedClose>> {};
struct FeatureSum : LeftChain<LeftChain<FeatureOperand, one<'*', '/'>, Word<"mod">>, one<'+'>, Minus> {};
struct FeatureAtom
    : sor<Prefixed<Bang, Nested<FeatureAtom>>, seq<FeatureSum, opt<Infixed<Relation, Operand<FeatureSum>>>>> {
};
struct FeatureFormula : Implication<LeftChain<Disjunction<Conjunction<FeatureAtom>>, Spelt<"<->">>> {};
struct LoneFeatureFormula
    : seq<Skip, Operand<FeatureFormula>, Expect<eof, "`&`, `|`, `xor`, `->` or `<->`">> {};

}  // namespace fsmv::grammar
