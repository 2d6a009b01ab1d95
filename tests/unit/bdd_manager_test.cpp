#include <gtest/gtest.h>

#include <random>

#include "logic/bdd/buddy.h"
#include "logic/bdd/manager.h"

namespace fsmv {
namespace {

constexpr int pairCount = 15;

/// Exponential in the order of the variables, and linear once sifting has put each pair together.
Bdd pairsAreEqual() {
    Bdd equal = Bdd::constant(true);
    for (int i = 0; i < pairCount; ++i) equal &= iff(Bdd::literal(i), Bdd::literal(pairCount + i));
    return equal;
}

/// Returns whether sifting has happened, and the table is still right.
bool siftsWithSpentAllowance() {
    useBddVariables(2 * pairCount);
    std::vector<VariableBlock> blocks(std::size_t{2} * pairCount);
    for (int i = 0; i < 2 * pairCount; ++i) blocks[i] = {i, i};
    prepareForSearch(blocks);
    const Bdd equal = pairsAreEqual();
    const int nodesBefore = equal.nodeCount();
    const double sizeBefore = equal.logSize();
    for (int shift = 1; !maySiftBetweenSteps(); ++shift)
        static_cast<void>((equal ^ Bdd::literal(2 * pairCount - 1 - shift % pairCount)) &
                          Bdd::literal(shift % 7, /*value=*/false));
    // Enough for the collection before the sifting, but not for the one that ends it.
    static_cast<void>(withinWork(1, [&] {
        siftIfDue(nodesBefore, SIZE_MAX);
        return Bdd();
    }));
    return equal.nodeCount() == 3 * pairCount && equal.logSize() == sizeBefore && equal == pairsAreEqual();
}

// The table and its order are the process's, so this runs in one of its own.
TEST(BddManagerDeathTest, NoLimitStrikesWithinSifting) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    EXPECT_EXIT(std::_Exit(siftsWithSpentAllowance() ? 0 : 1), testing::ExitedWithCode(0), "");
}

/// The inner diagram is held from outside too, and its node comes after the outer one's in the table.
bool reorderingKeepsNestedDiagrams() {
    constexpr int variables = 8;
    useBddVariables(variables);
    bdd_varblockall();
    std::mt19937 random(1);
    for (int round = 0; round < 300; ++round) {
        std::array<Bdd, 6> literals;
        for (Bdd& each : literals) each = Bdd::literal(static_cast<int>(random() % variables));
        Bdd filler = literals[3] ^ literals[4] ^ literals[5];
        const Bdd inner = literals[0] ^ literals[1];
        filler = Bdd();
        bdd_gbc();
        const Bdd outer = literals[2] & inner;
        bdd_reorder(BDD_REORDER_RANDOM);
        if (outer != (literals[2] & (literals[0] ^ literals[1]))) return false;
    }
    return true;
}

TEST(BddManagerDeathTest, ReorderingKeepsNestedDiagrams) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    EXPECT_EXIT(std::_Exit(reorderingKeepsNestedDiagrams() ? 0 : 1), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace fsmv
