// The built-in engine. The table of BDD nodes is global, so each job runs in a worker process of its own.
#pragma once

#include "engine/engine.h"

namespace fsmv {

class BddEngine : public Engine {
public:
    /// `program` is this executable, which `--worker` turns into a worker.
    BddEngine(JobRunner& runner, std::string program);

    JobRunner::Id submit(Job job, Listener listener) override;
    [[nodiscard]] std::string_view name() const override { return "the built-in engine"; }
    [[nodiscard]] Capabilities capabilities() const override {
        return {.givesSets = true, .explainsTraces = true, .rivals = 2};
    }
    [[nodiscard]] std::string objectionTo(const Spec& /*spec*/, const Model& /*model*/) const override {
        return {};
    }

private:
    JobRunner& runner_;
    std::string program_;
};

}  // namespace fsmv
