// A half of the built-in engine. Its tables are global, so each job runs in a worker process of its own.
#pragma once

#include <iosfwd>

#include "engine/engine.h"

namespace fsmv {

class WorkerEngine : public Engine {
public:
    /// `command` starts this executable as a worker.
    WorkerEngine(JobRunner& runner, std::vector<std::string> command);

    JobRunner::Id submit(Job job, Listener listener) override;
    [[nodiscard]] std::string_view name() const override { return "the built-in engine"; }
    [[nodiscard]] Capabilities capabilities() const override {
        return {.givesSets = true, .explainsTraces = true, .rivals = racingTactics.size()};
    }

private:
    JobRunner& runner_;
    std::vector<std::string> command_;
};

/// It is given the job, the bytes that it may use, and a listener for its answers.
using Work = std::function<void(const Job&, std::size_t, const Listener&)>;

/// The worker's side: reads one job, does it, and says how it ended. The process should exit afterwards.
void serve(std::istream& input, std::ostream& output, const Work& work);

}  // namespace fsmv
