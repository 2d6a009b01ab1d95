// The mechanisms that only a threshold brings into play. Tests ask which of them a run has used.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <functional>
#include <string_view>

namespace fsmv {

// clang-format off
/// A search or a prover counts only once it has given an answer.
enum class Mechanism : std::uint8_t {
    Sifting, Saturation, Pruning, LargerClusters, PostponedStep, PostponedSpecification, ForwardCheck,
    BoundedModelChecking, KInduction, Ic3, Ic3WithCtg, EasierModel,
    ExplicitSearch, SecondHalf, SpeculativeMayRun, RefinementOfStalledRun, OwnOrder, Pausing, Restart
};
inline constexpr std::array<std::string_view, 19> mechanismNames{
    "sifting", "saturation", "pruning", "larger clusters", "postponed step", "postponed specification",
    "forward check", "bounded model checking", "k-induction", "IC3", "IC3 with CTGs",
    "IC3 on an easier model", "explicit-state search", "fallback to SAT", "speculative may run",
    "refinement of a stalled run", "own order", "pausing", "restart"};
// clang-format on

/// In this process and in its workers, which tell of each first use.
inline std::bitset<mechanismNames.size()> mechanismsUsed;
inline std::function<void(Mechanism)> onFirstUse = [](Mechanism) {};

inline void noteUse(Mechanism mechanism) {
    if (mechanismsUsed.test(static_cast<std::size_t>(mechanism))) return;
    mechanismsUsed.set(static_cast<std::size_t>(mechanism));
    onFirstUse(mechanism);
}

}  // namespace fsmv
