#include "engine/bdd/worker.h"

#include "engine/bdd/manager.h"
#include "engine/bdd/tasks/audit.h"
#include "engine/bdd/tasks/checker.h"
#include "engine/bdd/tasks/faults.h"
#include "runtime/effort.h"
#include "runtime/protocol.h"

namespace fsmv {

void runWorker(std::istream& input, std::ostream& output) {
    const auto [job, memoryBytes] = decodeOrder(input);
    const Listener listener = encodingListener(output);
    limitMemory(memoryBytes);
    startAccount(job.budget, listener.onWork);
    try {
        switch (job.task) {
            case Task::Check: check(job, listener); break;
            case Task::Validate: findFaults(job, listener); break;
            case Task::Audit:
            case Task::Vacuity: audit(job, listener); break;
        }
        listener.onEnd({});
    } catch (const InputError& error) {
        encodeInputError(output, error);
    } catch (const OutOfBudget& limit) {
        listener.onEnd({JobEnd::Cause::Limit, limit.what()});
    } catch (const BddFailure& failure) {
        listener.onEnd({failure.outOfSpace() ? JobEnd::Cause::Limit : JobEnd::Cause::Failed, failure.what()});
    } catch (const std::bad_alloc&) {
        listener.onEnd({JobEnd::Cause::Limit, "the built-in engine ran out of memory"});
    }
}

}  // namespace fsmv
