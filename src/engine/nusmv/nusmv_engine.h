// Standard NuSMV as an engine.
#pragma once

#include <string>
#include <vector>

#include "engine/engine.h"

namespace fsmv {

class NuSmvEngine : public Engine {
public:
    /// `arguments` follow our own flags on NuSMV's command line.
    NuSmvEngine(JobRunner& runner, std::string program, std::vector<std::string> arguments)
        : runner_(runner), program_(std::move(program)), arguments_(std::move(arguments)) {}

    JobRunner::Id submit(Job job, Listener listener) override;
    [[nodiscard]] std::string_view name() const override { return "NuSMV"; }
    [[nodiscard]] Capabilities capabilities() const override { return {}; }
    [[nodiscard]] std::string objectionTo(const Spec& spec, const Model& model) const override;

private:
    JobRunner& runner_;
    std::string program_;
    std::vector<std::string> arguments_;
};

/// The program `named`, or else the first usual name on PATH. Throws an `EngineFailure` that says where it
/// looked.
[[nodiscard]] std::string locateNuSmv(const std::string& named);

/// Refuses a flag under which NuSMV's verdicts do not answer our questions. NuSMV judges the other flags.
void checkNuSmvArguments(const std::vector<std::string>& arguments);

}  // namespace fsmv
