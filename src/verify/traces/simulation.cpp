#include "verify/traces/simulation.h"

#include <numeric>

#include "engine/engine.h"
#include "rewrite/projection.h"
#include "variants/configurations.h"
#include "verify/traces/explanation.h"

namespace fsmv {

Simulation simulate(const ProductLine& line, std::size_t steps, std::uint64_t seed, Engine& builtin,
                    JobRunner& runner) {
    Simulation simulation{line.configurations->smallest(line.variants), seed};
    const VariantSet only = line.space.only(simulation.variant);
    const Model model = withSpecs(line.model, {});
    Trace trace;
    JobEnd end;
    Listener listener;
    listener.onTrace = [&](std::size_t, const Trace& found) { trace = found; };
    listener.onEnd = [&](const JobEnd& given) { end = given; };
    builtin.submit({SimulateTask{steps, seed}, project(model, line.space, only)}, std::move(listener));
    runner.run();
    if (end.cause == JobEnd::Cause::Failed) throw EngineFailure(end.detail);
    if (end.cause == JobEnd::Cause::Limit) throw Cancelled(end.detail);
    if (trace.states.empty()) return simulation;

    Replay replay(model, line.space, trace, {only});
    if (!replay.canRun().meets(only))
        throw EngineFailure("the built-in engine gave a random run that does not replay");
    SpecIndices specs(line.model.specs.size());
    std::iota(specs.begin(), specs.end(), 0);
    simulation.path = explained(replay, model, simulation.variant, line, specs);
    simulation.endsInDeadEnd = trace.states.size() <= steps;
    return simulation;
}

}  // namespace fsmv
