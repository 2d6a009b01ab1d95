// The half of the built-in engine that works on BDDs. It takes every specification.
#pragma once

#include "engine/worker_engine.h"

namespace fsmv {

class BddEngine : public WorkerEngine {
public:
    /// `program` is this executable.
    BddEngine(JobRunner& runner, const std::string& program) : WorkerEngine(runner, {program, "--worker"}) {}

    [[nodiscard]] std::string objectionTo(const Spec& /*spec*/, const Model& /*model*/) const override {
        return {};
    }

    [[nodiscard]] Capabilities capabilities() const override {
        Capabilities own = WorkerEngine::capabilities();
        own.sharesWorkInJob = true;
        return own;
    }

    /// The `Work` of its workers.
    static void work(const Job& job, std::size_t memoryBytes, const Listener& listener);
};

}  // namespace fsmv
