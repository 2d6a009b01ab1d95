#include "verify/scheduler.h"

#include <gtest/gtest.h>

#include "pipeline/pipeline.h"
#include "scripted_engine.h"
#include "tuning.h"

namespace fsmv {
namespace {

constexpr std::size_t million = 1'000'000;
const RunLimits oneCore{.jobs = 1};
const RunLimits oneRemoteCore{.jobs = 1, .launcher = {"elsewhere"}};

/// Every variant satisfies its two specifications, and it needs no job to be loaded.
LoadedLine switches() {
    std::string text =
        "MODULE main VAR on : boolean; ASSIGN next(on) := on; SPEC AG (on -> AX on) SPEC AG (on -> AX AX on)";
    for (const char name : {'A', 'B', 'C', 'D', 'E'})
        text += std::string(" FEATURE ") + name + " CHANGE IMPOSE next(on) := TRUE;";
    ScriptedEngine idle(oneCore, {});
    return load({.models = {&addSource("switches", text)}}, {}, idle, idle);
}

/// One exact run on the first specification, which is needed until that is decided.
class Lone : public Batch {
public:
    Lone(const Ledger& ledger, const std::string& name, Tactic tactic, double promise = 0) : ledger_(ledger) {
        Run run = exactRun(ledger, {name, ledger.line().variants, {0}}, {.tactic = tactic});
        run.promise = promise;
        add(std::move(run));
    }
    [[nodiscard]] bool needs(const Run& /*run*/) const override { return !ledger_.open(0).empty(); }

private:
    const Ledger& ledger_;
};

/// A leader beside a helper, each of which gives a fixed reply.
struct Duel {
    Duel(const RunLimits& limits, const Reply& ofLeader, const Reply& ofHelper, Contender helping,
         double promise = 0)
        : engine(limits, [=](const Job& job, std::size_t) {
              return std::get<CheckTask>(job.task).tactic == Tactic::Searcher ? ofLeader : ofHelper;
          }) {
        Ledger ledger(loaded.line);
        Lone leader(ledger, "leader", Tactic::Searcher);
        Lone helper(ledger, "helper", Tactic::Prover, promise);
        helping.strategy = &helper;
        helping.engine = &engine;
        Scheduler(ledger, engine, {}).drive({{&leader, &engine}, helping});
        results = ledger.results();
    }

    /// Empty if no run decided anything.
    [[nodiscard]] std::string winner() const {
        const auto step = std::ranges::find_if(
            results.plan, [](const PlanStep& each) { return !each.decisions.at(0).holds.empty(); });
        return step == results.plan.end() ? "" : step->partition;
    }
    [[nodiscard]] std::ptrdiff_t runsOf(const std::string& name) const {
        return std::ranges::count(results.plan, name, &PlanStep::partition);
    }
    [[nodiscard]] double elapsed() const {
        return static_cast<double>(engine.ticks * ScriptedEngine::workPerTick);
    }

