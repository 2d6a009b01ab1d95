#include "engine/sat/sat_engine.h"

#include "engine/sat/encoding/monitor.h"
#include "engine/sat/tasks/tasks.h"
#include "logic/sat/solver.h"
#include "model/passes/wide_data.h"
#include "runtime/effort.h"
#include "runtime/process_status.h"
#include "tuning.h"

namespace fsmv {

std::string SatEngine::objectionTo(const Spec& spec, const Model& model) const {
    if (spec.kind == Section::Compute)
        return "the SAT engine finds no distances; --engine builtin answers COMPUTE";
    if (canMonitor(spec, model)) return {};
    return "the SAT engine checks only what a single path can violate; --engine builtin checks all of CTL*";
}

bool SatEngine::isFavouredFor(const Model& model) const {
    return hasWideData(model);
}

void SatEngine::work(const Job& job, std::size_t memoryBytes, const Listener& listener) {
    interruptSolversBy([memoryBytes, nextLook = tuning::turns::workPerReport]() mutable {
        accountFor(satWork());
        if (satWork() < nextLook) return;
        nextLook = satWork() + tuning::turns::workPerReport;
        if (ownResidentBytes() > memoryBytes) throw std::bad_alloc();
    });
    match(
        job.task, [&](const CheckTask& task) { checkBySat(job.model, task, listener); },
        [&](const ValidateTask& task) { listener.onFindings(findFaultsBySat(job.model, task)); },
        [&](const AuditTask& task) { auditBySat(job.model, task, listener); },
        [&](const InspectTask&) { checkBySat(job.model, {}, listener); },
        [](const ComputeTask&) { throw std::logic_error("only the BDD engine computes"); },
        [&](const SimulateTask& task) { listener.onTrace(0, simulateBySat(job.model, task)); });
}

}  // namespace fsmv
