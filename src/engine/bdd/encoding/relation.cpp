#include "engine/bdd/encoding/relation.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/bdd/encoding/part_order.h"
#include "logic/bdd/manager.h"
#include "mechanisms.h"

namespace fsmv {

Relation::Relation(const Layout& layout, std::vector<Bdd> parts) : layout_(layout), parts_(std::move(parts)) {
    std::erase(parts_, Bdd::constant(true));
}

Relation::Relation(const Layout& layout, std::vector<Bdd> parts, const std::vector<int>& written)
    : Relation(layout, std::move(parts)) {
    frame_ = std::make_unique<Frame>();
    for (int bit = 0; bit < layout.size(); ++bit)
        frame_->isKept.push_back(layout.useOf(bit) != Layout::Use::Input);
    for (const int bit : written) {
        frame_->isKept[bit] = frame_->isKept[bit + 1] = false;
        frame_->toNext.add(bit, bit + 1);
        frame_->toCurrent.add(bit + 1, bit);
    }
}

std::vector<Relation::Stage> Relation::stagesFor(Layout::Use leaving, int largestCluster) const {
    std::vector<bool> quantifiable;
    for (int variable = 0; variable < layout_.size(); ++variable) {
        const Layout::Use use = layout_.useOf(variable);
        quantifiable.push_back((use == leaving || use == Layout::Use::Input) &&
                               !(frame_ && frame_->isKept[variable]));
    }

    // The first stage has no cluster, and removes the variables that no part reads.
    std::vector<Stage> stages{{Bdd::constant(true), Bdd::constant(true)}};
    std::vector<std::size_t> lastStage(layout_.size());
    for (const auto& [part, support] : orderParts(parts_, layout_, leaving, quantifiable)) {
        bool joins =
            stages.size() > 1 && stages.back().cluster.nodeCount() + part.nodeCount() <= largestCluster;
        const Bdd joined = joins ? stages.back().cluster & part : Bdd::constant(true);
        joins = joins && joined.nodeCount() <= largestCluster;
        if (joins) {
            stages.back().cluster = joined;
        } else {
            stages.push_back({part, Bdd::constant(true)});
        }
        for (const int variable : support) lastStage[variable] = stages.size() - 1;
    }
    std::vector<std::vector<int>> leavingAt(stages.size());
    for (int variable = 0; variable < layout_.size(); ++variable) {
        if (quantifiable[variable]) leavingAt[lastStage[variable]].push_back(variable);
    }
    for (std::size_t stage = 0; stage < stages.size(); ++stage)
        stages[stage].quantified = Bdd::variableSet(leavingAt[stage]);
    return stages;
}

Bdd Relation::productBy(Schedule& schedule, const Bdd& states) {
    const bool goesOn = schedule.interrupted.stagesDone > 0 && schedule.interrupted.states == states;
    Partial step = goesOn ? std::exchange(schedule.interrupted, {}) : Partial{states, states};
    try {
        for (; step.stagesDone < schedule.stages.size(); ++step.stagesDone) {
            const Stage& stage = schedule.stages[step.stagesDone];
            step.product = step.product.andExists(stage.cluster, stage.quantified);
        }
    } catch (...) {
        schedule.interrupted = std::move(step);
        throw;
    }
    return step.product;
}

Bdd Relation::apply(Schedule& schedule, const Bdd& states) const {
    if (schedule.stages.empty())
        schedule.stages = stagesFor(schedule.leaving, tuning::search::largestCluster);
    const std::size_t start = bddWork();
    Bdd result = productBy(schedule, states);
    const std::size_t work = bddWork() - start;
    schedule.spent += work;
    // A search of a few steps would not earn the trial back, and a cheap step would tell nothing.
    if (work >= schedule.spent / ++schedule.stepsTaken && schedule.stages.size() > 2 &&
        schedule.spent >= std::max({tuning::search::leastWorkForTrial, 3 * work, 4 * schedule.spentAtTrial}))
        tryLargerClusters(schedule, {states, result}, work);
    return result;
}

void Relation::tryLargerClusters(Schedule& schedule, const Partial& step, std::size_t workToBeat) const {
    using namespace tuning::search;
    schedule.spentAtTrial = schedule.spent;
    Schedule coarser{schedule.leaving};
    const std::size_t allowance = std::max(workToBeat, schedule.spent / workPerUnitClustered);
    const auto build = [&] {
        coarser.stages = stagesFor(schedule.leaving, static_cast<int>(allowance / workPerClusterNode));
    };
    if (!endsWithin(allowance, build) || coarser.stages.size() >= schedule.stages.size()) return;
    const std::optional<Bdd> again = withinWork(workToBeat, [&] { return productBy(coarser, step.states); });
    if (!again) return;
    FSMV_ASSERT(*again == step.product);
    noteUse(Mechanism::LargerClusters);
    schedule.stages = std::move(coarser.stages);
    schedule.interrupted = {};
}

Bdd Relation::image(const Bdd& states, const Bdd& onStep) {
    const Bdd next = apply(forward_, states & onStep);
    return frame_ ? frame_->toCurrent(next) : layout_.toCurrent(next);
}

Bdd Relation::preimage(const Bdd& states, const Bdd& onStep) {
    return apply(backward_, (frame_ ? frame_->toNext(states) : layout_.toNext(states)) & onStep);
}

void Relation::forgetInterruptedSteps() {
    forward_.interrupted = backward_.interrupted = {};
}

Bdd Relation::steps(const Bdd& onStep) const {
    return std::accumulate(parts_.begin(), parts_.end(), onStep, std::bit_and{});
}

}  // namespace fsmv
