#pragma once

#include "runtime/listener.h"

namespace fsmv {

/// Answers each specification with the exact set of configurations that violate it.
void check(const Model& model, const CheckTask& task, const Listener& listener);

/// Divides the configurations by the value of each COMPUTE.
void compute(const Model& model, const ComputeTask& task, const Listener& listener);

/// Reports its findings again as they grow, so a budget that runs out loses only the later ones.
void audit(const Model& model, const AuditTask& task, const Listener& listener);

/// Like NuSMV, it counts unreachable states too. For a fault in a selected configuration it throws an
/// `InputError`, with a state that shows it.
[[nodiscard]] FaultFindings findFaults(const Model& model, const ValidateTask& task);

/// Finds all reachable states once, answers each invariant from them, and counts them.
void inspect(const Model& original, const Listener& listener);

}  // namespace fsmv
