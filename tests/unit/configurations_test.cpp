// Random small feature models against brute force.
#include "variants/configurations.h"

#include <fmt/format.h>

#include <bit>
#include <random>
#include <set>

#include "support.h"
#include "variants/feature_models/bound_model.h"

namespace fsmv {
namespace {

/// Bit `i` is the feature `Fi`.
using Bits = unsigned;
using Predicate = std::function<bool(Bits)>;

bool has(Bits bits, std::size_t feature) {
    return (bits >> feature & 1U) != 0;
}

/// A model as text, and what it means.
class RandomModel {
public:
    explicit RandomModel(unsigned seed) : random_(seed) {
        if (seed % 3 == 0) {
            writeDimacs();
            model = readDimacs(addSource("model", text));
        } else {
            writeUvl();
            model = readUvl(addSource("model", text));
        }
        for (Bits bits = 0; bits < 1U << count_; ++bits) {
            if (std::ranges::all_of(tests_, [bits](const Predicate& test) { return test(bits); }))
                valid.insert(bits & named_);
        }
        std::string features = "MODULE main\n";
        for (unsigned feature = 0; feature < count_; ++feature) {
            if (has(named_, feature) && below(3) == 0) features += fmt::format("FEATURE F{}\n", feature);
        }
        family = familyOf(features);
    }

    unsigned below(unsigned bound) { return random_() % bound; }

    std::string text;
    FeatureModel model;
    Family family;
    std::set<Bits> valid;

private:
    void writeDimacs() {
        count_ = 3 + below(9);
        for (unsigned feature = 0; feature < count_; ++feature) {
            if (feature > 0 && below(4) == 0) named_ &= ~(1U << feature);
            if (has(named_, feature)) text += fmt::format("c {} F{}\n", feature + 1, feature);
        }
        const unsigned clauses = below(2 * count_);
        text += fmt::format("p cnf {} {}\n", count_, clauses);
        for (unsigned clause = 0; clause < clauses; ++clause) {
            std::array<Bits, 2> bySign{};
            for (unsigned length = 2 + below(3); length > 0; --length) {
                const unsigned feature = below(count_);
                const unsigned sign = below(2);
                bySign.at(sign) |= 1U << feature;
                text += fmt::format("{}{} ", sign == 0 ? "" : "-", feature + 1);
            }
            text += "0\n";
            tests_.emplace_back(
                [bySign](Bits bits) { return ((bits & bySign[0]) | (~bits & bySign[1])) != 0; });
        }
    }

    void writeUvl() {
        text = "features\n";
        writeFeature(1);
        tests_.emplace_back([](Bits bits) { return has(bits, 0); });
        text += "constraints\n";
        for (unsigned left = below(4); left > 0; --left) {
            text += ' ';
            tests_.push_back(writeFormula(below(4)));
            text += '\n';
        }
    }

    unsigned writeFeature(unsigned indent) {
        const unsigned feature = count_++;
        text += fmt::format("{:{}}F{}\n", "", indent, feature);
        while (count_ < 8 && below(indent) < 2) writeGroup(feature, indent + 1);
        return feature;
    }

    void writeGroup(unsigned parent, unsigned indent) {
        const unsigned size = 1 + below(4);
        const unsigned least = below(size + 1);
        const std::array<std::tuple<std::string, unsigned, unsigned>, 6> kinds{
            {{"optional", 0, size},
             {"optional", 0, size},
             {"mandatory", size, size},
             {"or", 1, size},
             {"alternative", 1, 1},
             {fmt::format("[{}..{}]", least, least + 1), least, least + 1}}};
        const auto& kind = kinds.at(below(kinds.size()));
        text += fmt::format("{:{}}{}\n", "", indent, std::get<0>(kind));
        Bits children = 0;
        for (unsigned child = 0; child < size; ++child) children |= 1U << writeFeature(indent + 1);
        tests_.emplace_back([=](Bits bits) {
            const auto chosen = static_cast<unsigned>(std::popcount(bits & children));
            return has(bits, parent) ? chosen >= std::get<1>(kind) && chosen <= std::get<2>(kind)
                                     : chosen == 0;
        });
    }

    Predicate writeFormula(unsigned depth) {
        const bool isNegated = below(3) == 0;
        text += isNegated ? "!" : "";
        if (depth == 0) {
            const unsigned feature = below(count_);
            text += fmt::format("F{}", feature);
            return [=](Bits bits) { return has(bits, feature) != isNegated; };
        }
        // Each with its truth table.
        const std::array<std::pair<const char*, unsigned>, 4> operators{
            {{" & ", 8}, {" | ", 14}, {" => ", 11}, {" <=> ", 9}}};
        const auto chosen = operators.at(below(operators.size()));
        text += '(';
        const Predicate left = writeFormula(below(depth));
        text += chosen.first;
        const Predicate right = writeFormula(below(depth));
        text += ')';
        return [=](Bits bits) {
            return has(chosen.second, (left(bits) ? 2 : 0) + (right(bits) ? 1 : 0)) != isNegated;
        };
    }