    LoadedLine loaded = switches();
    ScriptedEngine engine;
    Results results;
};

const Reply endless{Reply::never, Proved{}};
const Contender tenth{.strategy = nullptr, .engine = nullptr, .share = {.weight = 0.1}};

TEST(Scheduler, DividesACoreByWeight) {
    const Duel slowHelper(oneCore, {100 * million, Proved{}}, endless, tenth);
    EXPECT_EQ(slowHelper.winner(), "leader");
    EXPECT_NEAR(slowHelper.elapsed(), 110 * million, 2 * million);
    const Duel slowLeader(oneCore, endless, {10 * million, Proved{}}, tenth);
    EXPECT_EQ(slowLeader.winner(), "helper");
    EXPECT_NEAR(slowLeader.elapsed(), 110 * million, 8 * million);
    EXPECT_GT(slowLeader.engine.pauses, 10);
    EXPECT_EQ(slowLeader.results.plan.size(), 2) << "a paused run goes on where it was";
}

TEST(Scheduler, AddsWhatARunPromisesToItsWeight) {
    const Duel duel(oneCore, endless, {10 * million, Proved{}}, tenth, 0.4);
    EXPECT_EQ(duel.winner(), "helper");
    EXPECT_NEAR(duel.elapsed(), 30 * million, 4 * million);
}

TEST(Scheduler, PausesNothingWhileThereAreCores) {
    const Duel duel({.jobs = 2}, endless, {10 * million, Proved{}}, tenth);
    EXPECT_EQ(duel.winner(), "helper");
    EXPECT_NEAR(duel.elapsed(), 10 * million, million);
    EXPECT_EQ(duel.engine.pauses, 0);
}

TEST(Scheduler, StartsADelayedHelperOnlyAfterItsDelayOrTheOthersEnd) {
    Contender late = tenth;
    late.delay = 20 * million;
    late.share.opening = 2 * million;
    EXPECT_EQ(Duel(oneCore, {19 * million, Proved{}}, {1, Proved{}}, late).runsOf("helper"), 0);
    EXPECT_NEAR(Duel(oneCore, endless, {million, Proved{}}, late).elapsed(), 21 * million, million);
    const Duel givenUp(oneCore, {million, Undecided{"too hard"}}, {million, Proved{}}, late);
    EXPECT_EQ(givenUp.winner(), "helper");
    EXPECT_LT(givenUp.elapsed(), 3 * million);
}

TEST(Scheduler, RestartsWithLongerTurnsWhereItCannotPause) {
    const Duel duel(oneRemoteCore, {50 * million, Proved{}}, endless, tenth);
    EXPECT_EQ(duel.winner(), "leader");
    EXPECT_EQ(duel.engine.pauses, 0);
    EXPECT_GT(duel.runsOf("leader"), 1);
    EXPECT_LT(duel.elapsed(), 4 * 50 * million);
}

TEST(Scheduler, EndsAHelperThatEarnsNothingOnceItIsAlone) {
    Contender speculative = tenth;
    speculative.mustEarn = true;
    const Duel duel(oneCore, {10 * million, Undecided{"too hard"}}, endless, speculative);
    EXPECT_EQ(duel.winner(), "");
    EXPECT_EQ(duel.results.specs[0].reason, "too hard");
    EXPECT_NEAR(duel.elapsed(), 20 * million, 2 * million);
}

/// Exact runs on these specifications, which are needed until both are decided.
class Listed : public Batch {
public:
    Listed(const Ledger& ledger, Tactic tactic, const std::vector<SpecIndices>& runs) : ledger_(ledger) {
        for (const SpecIndices& specs : runs)
            add(exactRun(ledger, {"all", ledger.line().variants, specs}, {.tactic = tactic}));
    }
    [[nodiscard]] bool needs(const Run& /*run*/) const override {
        return !ledger_.open(0).empty() || !ledger_.open(1).empty();
    }

private:
    const Ledger& ledger_;
};

/// The work on one core, until all is decided.
double workWith(const ScriptedEngine::Script& script, const std::vector<SpecIndices>& ofLeader,
                const std::vector<SpecIndices>& ofHelper) {
    const LoadedLine loaded = switches();
    ScriptedEngine engine(oneCore, script);
    Ledger ledger(loaded.line);
    Listed leader(ledger, Tactic::Searcher, ofLeader);
    Listed helper(ledger, Tactic::Prover, ofHelper);
    Scheduler(ledger, engine, {}).drive({{&leader, &engine}, {&helper, &engine, {.weight = 0.1}}});
    return static_cast<double>(engine.ticks * ScriptedEngine::workPerTick);
}

bool isLeaders(const Job& job) {
    return std::get<CheckTask>(job.task).tactic == Tactic::Searcher;
}

TEST(Scheduler, TakesARunOffASpecificationThatAnotherHasDecided) {
    const auto script = [](const Job& job, std::size_t spec) {
        const bool isFirst = job.model.specs.size() == 2 && spec == 0;
        if (isLeaders(job)) return isFirst ? endless : Reply{million, Proved{}};
        return Reply{5 * million, Proved{}};
    };
    EXPECT_NEAR(workWith(script, {{0, 1}}, {{0}}), 55 * million, 8 * million);
}

TEST(Scheduler, RewardsNoHelperForWhatTheLeaderHasNotComeTo) {
    const auto script = [](const Job& job, std::size_t /*spec*/) {
        if (isLeaders(job)) return Reply{100 * million, Proved{}};
        return job.model.specs.size() == 1 ? Reply{5 * million, Proved{}} : endless;
    };
    EXPECT_NEAR(workWith(script, {{0}}, {{1}, {0, 1}}), 110 * million, 4 * million);
}

TEST(Scheduler, StopsAllAtACrash) {
    const Duel duel({.jobs = 2}, {million, std::nullopt}, endless, tenth);
    EXPECT_EQ(duel.results.failure, "it crashed");
    EXPECT_LT(duel.elapsed(), 2 * million);
}

/// The plan of `--method auto`, where a run that has features takes `familyWork` for each specification.
std::vector<PlanStep> planFor(const RunLimits& limits, std::size_t familyWork) {
    const LoadedLine loaded = switches();
    ScriptedEngine engine(limits, [&](const Job& job, std::size_t) {
        return Reply{featuresIn(job.model).size() == loaded.line.space.size() ? familyWork : million,
                     Proved{}};
    });
    Abstractions abstractions(loaded.line, /*asPrinted=*/false);
    const Results results = check(loaded, {}, abstractions, engine, engine, engine);
    for (const SpecResult& result : results.specs) EXPECT_EQ(result.holds, loaded.line.variants);
    return results.plan;
}

TEST(Portfolio, LeavesAQuickFamilyToTheExactRun) {
    const std::vector<PlanStep> plan = planFor(oneCore, tuning::strategy::stalled / 2);
    ASSERT_EQ(plan.size(), 1);
    EXPECT_EQ(plan.front().run, "family");
}

TEST(Portfolio, RefinesWhereTheExactRunStalls) {
    for (const RunLimits& limits : {oneCore, oneRemoteCore, RunLimits{.jobs = 2}, RunLimits{.jobs = 16}}) {
        const std::vector<PlanStep> plan = planFor(limits, Reply::never);
        const auto isProofByMayModel = [](const PlanStep& step) {
            return step.run == "may" && !step.decisions.at(0).holds.empty();
        };
        EXPECT_GE(std::ranges::count_if(plan, isProofByMayModel), 2) << limits.jobs << " jobs";
        EXPECT_GE(std::ranges::count(plan, "variant", &PlanStep::run), 1) << "a sample comes first";
    }
}

}  // namespace
}  // namespace fsmv
