#pragma once

#include "engine/sat/encoding/features.h"
#include "engine/sat/encoding/monitor.h"
#include "logic/sat/gate_values.h"
#include "model/passes/wide_data.h"
#include "runtime/job.h"

namespace fsmv {

/// A model made fit for a circuit, with what it takes to get back to the variables that it had.
struct PreparedModel {
    explicit PreparedModel(const Model& given);

    Exprs givenVariables;
    std::vector<std::pair<Expr, Expr>> definitions;
    std::vector<FreedInput> freedInputs;
    /// Its steps may still have sets.
    Model model;
};

/// A value for each of the given variables.
[[nodiscard]] Exprs stateIn(const GateValues<Truth>& bits, Circuit& circuit, const PreparedModel& prepared);

/// The path up to the first bad state. Empty if that has more steps than anyone can read.
[[nodiscard]] Trace traceOf(Stimulus stimulus, const Monitored& monitored, Circuit& circuit,
                            const PreparedModel& prepared);

}  // namespace fsmv
