#include "engine/bdd/tasks/checker.h"
#include "engine/bdd/tasks/tasks.h"
#include "logic/bdd/manager.h"
#include "model/passes/reductions.h"

namespace fsmv {

void compute(const Model& model, const ComputeTask& task, const Listener& listener) {
    // Each needs all reachable states, so they share one cone.
    const CheckTask asCheck{.wantsTraces = task.wantsPaths, .keepsVariables = true};
    Checker::Setting setting{asCheck};
    const Model reduced = inlineDetermined(freezeUnchanging(model), setting.definitions);
    Checker checker(reduced, setting);
    for (std::size_t spec = 0; spec < reduced.specs.size(); ++spec) {
        listener.onStart(spec);
        Measurement measurement = checker.measured(reduced.specs[spec]);
        measurement.spec = spec;
        listener.onWork(bddWork());
        listener.onFindings(measurement);
    }
}

}  // namespace fsmv
