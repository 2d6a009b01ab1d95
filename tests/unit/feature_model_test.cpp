#include "support.h"
#include "variants/counting.h"
#include "variants/feature_models/binding.h"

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
        const BoundFeatures bound = bindFeatureModel(example.read(addSource("model", example.text)), {});
        count = countOf(bound.space, bound.valid).str();
    });
    return count + refusal;
}

std::string uvl(const std::string& group, const std::string& rest = "") {
    return "features\n R\n  " + group + "\n   A\n   B\n   C\n" + rest;
}

std::string xml(const std::string& kind, const std::string& rule = "<var>R</var>") {
    return "<featureModel><struct><" + kind +
           R"( name="R"><feature name="A" mandatory="true"/><feature name="B"/><feature name="C"/></)" +
           kind + "></struct><constraints><rule>" + rule + "</rule></constraints></featureModel>";
}

TEST(FeatureModels, HaveTheRightNumberOfConfigurations) {
    const std::vector<Case> cases{
        {readUvl, uvl("optional"), "8"},
        {readUvl, uvl("mandatory"), "1"},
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
    };
    for (const Case& example : cases) EXPECT_EQ(outcomeOf(example), example.expected) << example.text;
}

TEST(FeatureModels, AreRefusedWithTheCause) {
    const std::vector<Case> cases{
        {readUvl, uvl("mandatory", "constraints\n !A\n"), "is void"},
        {readUvl, uvl("[4..5]"), "is void"},
        {readUvl, uvl("optional", "   Integer N\n"), "features of type Integer are not supported"},
        {readUvl, uvl("optional", "   D cardinality [1..2]\n"), "feature cardinalities"},
        {readUvl, uvl("optional", "constraints\n A.cost > 3\n"), "arithmetic constraints"},
        {readUvl, uvl("optional", "constraints\n sum(cost) > 3\n"), "`sum`"},
        {readUvl, uvl("optional", "constraints\n Q\n"), "model:8:2: error: there is no feature `Q`"},
        {readUvl, uvl("optional", "   A\n"), "declared twice"},
        {readUvl, uvl("optional", "\t\t\tD\n"), "indented unlike"},
        {readFeatureIde, xml("and", "<xor/>"), "<xor> is not supported"},
        {readFeatureIde, "<featureModel><struct>", "not well-formed"},
        {readTvl, "root R { int size; }", "`int`"},
        {readTvl, "root R { R -> R -> R; }", "add brackets"},
        {readDimacs, "c 1 A\np cnf 1 2\n1 0\n", "announces 2 clauses"},
        {readDimacs, "c 1 A\np cnf 1 1\n2 0\n", "past the 1"},
        {readDimacs, "c 1 A\np cnf 1 1\n0\n", "is void"},
    };
    for (const Case& example : cases)
        EXPECT_NE(outcomeOf(example).find(example.expected), std::string::npos) << outcomeOf(example);
}

}  // namespace
}  // namespace fsmv
