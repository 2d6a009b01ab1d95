// What happens only in searches too long for a test, brought about early.
#include <cstdlib>

#include "engine/bdd/search/pruned_relation.h"
#include "engine/bdd/search/saturation.h"
#include "logic/bdd/manager.h"
#include "logic/bdd/sifting_policy.h"
#include "runtime/work_shares.h"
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
        INVARSPEC a = 7 INVARSPEC go INVARSPEC a < 4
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
    // The fewer states are asked about, the narrower the steps that it takes; and then the wider again.
    const Bdd few = reachable & encoder.condition(model.specs[2].formula);
    for (const Bdd& among : {reachable, reachable, few, few & states, reachable}) {
        const Bdd sources = pruned.preimage(states, onStep, [&] { return among; }) & among;
        if (sources != (system.relation.preimage(states & reachable, onStep) & among)) return false;
        if (pruned.image(among, [&] { return among; }) != (system.relation.image(among) & system.invariant))
            return false;
        states |= sources;
    }
    return pruned.isInUse();
}

// A search may reorder the variables, so it gets a process of its own.
TEST(PrunedRelation, TakesTheSameSteps) {
    EXPECT_EXIT(std::_Exit(prunedRelationAgrees() ? 0 : 1), testing::ExitedWithCode(0), "");
}

bool saturationAgrees(const std::string& steps) {
    const Model model = familyOf(
                            "MODULE main VAR a : 0..3; b : 0..3; c : 0..3; d : 0..3; e : 0..3;"
                            "INIT a = 0 & b = 0 & c = 0 & d = 0 & e = 0 INVAR a + e != 5 " +
                            steps)
                            .model;
    const Layout layout(model);
    Encoder encoder(layout);
    System system = encodeSystem(model, layout, encoder);
    Bdd reached = system.initial;
    for (int step = 0; step < 20; ++step) reached |= system.relation.image(reached) & system.invariant;
    const Bdd goal = reached & Bdd::literal(system.fields[4]->bits[1]);
    Bdd leading = goal;
    for (int step = 0; step < 20; ++step) leading |= system.relation.preimage(leading) & reached;
    Saturation forward(system.events(), Direction::Forward, system.initial);
    Saturation backward(system.events(), Direction::Backward, goal);
    for (std::size_t allowance = 1; !forward.advance(system.invariant, allowance);) allowance *= 2;
    for (std::size_t allowance = 1; !backward.advance(reached, allowance);) allowance *= 2;
    const auto writesOneVariable = [](const Event& event) { return event.written.size() == 2; };
    return system.events().all().size() == 5 &&
           std::ranges::all_of(system.events().all(), writesOneVariable) && reached != system.initial &&
           leading != goal && forward.reached() == reached && backward.reached() == leading;
}

TEST(Saturation, DividesStepsByAScheduler) {
    const std::string steps =
        "IVAR turn : 0..4; ASSIGN next(a) := turn = 0 & a < 3 ? a + 1 : a; next(b) := turn = 1 & b < a ? b + "
        "1 : b;"
        "next(c) := turn = 2 & c < b ? c + 1 : c; next(d) := turn = 3 & d < c ? d + 1 : d;"
        "next(e) := turn = 4 & e < d ? e + 1 : e;";
    EXPECT_EXIT(std::_Exit(saturationAgrees(steps) ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(Saturation, FindsTheEventsOfADisjunction) {
    std::string steps = "TRANS FALSE";
    for (const char mover : std::string("abcde")) {
        steps += " | TRUE";
        for (const char name : std::string("abcde"))
            steps += fmt::format(" & next({0}) = {0} + {1}", name, name == mover ? 1 : 0);
    }
    EXPECT_EXIT(std::_Exit(saturationAgrees(steps) ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(Saturation, FindsTheEventsOfInputsThatExcludeEachOther) {
    std::string steps = "TRANS count(ga, gb, gc, gd, ge) = 1";
    for (const char name : std::string("abcde"))
        steps +=
            fmt::format(" IVAR g{0} : boolean; ASSIGN next({0}) := g{0} & {0} < 3 ? {0} + 1 : {0};", name);
    EXPECT_EXIT(std::_Exit(saturationAgrees(steps) ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(Saturation, FindsWhatOnlySeveralConstraintsTogetherKeep) {
    const std::string steps =
        "TRANS next(a) >= a & next(b) >= b & next(c) >= c & next(d) >= d & next(e) >= e & next(b) <= a "
        "TRANS next(a) + next(b) + next(c) + next(d) + next(e) = a + b + c + d + e + 1";
    EXPECT_EXIT(std::_Exit(saturationAgrees(steps) ? 0 : 1), testing::ExitedWithCode(0), "");
}

TEST(WorkShares, FollowTheWeightsAndTheRewards) {
    WorkShares shares({{}, {.weight = 0.1, .opening = 100}, {.weight = 0}});
    shares.chargeRest(0, 10'000);
    shares.keepUp(1, 0);
    EXPECT_DOUBLE_EQ(shares.leadOver(1, 0), 100) << "it has saved up only its opening";
    shares.charge(1, 99);
    EXPECT_EQ(shares.next(), 1);
    shares.charge(1, 101);
    EXPECT_EQ(shares.inOrder(), (std::vector<std::size_t>{0, 1, 2}));
    shares.reward(1, 300);
    EXPECT_EQ(shares.next(), 1);
    EXPECT_DOUBLE_EQ(shares.debtOf(1), -100);
    for (int turn = 0; turn < 11'000; ++turn) shares.charge(shares.next(), 10);
    EXPECT_NEAR(shares.spentBy(1), 10'400, 30);
    EXPECT_EQ(shares.spentBy(2), 0);
}

}  // namespace
}  // namespace fsmv
