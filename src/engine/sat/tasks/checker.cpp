#include "engine/sat/tasks/tasks.h"
#include "engine/sat/tasks/violations.h"
#include "logic/sat/solver.h"
#include "model/passes/reductions.h"

namespace fsmv {
// A trace goes out before the verdict that rests on it, so that it is always replayed.
void checkBySat(const Model& whole, const CheckTask& task, const Listener& listener) {
    for (std::size_t spec = 0; spec < whole.specs.size(); ++spec) {
        listener.onStart(spec);
        Model model{whole.variables, whole.assignments, whole.constraints, {whole.specs[spec]}};
        if (!task.keepsVariables) model = coneOfInfluence(model);
        const auto report = [&](const Trace& trace, Expr variants) {
            listener.onWork(satWork());
            listener.onTrace(spec, trace);
            listener.onOutcome(spec,
                               Refuted{.configurations = variants, .mayBeMore = !variants.is(Op::True)});
        };
        const Expr failing = violatingVariants({model, task.tactic, report});
        listener.onWork(satWork());
        listener.onOutcome(spec, failing.is(Op::False) ? Outcome(Proved{}) : Refuted{failing});
    }
}

}  // namespace fsmv
