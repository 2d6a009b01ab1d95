// The ways to decide specifications. Each source file beside this one has one.
#pragma once

#include <memory>

#include "verify/strategy.h"

namespace fsmv {

/// What a strategy may look at. It outlives the strategy.
struct Situation {
    const Ledger& ledger;
    const Engine& engine;
    Abstractions& abstractions;
    std::size_t cores;
    bool wantsTraces;
    /// An exact run has stalled once it has put this much work into one specification.
    std::size_t patience;
    /// The user will read the abstractions, so each needs both of its models.
    bool showsAbstractions;
};

using Partitions = std::vector<Partition>;

/// Whether a brief try at the may model joins a race, where there are many features.
enum class MayModel : std::uint8_t { Skip, Try };

/// All variants at once. On an engine that gives no sets, most of a violating family stays unknown.
[[nodiscard]] std::unique_ptr<Strategy> race(const Situation& situation, const Partitions& parts,
                                             MayModel mayModel);

/// One variant at a time.
[[nodiscard]] std::unique_ptr<Strategy> enumeration(const Situation& situation, const Partition& part);

/// At most a may run and a must run for each part.
[[nodiscard]] std::unique_ptr<Strategy> singleAbstraction(const Situation& situation,
                                                          const Partitions& parts);

enum class RefinementRole : std::uint8_t {
    Alone,         ///< it takes every specification, and checks a part of a few variants exactly
    ToTheEnd,      ///< the same, but it abstracts all that is more than one variant
    WhereStalled,  ///< it takes the specifications on which another strategy's run makes no headway
};

/// Counterexample-guided abstraction refinement (CEGAR), until everything is decided.
[[nodiscard]] std::unique_ptr<Strategy> refinement(const Situation& situation, const Partitions& parts,
                                                   RefinementRole role);

/// The paper's method. Its verdicts are unsound.
[[nodiscard]] std::unique_ptr<Strategy> asPrinted(const Situation& situation, const Partitions& parts);

}  // namespace fsmv
