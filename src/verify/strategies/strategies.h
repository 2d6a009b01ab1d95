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
};

using Partitions = std::vector<Partition>;

/// All variants at once, on an engine that gives sets. With `triesMayModel`, a brief try at that joins the
/// race where there are many features.
[[nodiscard]] std::unique_ptr<Strategy> race(const Situation& situation, const Partitions& parts,
                                             bool triesMayModel);

/// All variants at once, on an engine that gives no sets. Most of a violating family stays unknown.
[[nodiscard]] std::unique_ptr<Strategy> yesOrNo(const Situation& situation, const Partitions& parts);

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

/// Abstracts, and refines until everything is decided.
[[nodiscard]] std::unique_ptr<Strategy> refinement(const Situation& situation, const Partitions& parts,
                                                   RefinementRole role);

/// An exact run on each of up to `pieces` parts, for the specifications on which another strategy stalls.
[[nodiscard]] std::unique_ptr<Strategy> division(const Situation& situation, const Partition& part,
                                                 std::size_t pieces);

/// The paper's method. Its verdicts are unsound.
[[nodiscard]] std::unique_ptr<Strategy> asPrinted(const Situation& situation, const Partitions& parts);

}  // namespace fsmv
