// The named configurations of a worker. One that is alone hedges, and rivals in a race each go one way.
#pragma once

#include <array>
#include <cstdint>

namespace fsmv {

enum class Tactic : std::uint8_t { Balanced, Searcher, Prover };

/// The weights with which the SAT provers share a worker.
struct ProverWeights {
    double boundedModelChecking;
    double ic3;
    double ic3WithCtg;
    double explicitSearch = 0;
};

struct TacticRow {
    /// Of a BDD worker's work, for the reachable states. They can shrink every other set, or cost more than
    /// all else.
    double forwardShare;
    /// Each IC3 is by far the better on some models, the plain one more often.
    ProverWeights forOneVariant;
    /// A family needs a search and a proof in one worker, since the proof must leave out the refuted
    /// variants.
    ProverWeights forFamily;
    /// It takes the specifications from the last, so that two rivals meet in the middle.
    bool startsFromLast = false;
};

[[nodiscard]] inline const TacticRow& rowOf(Tactic tactic) {
    static constexpr std::array<TacticRow, 3> rows{{
        {.forwardShare = 0.5, .forOneVariant = {0.4, 0.45, 0.15, 1}, .forFamily = {0.4, 0.45, 0.15}},
        {.forwardShare = 0.95, .forOneVariant = {0.85, 0, 0.15, 2}, .forFamily = {0.7, 0, 0.3}},
        {.forwardShare = 0,
         .forOneVariant = {0.05, 0.95, 0},
         .forFamily = {0.3, 0.7, 0},
         .startsFromLast = true},
    }};
    return rows.at(static_cast<std::size_t>(tactic));
}

inline constexpr std::array racingTactics{Tactic::Searcher, Tactic::Prover};

}  // namespace fsmv
