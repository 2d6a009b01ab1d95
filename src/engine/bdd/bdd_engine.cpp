#include "engine/bdd/bdd_engine.h"

#include "engine/bdd/manager.h"
#include "engine/bdd/tasks/audit.h"
#include "engine/bdd/tasks/checker.h"
#include "engine/bdd/tasks/faults.h"
#include "engine/bdd/tasks/inspection.h"

namespace fsmv {

void BddEngine::work(const Job& job, std::size_t memoryBytes, const Listener& listener) {
    limitMemory(memoryBytes);
    switch (job.task) {
        case Task::Check: return check(job, listener);
        case Task::Validate: return findFaults(job, listener);
        case Task::Audit:
        case Task::Vacuity: return audit(job, listener);
        case Task::Inspect: return inspect(job, listener);
        case Task::Simulate: throw std::logic_error("only the SAT engine simulates");
    }
}

}  // namespace fsmv
