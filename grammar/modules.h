// NuSMV's modules and their sections.
#pragma once

#include "grammar/expressions.h"
#include "grammar/psl.h"

namespace fsmv::grammar {

/// Starts a section, or a list of entries of one kind.
template <class Token>
struct SectionText : Token {};
template <Literal... Texts>
struct Section : seq<SectionText<AnyOf<Texts...>>, Skip> {};

/// One declaration, assignment or constraint of the current section.
template <class... Rules>
struct Entry : seq<Rules...> {};

struct FeatureWordAhead : at<Contextual<"FEATURE", "REQUIRE", "INTRODUCE", "CHANGE", "IF", "IMPOSE", "TREAT",
                                        "END", "CTLSTARSPEC">> {};
/// CMU SMV does not reserve these.
struct NewerSectionAhead : at<Contextual<"IVAR", "FROZENVAR", "JUSTICE", "COMPASSION", "CONSTANTS", "CTLSPEC",
                                         "LTLSPEC", "INVARSPEC", "PSLSPEC">> {};
struct ParametersAhead : at<Keyword<"PARAMETER">, Atom, Skip, Colon> {};
struct EntryPath : seq<not_at<FeatureWordAhead>, not_at<ParametersAhead>,
                       not_at<Contextual<"ELSE", "EXTEND">>, not_at<InCmu, NewerSectionAhead>, Path> {};
struct NeedPath : Expect<Path, "a name"> {};
struct NeedName : Expect<Name, "a name"> {};
struct DottedName : seq<Name, star<Member>> {};
struct Value : Operand<Expression> {};

struct Type;
struct NeedType : Expect<Type, "a type"> {};
struct Width : seq<NeedOpenSquare, Inner, NeedCloseSquare> {};
struct NeedWord : Expect<Keyword<"word", "Word">, "`word`"> {};
struct RangeType : seq<Shift, Expect<Infixed<two<'.'>, Operand<Shift>>, "`..`">> {};
struct Arguments : seq<Sign<"(">, opt<not_at<one<')'>>, InnerList>, NeedClose> {};
struct WordArray : at<AnyOf<"word", "Word", "of">> {};

/// What follows the name of a module, even where the `;` is missing.
struct InstanceEnd : sor<one<';', '('>, eof, seq<not_at<Word<"mod">>, identifier_first>> {};

/// The head of a type, which may share its spelling with an operator.
template <class Token, class... Rest>
struct TypeForm : seq<Head<Token>, Rest...> {};
struct WordType
    : sor<TypeForm<AnyOf<"word", "Word">, Width>, TypeForm<AnyOf<"unsigned", "signed">, NeedWord, Width>> {};
struct Type : sor<TypeForm<Word<"boolean">>, seq<not_at<InCmu>, WordType>,
                  TypeForm<one<'{'>, list<Expect<sor<DottedName, Integer>, "a name or a number">, Sign<",">>,
                           NeedCloseBrace>,
                  TypeForm<Word<"array">, Expect<sor<WordArray, RangeType>, "a range">,
                           Expect<Keyword<"of">, "`of`">, Descend, NeedType, Ascend>,
                  TypeForm<Word<"process">, NeedName, opt<Arguments>>,
                  TypeForm<at<Atom, Skip, InstanceEnd>, Name, opt<Arguments>>, RangeType> {};

struct Declarations : star<Entry<EntryPath, NeedColon, NeedType, NeedSemicolon>> {};
struct Variables : seq<Section<"VAR", "IVAR", "FROZENVAR">, Declarations> {};
struct Parameters : seq<Section<"PARAMETER">, Declarations> {};

struct ArrayValue
    : seq<Prefixed<one<'['>, list<Nested<sor<ArrayValue, Expression>>, Sign<",">>, NeedCloseSquare>> {};
struct Definitions : seq<Section<"DEFINE", "MDEFINE">,
                         star<Entry<EntryPath, NeedBecomes, sor<ArrayValue, Value>, NeedSemicolon>>> {};

struct Target : sor<Prefixed<AnyOf<"init", "next">, NeedOpen, NeedPath, NeedClose>, EntryPath> {};
struct Assignments : seq<Section<"ASSIGN">, star<Entry<Target, NeedBecomes, Value, NeedSemicolon>>> {};

struct Constraint
    : sor<seq<Section<"INIT", "INVAR", "TRANS", "FAIRNESS", "JUSTICE">, Entry<Value>, opt<Sign<";">>>,
          seq<Section<"COMPASSION">, NeedOpen, Entry<Value, NeedComma, Value>, NeedClose, opt<Sign<";">>>> {};

struct Computation
    : Expect<Prefixed<AnyOf<"MIN", "MAX">, NeedOpenSquare, Inner, NeedComma, Inner, NeedCloseSquare>,
             "`MIN` or `MAX`"> {};

struct SpecName : seq<Keyword<"NAME">, sor<not_at<InCmu>, at<Path, Sign<":=">>>, NeedPath, NeedBecomes> {};
struct SpecContext : seq<Keyword<"IN">, NeedPath> {};
template <class Opening, class Formula>
struct SpecOf : seq<Opening, Entry<opt<SpecName>, Formula, opt<SpecContext>>, opt<Sign<";">>> {};
struct Specification : sor<SpecOf<Section<"SPEC", "CTLSPEC", "LTLSPEC", "INVARSPEC", "CTLSTARSPEC">, Value>,
                           SpecOf<Section<"PSLSPEC">, PslFormula>, SpecOf<Section<"COMPUTE">, Computation>> {
};

struct Constants : seq<Section<"CONSTANTS">, opt<Entry<DottedName>>,
                       star<Sign<",">, Entry<Expect<DottedName, "a name">>>, NeedSemicolon> {};
struct Isa : seq<Section<"ISA">, Entry<NeedName>> {};

struct Sections
    : star<sor<Variables, Definitions, Assignments, Constraint, Specification, Constants, Isa, Parameters>> {
};

struct ModuleHeader
    : seq<Keyword<"MODULE">, NeedName, opt<Sign<"(">, opt<Name, star<Sign<",">, NeedName>>, NeedClose>> {};

}  // namespace fsmv::grammar
