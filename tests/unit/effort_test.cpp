// What happens only in searches too long for a test, brought about early.
#include <cstdlib>

#include "engine/bdd/search/pruned_relation.h"
#include "logic/bdd/manager.h"
#include "logic/bdd/sifting_policy.h"
#include "support.h"

namespace fsmv {
namespace {

/// Two words are equal. With one wholly above the other, that takes exponentially many nodes.
Bdd equalWords(int width) {
    Bdd equal = Bdd::constant(true);
    for (int bit = 0; bit < width; ++bit) equal &= iff(Bdd::literal(bit), Bdd::literal(width + bit));
    return equal;
}

TEST(Work, AnOperationIsGivenUpAndLeavesTheTableUsable) {
    useBddVariables(80);
    EXPECT_FALSE(withinWork(1000, [] { return equalWords(40); }));
    EXPECT_EQ(withinWork(100'000, [] { return equalWords(3); }).value().nodeCount(), 21);
}

TEST(SiftingPolicy, WaitsLongerAfterAPoorGain) {
    for (const int left : {100, 900}) {
        SiftingPolicy policy(10, 0);
        EXPECT_FALSE(policy.isDue(1000, 1000));
        policy.beforeSifting(1000, 100'000);
        policy.afterSifting(left, 110'000);
        EXPECT_EQ(policy.isDue(1000, 135'000), left == 100);
        EXPECT_EQ(policy.isDueAfterStep(1000, 10'000), left == 100);
    }
}

bool prunedRelationAgrees() {
    const Model model = familyOf(R"(
        MODULE main IVAR go : boolean; VAR a : 0..15; b : 0..15; c : 0..15;
        ASSIGN next(a) := go ? (a + b + 1) mod 16 : a; next(b) := next(a); next(c) := (next(a) + c - b + 16) mod 16;
        INIT a = b & b = c INVAR a != 6
        INVARSPEC a = 7 INVARSPEC go
    )")
                            .model;
    const Layout layout(model);
    Encoder encoder(layout);
    System system = encodeSystem(model, layout, encoder);
    // No step leaves the initial states.
    const Bdd reachable = system.initial;
    PrunedRelation pruned(system, reachable, 0);
    const Bdd onStep = encoder.condition(model.specs[1].formula);
    Bdd states = encoder.condition(model.specs[0].formula);
    for (int step = 0; step < 4; ++step) {
        const Bdd sources = pruned.before(states, onStep);
        if (sources != (system.relation.preimage(states & reachable, onStep) & reachable)) return false;
        states |= sources;
    }
    return pruned.isInUse() &&
           pruned.after(states & reachable) == (system.relation.image(states & reachable) & system.invariant);
}

// A search may reorder the variables, so it gets a process of its own.
TEST(PrunedRelation, TakesTheSameSteps) {
    EXPECT_EXIT(std::_Exit(prunedRelationAgrees() ? 0 : 1), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace fsmv
