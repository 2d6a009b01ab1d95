#include "engine/worker_engine.h"

#include <unistd.h>

#include <utility>

#include "logic/bdd/manager.h"
#include "runtime/effort.h"
#include "runtime/protocol.h"

namespace fsmv {
namespace {

std::size_t bytesForTables(std::optional<std::size_t> limit) {
    using namespace tuning::table;
    const std::size_t physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
    return static_cast<std::size_t>(limit ? shareOfMemoryLimit * *limit : shareOfPhysicalMemory * physical);
}

}  // namespace

WorkerEngine::WorkerEngine(JobRunner& runner, std::vector<std::string> command)
    : runner_(runner), command_(std::move(command)) {
    // Searches jump all over their tables, so workers gain from huge pages. glibc reads this when they
    // start.
    setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1", 0);
}

JobRunner::Id WorkerEngine::submit(Job job, Listener listener) {
    struct Progress {
        JobRunner::Id id = 0;
        std::optional<JobEnd> ownEnd;
        std::string fault;
    };
    const auto progress = std::make_shared<Progress>();
    const auto onEnd =
        std::exchange(listener.onEnd, [progress](const JobEnd& end) { progress->ownEnd = end; });
    const auto read = [this, progress, listener,
                       specCount = std::holds_alternative<SimulateTask>(job.task)
                                       ? 1
                                       : job.model.specs.size()](std::string_view line) {
        try {
            // A launcher may add lines of its own.
            if (line.starts_with('{')) decodeMessage(line, specCount, listener);
        } catch (const EngineFailure& failure) {
            progress->fault = failure.what();
            runner_.cancel(progress->id);
        }
    };
    const auto finish = [this, progress, onEnd](ProcessEnd end) {
        if (end.cause == ProcessEnd::Cause::Exited && !progress->ownEnd)
            progress->fault = "it ended without an answer";
        if (!progress->fault.empty()) end = {ProcessEnd::Cause::Failed, progress->fault, end.errors};
        onEnd(end.cause == ProcessEnd::Cause::Exited ? *progress->ownEnd : abnormalEnd(name(), end));
    };
    progress->id =
        runner_.submit({command_, encodeOrder({std::move(job), runner_.limits().memoryBytes}), read, finish});
    return progress->id;
}

void serve(std::istream& input, std::ostream& output, const Work& work) {
    const auto [job, memoryBytes] = decodeOrder(input);
    const Listener listener = encodingListener(output);
    startAccount(job.budget, [listener, told = Stage{}](std::size_t done) mutable {
        if (told != InStage::current()) listener.onStage(told = InStage::current());
        listener.onWork(done);
    });
    try {
        work(job, bytesForTables(memoryBytes), listener);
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
