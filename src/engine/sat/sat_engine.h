// The half of the built-in engine that works on a SAT solver.
#pragma once

#include "engine/worker_engine.h"

namespace fsmv {

class SatEngine : public WorkerEngine {
public:
    /// `program` is this executable.
    SatEngine(JobRunner& runner, const std::string& program)
        : WorkerEngine(runner, {program, "--sat-worker"}) {}

    [[nodiscard]] std::string objectionTo(const Spec& spec, const Model& model) const override;
    [[nodiscard]] bool isFavouredFor(const Model& model) const override;

    /// The `Work` of its workers.
    static void work(const Job& job, std::size_t memoryBytes, const Listener& listener);
};

}  // namespace fsmv
