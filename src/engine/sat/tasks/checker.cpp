#include "engine/sat/tasks/tasks.h"
#include "engine/sat/tasks/violations.h"
#include "logic/sat/solver.h"
#include "model/passes/cone.h"
#include "tuning.h"

namespace fsmv {
namespace {

tuning::sat::Shares sharesFor(const Job& job, const Model& model) {
    if (!job.rival) return tuning::sat::sharesAlone;
    return (model.hasFeatures() ? tuning::sat::sharesForFamily : tuning::sat::sharesInRace).at(*job.rival);
}

}  // namespace

// A trace goes out before the verdict that rests on it, so that it is always replayed.
void checkBySat(const Job& job, const Listener& listener) {
    for (std::size_t spec = 0; spec < job.model.specs.size(); ++spec) {
        listener.onStart(spec);
        Model model{
            job.model.variables, job.model.assignments, job.model.constraints, {job.model.specs[spec]}};
        if (!job.keepsVariables) model = coneOfInfluence(model);
        const auto report = [&](const Trace& trace, Expr variants) {
            listener.onWork(satWork());
            listener.onTrace(spec, trace);
            listener.onOutcome(spec,
                               Refuted{.configurations = variants, .mayBeMore = !variants.is(Op::True)});
        };
        const Expr failing = violatingVariants({model, sharesFor(job, model), report});
        listener.onWork(satWork());
        listener.onOutcome(spec, failing.is(Op::False) ? Outcome(Proved{}) : Refuted{failing});
    }
}

}  // namespace fsmv
