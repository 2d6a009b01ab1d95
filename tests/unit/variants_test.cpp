#include <fmt/core.h>

#include <random>

#include "model/terms/typing.h"
#include "support.h"
#include "variants/conditions.h"
#include "variants/counting.h"
#include "variants/description.h"

namespace fsmv {
namespace {

FeatureSpace spaceOf(int count) {
    std::vector<Feature> features;
    for (int i = 0; i < count; ++i) {
        const std::string name =
            count <= 26 ? std::string(1, static_cast<char>('A' + i)) : fmt::format("F{}", i);
        features.push_back(
            {name, makeVariable("f.f" + name, Role::Feature, {Kind::Boolean}, Location::Nowhere, i).ref});
    }
    return FeatureSpace(features);
}

VariantSet setOf(const FeatureSpace& space, const std::string& text) {
    return variantsNamedBy(space, parseFeatureFormula(addSource("features", text)));
}

VariantSet randomSet(const FeatureSpace& space, std::mt19937& random) {
    VariantSet set;
    space.forEachVariant(VariantSet::all(), [&](const Variant& variant) {
        set |= random() % 2 == 0 ? space.only(variant) : VariantSet();
    });
    return set;
}

TEST(Description, IsShort) {
    const FeatureSpace space = spaceOf(4);
    const auto described = [&](const char* set, const char* within) {
        return describeVariants(space, setOf(space, set), setOf(space, within));
    };
    EXPECT_EQ(described("A & B | A & C | A & B & D", "TRUE"), "A & (B | C)");
    EXPECT_EQ(described("A & C | A & D | B & C | B & D", "TRUE"), "(A | B) & (C | D)");
    EXPECT_EQ(described("A & B", "A -> B"), "A");
    EXPECT_EQ(described("A | B", "A"), "TRUE");
}

TEST(Description, IsExactAndNeverMissingForTenFeatures) {
    const FeatureSpace space = spaceOf(10);
    std::mt19937 random(1);
    for (const VariantSet& within : {VariantSet::all(), randomSet(space, random)}) {
        for (const VariantSet& set :
             {randomSet(space, random),
              setOf(space, "A xor B xor C xor D xor E xor F xor G xor H xor I xor J")}) {
            const std::optional<std::string> text = describeVariants(space, set, within);
            ASSERT_TRUE(text);
            EXPECT_TRUE((setOf(space, *text) & within) == (set & within));
        }
    }
}

TEST(Description, FallsBackOnTheDiagramWhereNothingIsShort) {
    const FeatureSpace space = spaceOf(40);
    VariantSet odd;
    for (std::size_t feature = 0; feature < space.size(); ++feature)
        odd = (odd - space.with(feature)) | (space.with(feature) - odd);
    EXPECT_FALSE(describeVariants(space, odd, VariantSet::all()));
    EXPECT_TRUE(variantsWhere(space, conditionFor(space, odd)) == odd);
}

TEST(Counting, IsExactBeyondDoubles) {
    const FeatureSpace space = spaceOf(100);
    EXPECT_EQ(countOf(space, ~space.only(Variant(100))).str(), "1267650600228229401496703205375");
}

TEST(SmallestVariant, HasTheFewestFeaturesAndPrefersEarlierOnes) {
    const FeatureSpace space = spaceOf(4);
    EXPECT_EQ(space.smallest(setOf(space, "A & B & C | C & D | B & D")), Variant({false, true, false, true}));
}

}  // namespace
}  // namespace fsmv
