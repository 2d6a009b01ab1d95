// A way to answer a `Problem`, a little at a time, so that several can take turns.
#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "engine/sat/encoding/problem.h"

namespace fsmv {

class Prover {
public:
    struct Working {};
    /// No bad state can be reached. A fresh solver has confirmed the proof.
    struct Safe {};
    /// It can do no more.
    struct Exhausted {};
    using Progress = std::variant<Working, Safe, Exhausted, Stimulus>;

    Prover() = default;
    virtual ~Prover() = default;
    Prover(const Prover&) = delete;
    Prover& operator=(const Prover&) = delete;

    /// After a stimulus that leads to a bad state, `restrictTo` must rule that out.
    virtual Progress advance() = 0;
    /// From now on only paths count on which `allowed` is true. It reads only latches that never change, so
    /// all that has been learnt still holds.
    virtual void restrictTo(Gate allowed) = 0;
};

/// Bounded model checking, which finds shortest paths. With a part of its effort it tries k-induction.
[[nodiscard]] std::unique_ptr<Prover> boundedModelChecker(const Problem& problem);

/// IC3 or PDR, after Bradley, and after Een, Mishchenko and Brayton.
[[nodiscard]] std::unique_ptr<Prover> plainIc3(const Problem& problem);
/// The same, but it blocks counterexamples to generalisation (CTGs), after Hassan, Bradley and Somenzi.
[[nodiscard]] std::unique_ptr<Prover> ic3WithCtg(const Problem& problem);

/// Lists the reachable states, which suits long paths with little choice. It proves that no hazard comes
/// about, or gives up: counterexamples are left to the others. It asks for the hazards at its first turn.
[[nodiscard]] std::unique_ptr<Prover> explicitStateSearch(std::function<std::vector<Hazard>()> encodeHazards);

}  // namespace fsmv
