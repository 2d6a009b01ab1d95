#include "engine/bdd/bdd_engine.h"

#include "engine/bdd/manager.h"
#include "engine/bdd/tasks/tasks.h"

namespace fsmv {

void BddEngine::work(const Job& job, std::size_t memoryBytes, const Listener& listener) {
    limitMemory(memoryBytes);
    match(
        job.task, [&](const CheckTask& task) { check(job.model, task, listener); },
        [&](const ValidateTask& task) { listener.onFindings(findFaults(job.model, task)); },
        [&](const AuditTask& task) { audit(job.model, task, listener); },
        [&](const InspectTask&) { inspect(job.model, listener); },
        [&](const ComputeTask& task) { compute(job.model, task, listener); },
        [](const SimulateTask&) { throw std::logic_error("only the SAT engine simulates"); });
}

}  // namespace fsmv
