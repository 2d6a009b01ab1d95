#include "syntax/parser.h"

#include "grammar/features.h"
#include "syntax/literals.h"
#include "syntax/tree_builder.h"

namespace fsmv {
namespace {

namespace pegtl = tao::pegtl;
using Text = std::string_view;

/// Calls `Function` with the builder, and with the matched text if it takes that.
template <auto Function>
struct Call {
    template <class Input>
    static void apply(const Input& input, TreeBuilder& builder) {
        if constexpr (std::is_invocable_v<decltype(Function), TreeBuilder&>) {
            std::invoke(Function, builder);
        } else {
            std::invoke(Function, builder, input.string_view());
        }
    }
};

void pushName(TreeBuilder& builder, Text text) {
    builder.push(writtenName(builder.nameFor(text), builder.at(text)));
}

void pushText(TreeBuilder& builder, Text text) {
    builder.push(written(Op::Text, {}, builder.at(text), text));
}

void pushTrue(TreeBuilder& builder, Text text) {
    builder.push(written(Op::True, {}, builder.at(text)));
}

template <Expr (*Read)(Text, Location)>
void pushLiteral(TreeBuilder& builder, Text text) {
    builder.push(Read(text, builder.at(text)));
}

void selectMember(TreeBuilder& builder, Text name) {
    const Expr owner = builder.pop();
    builder.push(written(Op::Member, {owner}, owner->where, builder.nameFor(name)));
}

template <std::vector<Module> FeatureBlock::*Part>
void startPart(TreeBuilder& builder, Text keyword) {
    builder.startPart(Part, keyword);
}

void refuseReal(TreeBuilder& builder, Text text) {
    throw InputError(builder.at(text), "real numbers are nuXmv's syntax; NuSMV 2.7 has only finite types");
}

void refuseWordArray(TreeBuilder& builder, Text text) {
    throw InputError(builder.at(text), "an array needs a range of indices, as in `array 0..7 of boolean`",
                     "arrays indexed by words or unbounded integers are checked only by nuXmv");
}

template <class Rule>
struct Action : pegtl::nothing<Rule> {};

template <grammar::Literal What>
struct Action<grammar::Missing<What>> {
    template <class Input>
    static void apply(const Input& input, TreeBuilder& builder) {
        throw syntaxError(builder.source(), input.begin(), What.view());
    }
};

// clang-format off
template <class Token> struct Action<grammar::Spelling<Token>> : Call<&TreeBuilder::open> {};
template <class... Rules> struct Action<grammar::Prefixed<Rules...>> : Call<&TreeBuilder::closePrefixed> {};
template <class... Rules> struct Action<grammar::Infixed<Rules...>> : Call<&TreeBuilder::closeInfixed> {};
template <class... Rules> struct Action<grammar::TypeForm<Rules...>> : Call<&TreeBuilder::closeType> {};
template <class... Rules> struct Action<grammar::Entry<Rules...>> : Call<&TreeBuilder::finishItem> {};
template <class Token> struct Action<grammar::SectionText<Token>> : Call<&TreeBuilder::startSection> {};
template <class... Rules> struct Action<grammar::PslPrefixed<Rules...>> : Call<&TreeBuilder::closePslPrefixed> {};
template <class... Rules> struct Action<grammar::PslInfixed<Rules...>> : Call<&TreeBuilder::closePslInfixed> {};
template <> struct Action<grammar::Descend> : Call<&TreeBuilder::descend> {};
template <> struct Action<grammar::Ascend> : Call<&TreeBuilder::ascend> {};
template <> struct Action<grammar::NameText> : Call<&pushName> {};
template <> struct Action<grammar::FeatureText> : Call<&pushName> {};
template <> struct Action<grammar::Function> : Call<&TreeBuilder::closeFunction> {};
template <> struct Action<grammar::NumberText> : Call<&pushLiteral<readInteger>> {};
template <> struct Action<grammar::WordText> : Call<&pushLiteral<readWord>> {};
template <> struct Action<grammar::MemberText> : Call<&selectMember> {};
template <> struct Action<grammar::Real> : Call<&refuseReal> {};
template <> struct Action<grammar::WordArray> : Call<&refuseWordArray> {};
template <> struct Action<grammar::AnyState> : Call<&pushTrue> {};
template <> struct Action<grammar::PslFormula> : Call<&TreeBuilder::takePsl> {};
template <> struct Action<grammar::SpecName> : Call<&TreeBuilder::takeSpecName> {};
template <> struct Action<grammar::SpecContext> : Call<&TreeBuilder::takeSpecContext> {};
template <> struct Action<grammar::ModuleHeader> : Call<&TreeBuilder::finishModuleHeader> {};
template <> struct Action<grammar::FeatureName> : Call<&TreeBuilder::startFeature> {};
template <> struct Action<grammar::RequireStart> : Call<&startPart<&FeatureBlock::required>> {};
template <> struct Action<grammar::IntroduceStart> : Call<&startPart<&FeatureBlock::introduced>> {};
template <> struct Action<grammar::ChangeStart> : Call<&startPart<&FeatureBlock::changed>> {};
template <> struct Action<grammar::Condition> : Call<&TreeBuilder::takeCondition> {};
template <class Token> struct Action<grammar::PlaceWord<Token>> : Call<&pushText> {};
template <> struct Action<grammar::ImposedKind> : Call<&TreeBuilder::takeImposedKind> {};
template <> struct Action<grammar::TreatedPlace> : Call<&TreeBuilder::takeTreatedPlace> {};
template <> struct Action<grammar::Else> : Call<&TreeBuilder::takeElse> {};
template <> struct Action<grammar::BareStart> : Call<&TreeBuilder::startAdditions> {};
template <> struct Action<grammar::BareSpecifications> : Call<&TreeBuilder::returnToModules> {};
template <> struct Action<grammar::Feature> : Call<&TreeBuilder::returnToModules> {};
// clang-format on

template <class Rule>
void run(TreeBuilder& builder) {
    const std::string& text = builder.source().text;
    pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> input(text.data(),
                                                                                       text.size(), "");
    pegtl::parse<Rule, Action>(input, builder);
}

template <class Rule>
Expr parseLone(const Source& source, InputDialect dialect = InputDialect::NuSmv,
               Section logic = Section::CtlSpec) {
    Program unused{.modules = {}, .features = {}, .dialect = dialect};
    TreeBuilder builder(source, unused, logic);
    run<Rule>(builder);
    return builder.pop();
}

}  // namespace

bool startsAsModel(const Source& source) {
    return pegtl::parse<grammar::FileStart>(
        pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>(source.text, ""));
}

void parseInto(Program& program, const Source& source) {
    TreeBuilder builder(source, program);
    run<grammar::File>(builder);
}

Expr parseFormula(const Source& source, InputDialect dialect, Section logic) {
    if (logic == Section::Compute)
        return parseLone<grammar::Lone<grammar::Computation>>(source, dialect, logic);
    return parseLone<grammar::Lone<grammar::Value>>(source, dialect, logic);
}

Expr parseFeatureFormula(const Source& source) {
    return parseLone<grammar::LoneFeatureFormula>(source);
}

bool isReservedWord(std::string_view word) {
    return grammar::isReserved(word);
}

}  // namespace fsmv