    std::mt19937 random_;
    unsigned count_ = 0;
    Bits named_ = ~0U;
    std::vector<Predicate> tests_;
};

std::size_t numberIn(const std::string& name) {
    return std::stoul(name.substr(1));
}

Bits bitsOf(const Configurations::Whole& whole, const Configurations& configurations) {
    Bits bits = 0;
    for (std::size_t i = 0; i < whole.size(); ++i)
        bits |= whole[i] ? 1U << numberIn(configurations.features()[i].name) : 0;
    return bits;
}

Variant variantOf(Bits bits, const FeatureSpace& space) {
    Variant variant;
    for (const Feature& feature : space.features()) variant.push_back(has(bits, numberIn(feature.name)));
    return variant;
}

constexpr unsigned modelCount = 600;

void compareOnRandomSet(RandomModel& given, const FeatureSpace& space, const Configurations& configurations) {
    VariantSet set;
    space.forEachVariant(configurations.valid(), [&](const Variant& variant) {
        if (given.below(3) > 0) set |= space.only(variant);
    });
    std::multiset<Bits> expected;
    for (const Bits bits : given.valid) {
        if (space.has(set, variantOf(bits, space))) expected.insert(bits);
    }
    EXPECT_EQ(configurations.count(set), std::to_string(expected.size()));
    std::multiset<Bits> listed;
    configurations.forEach(
        set, [&](const Variant&, const auto& whole) { listed.insert(bitsOf(whole, configurations)); });
    EXPECT_EQ(listed, expected);
    if (set.empty()) return;
    const Bits smallest = bitsOf(configurations.completed(configurations.smallest(set)), configurations);
    EXPECT_TRUE(expected.contains(smallest));
    EXPECT_TRUE(std::ranges::all_of(
        expected, [&](Bits other) { return std::popcount(other) >= std::popcount(smallest); }));
}

TEST(Configurations, AreCountedAndListedAsByBruteForce) {
    for (unsigned seed = 0; seed < modelCount; ++seed) {
        RandomModel given(seed);
        SCOPED_TRACE(given.text);
        const BoundModel bound(given.model, given.family, {"F2"});
        const Configurations configurations(bound);
        ASSERT_EQ(configurations.count(configurations.valid()), std::to_string(given.valid.size()));
        compareOnRandomSet(given, bound.space(), configurations);
        for (const Configurations::NamedFeature& feature : configurations.features()) {
            const auto hasIt = [&](Bits bits) { return has(bits, numberIn(feature.name)); };
            EXPECT_EQ(configurations.isAlwaysOn(feature), std::ranges::all_of(given.valid, hasIt));
        }
    }
}

TEST(Configurations, HaveTheSameVariantsWhenCountingFails) {
    unsigned uncounted = 0;
    for (unsigned seed = 0; seed < modelCount; ++seed) {
        const RandomModel given(seed);
        SCOPED_TRACE(given.text);
        const BoundModel bound(given.model, given.family, {"F2"});
        const FeatureSpace& space = bound.space();
        const Configurations configurations(bound, {}, {.deadline = std::chrono::steady_clock::time_point()});
        VariantSet expected;
        std::set<Variant> behavioural;
        for (const Bits bits : given.valid) {
            Variant variant = variantOf(bits, space);
            expected |= space.only(variant);
            variant.resize(bound.behaviouralCount());
            behavioural.insert(variant);
        }
        ASSERT_TRUE(configurations.valid() == expected);
        if (configurations.countsAllFeatures() || expected.empty()) continue;
        ++uncounted;
        EXPECT_EQ(configurations.count(expected), std::to_string(behavioural.size()));
        EXPECT_TRUE(
            given.valid.contains(bitsOf(configurations.completed(space.smallest(expected)), configurations)));
    }
    EXPECT_GT(uncounted, modelCount / 2);
}

bool holds(Expr rule, Bits bits) {
    if (rule.is(Op::Name)) return has(bits, rule.featureIndex());
    const auto isTrue = [bits](Expr operand) { return holds(operand, bits); };
    switch (rule->op) {
        case Op::Not: return !isTrue(rule[0]);
        case Op::Implies: return !isTrue(rule[0]) || isTrue(rule[1]);
        case Op::Iff: return isTrue(rule[0]) == isTrue(rule[1]);
        case Op::True:
        case Op::And: return std::ranges::all_of(rule, isTrue);
        default: return std::ranges::any_of(rule, isTrue);
    }
}

bool canAllHold(const std::vector<Rule>& rules, std::size_t features) {
    for (Bits bits = 0; bits < 1U << features; ++bits) {
        if (std::ranges::all_of(rules, [bits](const Rule& rule) { return holds(rule.condition, bits); }))
            return true;
    }
    return false;
}

TEST(Conflicts, HaveNoRuleToSpare) {
    unsigned voidCount = 0;
    for (unsigned seed = 0; seed < modelCount; ++seed) {
        const RandomModel given(seed);
        if (!given.valid.empty()) continue;
        SCOPED_TRACE(given.text);
        ++voidCount;
        const std::vector<Rule> conflict = minimalConflict(BoundModel(given.model, given.family, {}), {});
        EXPECT_FALSE(canAllHold(conflict, given.model.names.size()));
        for (std::ptrdiff_t spared = 0; spared < std::ssize(conflict); ++spared) {
            std::vector<Rule> others = conflict;
            others.erase(others.begin() + spared);
            EXPECT_TRUE(canAllHold(others, given.model.names.size()));
        }
    }
    EXPECT_GT(voidCount, 20U);
}

}  // namespace
}  // namespace fsmv
