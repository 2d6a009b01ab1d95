#include "engine/sat/provers/lifter.h"

#include <algorithm>
#include <limits>

#include "syntax/assertion.h"

namespace fsmv {
namespace {

/// An input or a constant justifies a value at no cost.
constexpr float costless = std::numeric_limits<float>::infinity();

}  // namespace

Lifter::Lifter(const Problem& problem) : entries_(Gate::nodeCount()) {
    for (const Latch& latch : problem.latches) entries_[latch.now.node()].isLatch = true;
    entries_.front().worth = costless;
}

Gate Lifter::falseOperandOf(Gate gate) const {
    const Gate left = gate.left();
    const Gate right = gate.right();
    if (valueOf(left) || valueOf(right)) return valueOf(left) ? right : left;
    if (entries_[left.node()].justifiedIn == round_) return left;
    if (entries_[right.node()].justifiedIn == round_) return right;
    return entries_[left.node()].worth >= entries_[right.node()].worth ? left : right;
}

void Lifter::evaluate(const Solver& solver, const Gates& targets, const std::vector<float>& activity,
                      Gates& inputs) {
    const auto isDone = [this](Gate gate) {
        return gate.isConstant() || entries_[gate.node()].evaluatedIn == round_;
    };
    std::size_t visits = 0;
    for (Gates open = targets; !open.empty(); ++visits) {
        const Gate gate = Gate::ofNode(open.back().node());
        Entry& entry = entries_[gate.node()];
        if (isDone(gate)) {
            open.pop_back();
            continue;
        }
        if (!gate.isAnd()) {
            entry.value = solver.valueOf(gate);
            entry.worth = entry.isLatch ? activity[gate.node()] : costless;
            if (!entry.isLatch && entry.value) inputs.push_back(gate);
        } else if (!isDone(gate.left()) || !isDone(gate.right())) {
            open.push_back(isDone(gate.left()) ? gate.right() : gate.left());
            continue;
        } else {
            entry.value = valueOf(gate.left()) && valueOf(gate.right());
            entry.worth = entry.value ? std::min(entries_[gate.left().node()].worth,
                                                 entries_[gate.right().node()].worth)
                                      : entries_[falseOperandOf(gate).node()].worth;
        }
        entry.evaluatedIn = round_;
    }
    addSatWork(visits / 16);
}

Lifter::Lifted Lifter::lift(const Solver& solver, const Gates& targets, const std::vector<float>& activity) {
    ++round_;
    Lifted lifted;
    evaluate(solver, targets, activity, lifted.inputs);
    FSMV_ASSERT(std::ranges::all_of(targets, [this](Gate target) { return valueOf(target); }));
    for (Gates open = targets; !open.empty();) {
        const Gate gate = Gate::ofNode(open.back().node());
        open.pop_back();
        Entry& entry = entries_[gate.node()];
        if (entry.justifiedIn == round_ || entry.worth == costless) continue;
        entry.justifiedIn = round_;
        if (entry.isLatch) {
            lifted.cube.push_back(gate.negatedIf(!entry.value));
        } else if (entry.value) {
            open.insert(open.end(), {gate.left(), gate.right()});
        } else {
            open.push_back(falseOperandOf(gate));
        }
    }
    std::ranges::sort(lifted.cube);
    return lifted;
}

}  // namespace fsmv
