// Specifications as bad states.
#pragma once

#include "engine/sat/encoding/circuit.h"

namespace fsmv {

/// A circuit's paths, watched for a violation of one specification.
struct Monitored {
    Problem problem;
    /// For a lasso: a latch that is true after the state that the last one repeats.
    std::optional<Gate> isInLoop{};
    /// The violation includes the step out of the last state.
    bool takesLastStep = false;
    /// The condition that is false in the last state, if that is all there is to the violation.
    Expr falseAtEnd{};
};

/// Whether one path can show each violation of `spec`.
[[nodiscard]] bool canMonitor(const Spec& spec, const Model& model);

/// Whether a violation must be shown as a loop: by its formula, or because a finite path might not go on
/// fairly.
[[nodiscard]] bool needsLoop(const Spec& spec, const Model& model);

/// Its bad states can be reached exactly if `spec` is violated. `asLoop` is what `needsLoop` says of the
/// model as it was given, on which the trace is replayed.
[[nodiscard]] Monitored monitored(const Spec& spec, Circuit& circuit, bool asLoop);

/// Its bad states can be reached if `spec` is violated, and are easier to rule out: it asks neither for a
/// loop nor for fairness. Absent if the formula itself needs a loop.
[[nodiscard]] std::optional<Monitored> monitoredWithoutLoop(const Spec& spec, Circuit& circuit);

/// If `spec` is violated, one of these has an endless path as it describes. They leave COMPASSION out.
[[nodiscard]] std::vector<Hazard> endlessHazards(const Spec& spec, Circuit& circuit);

}  // namespace fsmv
