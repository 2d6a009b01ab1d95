#include "engine/bdd/encoding/relation.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "logic/bdd/manager.h"
#include "mechanisms.h"

namespace fsmv {
namespace {

/// A greedy schedule in the manner of IWLS95: next comes the part that lets the most variables go and brings
/// in the fewest.
std::vector<std::size_t> orderParts(const std::vector<std::vector<int>>& supports,
                                    const std::vector<bool>& quantifiable, std::vector<bool> present) {
    std::vector<std::size_t> order(supports.size());
    std::iota(order.begin(), order.end(), 0);
    if (supports.size() > tuning::search::mostPartsSorted) return order;
    std::vector<int> users(quantifiable.size());
    for (const auto& support : supports) {
        for (const int variable : support) ++users[variable];
    }
    const auto gain = [&](std::size_t part) {
        double score = 0;
        for (const int variable : supports[part]) {
            if (quantifiable[variable]) score += 1.0 / (users[variable] * users[variable]);
            if (!present[variable]) score -= 1;
        }
        return score;
    };
    for (auto place = order.begin(); place != order.end(); ++place) {
        const auto best = std::ranges::max_element(place, order.end(), {}, gain);
        std::rotate(place, best, best + 1);
        for (const int variable : supports[*place]) {
            --users[variable];
            present[variable] = true;
        }
    }
    return order;
}

}  // namespace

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
    std::vector<bool> present;
    for (int variable = 0; variable < layout_.size(); ++variable) {
        const Layout::Use use = layout_.useOf(variable);
        quantifiable.push_back((use == leaving || use == Layout::Use::Input) &&
                               !(frame_ && frame_->isKept[variable]));
        present.push_back(use == leaving || use == Layout::Use::Frozen);
    }
    std::vector<std::vector<int>> supports;
    for (const Bdd& part : parts_) supports.push_back(part.support());

    // The first stage has no cluster, and removes the variables that no part reads.
    std::vector<Stage> stages{{Bdd::constant(true), Bdd::constant(true)}};
    std::vector<std::size_t> lastStage(layout_.size());
    for (const std::size_t part : orderParts(supports, quantifiable, present)) {
        bool joins = stages.size() > 1 &&
                     stages.back().cluster.nodeCount() + parts_[part].nodeCount() <= largestCluster;
        const Bdd joined = joins ? stages.back().cluster & parts_[part] : Bdd::constant(true);
        joins = joins && joined.nodeCount() <= largestCluster;
        if (joins) {
            stages.back().cluster = joined;
        } else {
            stages.push_back({parts_[part], Bdd::constant(true)});
        }
        for (const int variable : supports[part]) lastStage[variable] = stages.size() - 1;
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
    // A search of a few steps would not earn the trial back.
    if (work < schedule.workForTrial || schedule.spent < 3 * work || parts_.size() < 2) return result;

    schedule.workForTrial = 4 * work;
    Schedule coarser{schedule.leaving};
    const std::optional<Bdd> again = withinWork(work, [&] {
        coarser.stages =
            stagesFor(schedule.leaving, static_cast<int>(work / tuning::search::workPerClusterNode));
        return productBy(coarser, states);
    });
    FSMV_ASSERT(!again || *again == result);
    if (!again) return result;
    noteUse(Mechanism::LargerClusters);
    schedule.stages = std::move(coarser.stages);
    schedule.interrupted = {};
    return result;
}

Bdd Relation::image(const Bdd& states, const Bdd& onStep) {
    const Bdd next = apply(forward_, states & onStep);
    return frame_ ? frame_->toCurrent(next) : layout_.toCurrent(next);
}

Bdd Relation::preimage(const Bdd& states, const Bdd& onStep) {
    return apply(backward_, (frame_ ? frame_->toNext(states) : layout_.toNext(states)) & onStep);
}

Bdd Relation::steps(const Bdd& onStep) const {
    return std::accumulate(parts_.begin(), parts_.end(), onStep, std::bit_and{});
}

}  // namespace fsmv
