#pragma once

#include "runtime/listener.h"

namespace fsmv {

void checkBySat(const Model& whole, const CheckTask& task, const Listener& listener);
/// It finds the variants without a path, but no dead ends.
void auditBySat(const Model& model, const AuditTask& task, const Listener& listener);
[[nodiscard]] FaultFindings findFaultsBySat(const Model& model, const ValidateTask& task);
[[nodiscard]] Trace simulateBySat(const Model& model, const SimulateTask& task);

}  // namespace fsmv
