#include "engine/sat/provers/unrolling.h"

namespace fsmv {

Unrolling::Unrolling(const Problem& problem, Start start) : start_(start) {
    for (const Latch& latch : problem.latches) latches_.emplace(latch.now.node(), latch);
}

std::optional<Gate> Unrolling::known(std::size_t step, Gate gate) const {
    if (gate.isConstant()) return gate;
    const auto copy = copies_[step].find(gate.node());
    return copy == copies_[step].end() ? std::nullopt
                                       : std::optional(copy->second.negatedIf(gate.isNegated()));
}

Gate Unrolling::at(std::size_t step, Gate gate) {
    copies_.resize(std::max(copies_.size(), step + 1));
    free_.resize(copies_.size());
    std::size_t made = 0;
    for (std::vector<std::pair<std::size_t, Gate>> open{{step, gate}}; !open.empty();) {
        const auto [time, node] = open.back();
        if (known(time, node)) {
            open.pop_back();
        } else if (const std::optional<Gate> copy = copyOf(time, Gate::ofNode(node.node()), open)) {
            copies_[time].emplace(node.node(), *copy);
            ++made;
        }
    }
    addSatWork(made);
    return known(step, gate).value();
}

std::optional<Gate> Unrolling::copyOf(std::size_t step, Gate node,
                                      std::vector<std::pair<std::size_t, Gate>>& open) {
    const auto need = [&](std::size_t time, Gate gate) {
        const std::optional<Gate> copy = known(time, gate);
        if (!copy) open.emplace_back(time, gate);
        return copy;
    };
    if (node.isAnd()) {
        const std::optional<Gate> left = need(step, node.left());
        if (!left || isFalse(*left)) return left;
        const std::optional<Gate> right = need(step, node.right());
        return right ? std::optional(*left & *right) : std::nullopt;
    }
    if (const auto latch = latches_.find(node.node()); latch != latches_.end()) {
        if (step > 0) return need(step - 1, latch->second.next);
        if (start_ == Start::Initial && latch->second.initially)
            return Gate::constant(*latch->second.initially);
    }
    free_[step].push_back(node);
    return Gate::variable();
}

Stimulus Unrolling::stimulusIn(const Solver& solver, std::size_t length) const {
    Stimulus stimulus(length);
    for (std::size_t step = 0; step < length; ++step) {
        for (const Gate leaf : free_[step]) {
            if (solver.valueOf(copies_[step].at(leaf.node()))) stimulus[step].push_back(leaf);
        }
    }
    return stimulus;
}

}  // namespace fsmv
