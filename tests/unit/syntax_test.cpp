#include <filesystem>

#include "support.h"
#include "syntax/encoding.h"
#include "syntax/expr_printer.h"
#include "syntax/module_printer.h"

namespace fsmv {
namespace {

using namespace std::string_literals;

std::string bracketed(Expr expr) {
    if (expr.size() == 0 || expr.is(Op::Range)) return toString(expr);
    std::string text = "(" + std::string(notationOf(expr->op).spelling);
    for (const Expr operand : expr) text += " " + bracketed(operand);
    return text + ")";
}

TEST(Parser, FollowsNuSmvsPrecedence) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"a -> b -> c <-> d", "(-> a (-> b (<-> c d)))"},
        {"a | b xor c | d & e", "(| (xor (| a b) c) (& d e))"},
        {"a | b ? c : d <-> e", "(<-> (? (| a b) c d) e)"},
        {"!a = b in c union 1 + 2 * -d", "(= (! a) (in b (union c (+ 1 (* 2 (- d))))))"},
        {"a << 1 + 1 :: b", "(<< a (+ 1 (:: 1 b)))"},
        {"!AG a = 1 & b", "(& (! (AG (= a 1))) b)"},
        {"G a U b U c & d", "(& (U (U (G a) b) c) d)"},
        {"E [a & b U c | d]", "(E [ U ] (& a b) (| c d))"},
        {"A [a BU 1..2 b]", "(A [ U ] a b 1..2)"},
        {"x-1 -1 --2", "(- x-1 1)"},
    };
    for (const auto& [text, tree] : cases) {
        const Expr expr = parseFormula(addSource("formula", text));
        EXPECT_EQ(bracketed(expr), tree);
        EXPECT_EQ(bracketed(parseFormula(addSource("printed", toString(expr)))), tree);
    }
}

TEST(Parser, ReadsReservedWordsAndTightArrowsInFeatureExpressions) {
    EXPECT_EQ(bracketed(parseFeatureFormula(addSource("features", "A->!f.fX & Quick-close"))),
              "(-> A (& (! f.fX) Quick-close))");
}

TEST(Diagnostics, PointAtTheCharacterWhateverComesBeforeIt) {
    EXPECT_EQ(
        refusalOf([] { familyOf("MODULE main\r\n\t/-- \xC3\xA9 --/ SPEC tru\r\nVAR true1 : boolean;"); }),
        "test.smv:2:17: error: `tru` is not declared\n"
        "    2 |  /-- \xC3\xA9 --/ SPEC tru\n"
        "      |                 ^~~\n"
        "note: did you mean `TRUE`?\n");
}

TEST(Encoding, GivesOneTextForEveryWayToSaveIt) {
    for (const std::string& bytes : {"a\r\n\xC3\xA9"s,
                                     "\xEF\xBB\xBF"
                                     "a\r\xC3\xA9"s,
                                     "a\n\xE9\x1A"s,
                                     "\xFF\xFE"
                                     "a\0\n\0\xE9\0"s,
                                     "\0a\0\n\0\xE9"s, "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xE9\0\0\0"s}) {
        EXPECT_EQ(decodeText(bytes), "a\n\xC3\xA9");
    }
}

TEST(Encoding, AnExcerptEndsBetweenCharacters) {
    const std::string text = "a\t\u20AC\u20AC\u20AC";
    EXPECT_EQ(excerptOf(text, 4), "a ");
    EXPECT_EQ(excerptOf(text, 5), "a \u20AC");
    EXPECT_EQ(excerptOf(text, 6), "a \u20AC");
    EXPECT_EQ(excerptOf(text), "a \u20AC\u20AC\u20AC");
    EXPECT_EQ(excerptOf("\xA3\xA3", 3), "\u00A3");
}

/// Equal flat expressions are one node, so equal sets of nodes mean equal models.
std::unordered_multiset<Expr> contentOf(const Family& family) {
    std::unordered_multiset<Expr> content;
    for (const Constraint& constraint : family.featureConstraints) content.insert(constraint.condition);
    for (const Variable& variable : family.model.variables) content.insert(variable.ref);
    for (const Assignment& assignment : family.model.assignments) content.insert(conditionOf(assignment));
    for (const Constraint& constraint : family.model.constraints)
        content.insert({constraint.condition, constraint.response});
    for (const Spec& spec : family.model.specs) content.insert(spec.formula);
    return content;
}

int checkRoundTrips(const std::filesystem::path& folder) {
    int accepted = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (!entry.path().string().ends_with("smv") || !entry.is_regular_file()) continue;
        Composition composition;
        Family family;
        const std::string refusal = refusalOf([&] {
            composition = compose(parsed(readSource(entry.path()).text));
            family = flatten(composition);
        });
        if (!refusal.empty()) continue;
        ++accepted;
        const std::string text = printModules(composition.modules, Dialect::Extended);
        const std::string again = printModules(parsed(text).modules, Dialect::Extended);
        // A PARAMETER is printed as the FROZENVAR that NuSMV takes.
        Program readBack = parsed(text);
        for (const ParameterName& parameter : composition.parameters)
            readBack.parameters.push_back(parameter.name);
        EXPECT_TRUE(contentOf(flatten(compose(std::move(readBack)))) == contentOf(family)) << entry.path();
        EXPECT_EQ(printModules(parsed(again).modules, Dialect::Extended), again) << entry.path();
    }
    return accepted;
}

TEST(Printer, KeepsOurModels) {
    EXPECT_GE(checkRoundTrips(PROJECT_FOLDER "/tests/models"), 15);
    EXPECT_GE(checkRoundTrips(PROJECT_FOLDER "/benchmarks"), 3);
}

TEST(Printer, KeepsOutsideModels) {
    const char* folder = std::getenv("FSMV_MORE_MODELS");
    if (folder == nullptr)
        GTEST_SKIP() << "\nSkipped: printing outside models, as FSMV_MORE_MODELS names no folder";
    const int accepted = checkRoundTrips(folder);
    RecordProperty("models", accepted);
    EXPECT_GT(accepted, 0);
}

}  // namespace
}  // namespace fsmv
