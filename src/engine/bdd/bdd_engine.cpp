#include "engine/bdd/bdd_engine.h"

#include <utility>

#include "runtime/protocol.h"

namespace fsmv {

BddEngine::BddEngine(JobRunner& runner, std::string program) : runner_(runner), program_(std::move(program)) {
    // BDD operations jump all over their tables, so workers gain from huge pages. glibc reads this when they
    // start.
    setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1", 0);
}

JobRunner::Id BddEngine::submit(Job job, Listener listener) {
    struct Progress {
        JobRunner::Id id = 0;
        std::optional<JobEnd> ownEnd;
        std::string fault;
    };
    const auto progress = std::make_shared<Progress>();
    const auto onEnd =
        std::exchange(listener.onEnd, [progress](const JobEnd& end) { progress->ownEnd = end; });
    const auto read = [this, progress, listener, specCount = job.model.specs.size()](std::string_view line) {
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
    progress->id = runner_.submit(
        {{program_, "--worker"}, encodeOrder({std::move(job), runner_.limits().memoryBytes}), read, finish});
    return progress->id;
}

}  // namespace fsmv
