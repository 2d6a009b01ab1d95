#include "support.h"
#include "variants/configurations.h"
#include "variants/feature_models/bound_model.h"

namespace fsmv {
namespace {

using Reader = FeatureModel (*)(const Source&);

struct Case {
    Reader read;
    std::string text;
    /// The number of valid configurations, or a part of the error.
    std::string expected;
};

std::string outcomeOf(const Case& example) {
    std::string count;
    const std::string refusal = refusalOf([&] {
        const FeatureModel model = example.read(addSource("model", example.text));
        const BoundModel bound(model, {}, {});
        const Configurations configurations(bound);
        count = configurations.valid().empty() ? "void: " + conflictInWords(bound, {})
                                               : configurations.count(configurations.valid());
    });
    return count + refusal;
}

/// For each feature of a behavioural model, the name that it matches or `-`; or else the error.
std::string matchesOf(const std::vector<std::string>& features, const std::vector<std::string>& declared) {
    std::string matches;
    const std::string refusal = refusalOf([&] {
        for (const auto position : matchNames(features, declared))
            matches += (position ? declared[*position] : "-") + ",";
    });
    return matches + refusal;
}

std::string uvl(const std::string& group, const std::string& rest = "") {
    return "features\n R\n  " + group + "\n   A\n   B\n   C\n" + rest;
}

std::string xml(const std::string& kind, const std::string& rule = "<var>R</var>") {
    return "<featureModel><struct><" + kind +
           R"( name="R"><feature name="A" mandatory="true"/><feature name="B"/><feature name="C"/></)" +
           kind + "></struct><constraints><rule>" + rule + "</rule></constraints></featureModel>";
}

std::string tvl(const std::string& constraint) {
    return "root R { group allOf { opt A, opt B, opt C } " + constraint + "; }";
}

std::string xmlWithBlanks(const std::string& rule) {
    return R"(<featureModel><struct><and name="R"><feature name="A" mandatory="true"/><feature name="A "/>)"
           R"(<feature name=" B" mandatory="1"/></and></struct><constraints><rule>)" +
           rule + "</rule></constraints></featureModel>";
}

TEST(FeatureModels, HaveTheRightNumberOfConfigurations) {
    const std::vector<Case> cases{
        {readUvl, uvl("optional"), "8"},
        {readUvl, uvl("mandatory"), "1"},
        {readUvl, uvl("or", "   Integer N\n"), "8"},
        {readUvl, uvl("or"), "7"},
        {readUvl, uvl("alternative"), "3"},
        {readUvl, uvl("[2]"), "3"},
        {readUvl, uvl("[2..*]"), "4"},
        {readUvl, uvl("[0..1]"), "4"},
        {readUvl, uvl("optional", "    or\n     D\n     \"E e\"\n"), "16"},
        {readUvl, uvl("optional", "constraints\n A | B & !C => C // note\n"), "5"},
        {readUvl,
         "features\n R {abstract, cost -1.5, tags ['a'], constraint !A}\n  optional\n   Boolean A\n   B",
         "2"},
        {readFeatureIde, xml("and"), "4"},
        {readFeatureIde, xml("or"), "7"},
        {readFeatureIde, xml("alt"), "3"},
        {readFeatureIde, xml("and", "<imp><var>B</var><not><var>C</var></not></imp>"), "3"},
        {readFeatureIde, xml("or", "<atmost1><var>A</var><var>B</var><var>C</var></atmost1>"), "3"},
        {readTvl, "root R group allOf { A, opt B, opt C group oneOf { D, E } }", "6"},
        {readTvl, "root R { group someOf { A, B, C } A requires B; B excludes C; }", "3"},
        {readTvl, "root R group [2..2] { A, B, opt C }", "5"},
        {readTvl, "root R group [0..*] { A, B }\nA { ifIn: B && parent; }", "3"},
        {readDimacs, "c 1 A\nc 2 B\np cnf 2 1\n-1 2 0\n", "3"},
        {readDimacs, "c 1 A\nc 3 B\np cnf 4 2\n1 2 0 -2\n3 0\n", "3"},
        {readDimacs, "c 1 A\nc 2 B\np cnf 2 2\n1 2 0 c a remark\n-1 2", "2"},
        {readDimacs, "c 1 A\nc 2 __fresh1\nc 3 k!20\nc 4$ _X4\nc 1 A\np cnf 4 1\n1 2 3 4 0\n", "2"},
        {readFeatureIde, xml("and", "<var>\n  B\n</var>"), "2"},
        {readFeatureIde, xmlWithBlanks("<var>A</var>"), "4"},
        {readFeatureIde, xmlWithBlanks("<var>A </var>"), "2"},
        {readFeatureIde, xmlWithBlanks("<var> <![CDATA[ B]]></var>"), "2"},
        {readFeatureIde, xmlWithBlanks("<not><var>B</var></not>"), "2"},
        {readUvl, "features\n  R\n        optional\n\t  A\n    \t  B\n   \tmandatory\n\t\tC\n", "4"},
        {readUvl, uvl("optional", "   /* two\nlines */ D /* and\n more */ {abstract}\n"), "16"},
        {readUvl, "features\n R {low .5, lower -.25, high 1.0E10, all [1, .5]}\n  [1..2]\n   A\n   B", "3"},
        {readUvl,
         uvl("optional", "   D'\n   E%?;\\\n   F\u00A7#\u00DF\nconstraints\n D' & E%?;\\ & F\u00A7#\u00DF\n"),
         "8"},
        {readTvl, tvl("!A requires B"), "2"},
        {readTvl, tvl("!A excludes B"), "2"},
        {readTvl, tvl("(!A) requires B"), "6"},
        {readTvl, tvl("A requires !B"), "6"},
        {readTvl, tvl("C && A requires B"), "3"},
        {readTvl, tvl("A == A requires B"), "2"},
        {readTvl, tvl("xor(A, B, C)"), "3"},
        {readTvl, tvl("or(A, and(B, C))"), "5"},
        {readTvl, "root R group allOf { opt A group allOf { opt B group allOf { C { parent.parent; } } } }",
         "2"},
        {readTvl, "root R group allOf { opt A { this requires root.B; }, opt B }", "3"},
    };
    for (const Case& example : cases) EXPECT_EQ(outcomeOf(example), example.expected) << example.text;
}

TEST(FeatureModels, AreRefusedWithTheCause) {
    const std::vector<Case> cases{
        {readUvl, uvl("mandatory", "constraints\n !A\n"),
         "void: these cannot all hold:\n  model:2:2: R is the root\n  model:4:4: A is mandatory under R\n  "
         "model:8:2: !A"},
        {readUvl, uvl("[4..5]"), "model:2:2: R needs at least 4 of A, B, C"},
        {readUvl, uvl("optional", "   Integer N\nconstraints\n N > 3\n"),
         "no parameter says what its values are"},
        {readUvl, uvl("optional", "   D cardinality [1..2]\n"), "feature cardinalities"},
        {readUvl, uvl("optional", "constraints\n A.cost > 3\n"), "no attribute `cost`"},
        {readUvl, uvl("optional", "constraints\n sum(cost) > 3\n"), "no feature has the attribute"},
        {readUvl, uvl("optional", "constraints\n Q\n"), "model:8:2: error: there is no feature `Q`"},
        {readUvl, uvl("optional", "   A\n"), "declared twice"},
        {readUvl, uvl("optional", "     or\n\tD\n      E\n"), "indented unlike"},
        {readFeatureIde, xml("and", "<xor/>"), "<xor> is not supported"},
        {readFeatureIde, "<featureModel><struct>", "not well-formed"},
        {readTvl, "root R { int size; }", "`int`"},
        {readTvl, "root R { R -> R -> R; }", "needs brackets"},
        {readDimacs, "c 1 A\np cnf 1 2\n1 0\n", "announces 2 clauses"},
        {readDimacs, "c 1 A\np cnf 1 1\n2 0\n", "past the 1"},
        {readDimacs, "c 1 A\np cnf 1 1\n0\n", "void: this cannot hold:\n  model:3:1: FALSE"},
        {readDimacs, "c 1 A\np cnf 1 2\n1", "announces 2 clauses"},
        {readDimacs, "c 1 A\nc 1 B\np cnf 1 0\n", "named twice"},
        {readFeatureIde, xmlWithBlanks("<var> A</var>"), "several features are called `A`"},
        {readTvl, tvl("!(A || C) requires B"), "add brackets"},
        {readTvl, tvl("A ? B : C"), "`? :` is not supported"},
        {readTvl, tvl("A.parent"), "there is no feature `parent`"},
        {readTvl, tvl("count(A) == 1"), "`count`"},
    };
    for (const Case& example : cases)
        EXPECT_NE(outcomeOf(example).find(example.expected), std::string::npos) << outcomeOf(example);
}

TEST(FeatureNames, MatchDespitePrefixCaseAndBlanks) {
    EXPECT_EQ(matchesOf({"Heat", "Fan", "Eco", "Lamp"}, {"CONFIG_FAN", "heat", " Eco ", "CONFIG_LAMPS"}),
              "heat,CONFIG_FAN, Eco ,-,");
    EXPECT_EQ(matchesOf({"CONFIG_HEAT", "Park"}, {"Heat", "cabin.PARK"}), "Heat,cabin.PARK,");
}

TEST(FeatureNames, PreferTheCloserMatch) {
    EXPECT_EQ(matchesOf({"Heat"}, {"CONFIG_HEAT", "HEAT", "oven.Heat", "Heat"}), "Heat,");
    EXPECT_EQ(matchesOf({"Heat"}, {"HEAT", "oven.Heat"}), "oven.Heat,");
    EXPECT_EQ(matchesOf({"HEAT", "Heat"}, {"Heat"}), "-,Heat,");
}

TEST(FeatureNames, AreNeverGuessed) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {matchesOf({"Heat"}, {"HEAT", "CONFIG_Heat"}), "such as `HEAT` and `CONFIG_Heat`"},
        {matchesOf({"Park"}, {"a.Park", "b.Park"}), "such as `a.Park` and `b.Park`"},
        {matchesOf({"Heat", "HEAT"}, {"CONFIG_HEAT"}), "`Heat` and `HEAT` both match `CONFIG_HEAT`"},
    };
    for (const auto& [outcome, expected] : cases)
        EXPECT_NE(outcome.find(expected), std::string::npos) << outcome;
}

TEST(FeatureNames, LoseKmaxTypesButKeepTheirBlanks) {
    using Names = std::vector<std::string>;
    const auto namesAfter = [](const std::string& comments) {
        return readDimacs(addSource("model", comments + "p cnf 3 0\n")).names;
    };
    const Names plain{"A", "B", "C"};
    EXPECT_EQ(namesAfter("c 1 A bool\nc 2 B string \"two words\"\nc 3 C int 5\n"), plain);
    EXPECT_EQ(namesAfter("c 1 A choice_bool\nc 2 B hidden_bool\nc 3 C nonbool \"\"\n"), plain);
    EXPECT_EQ(namesAfter("c 1 A\nc 2 B bool\nc 3 C ghost_bool A 7\n"), plain);
    EXPECT_EQ(namesAfter("c 1 Query\nc 2 Query string\nc 3 Rear seats\n"),
              (Names{"Query", "Query string", "Rear seats"}));
}

}  // namespace
}  // namespace fsmv
