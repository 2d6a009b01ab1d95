#include <map>

#include "engine/sat/tasks/tasks.h"
#include "engine/sat/tasks/violations.h"
#include "logic/sat/solver.h"
#include "model/passes/reductions.h"
#include "tuning.h"

namespace fsmv {
namespace {

// A trace goes out before the verdict that rests on it, so that it is always replayed.
SearchUnderWay searchFor(std::size_t spec, const Model& whole, const CheckTask& task,
                         const Listener& listener) {
    const Model model{whole.variables, whole.assignments, whole.constraints, {whole.specs[spec]}};
    const auto report = [spec, &listener](const Trace& trace, Expr variants) {
        listener.onWork(satWork());
        listener.onTrace(spec, trace);
        listener.onOutcome(spec, Refuted{flatDiagramOf(variants), /*mayBeMore=*/!variants.is(Op::True)});
    };
    return startSearch({task.keepsVariables ? model : coneOfInfluence(model), task.tactic, report});
}

}  // namespace

// In rounds, with an allowance that doubles, so that a hard specification does not keep an easy one waiting.
void checkBySat(const Model& whole, const CheckTask& task, const Listener& listener) {
    std::map<std::size_t, SearchUnderWay> open;
    for (std::size_t spec = 0; spec < whole.specs.size(); ++spec) open[spec] = {};
    for (std::size_t allowance = tuning::budget::firstForSpecification; !open.empty(); allowance *= 2) {
        for (auto entry = open.begin(); entry != open.end();) {
            auto& [spec, search] = *entry;
            listener.onStart(spec);
            if (!search) search = searchFor(spec, whole, task, listener);
            const std::optional<Expr> failing = search(allowance);
            listener.onWork(satWork());
            if (failing)
                listener.onOutcome(
                    spec, failing->is(Op::False) ? Outcome(Proved{}) : Refuted{flatDiagramOf(*failing)});
            entry = failing ? open.erase(entry) : std::next(entry);
        }
    }
}

}  // namespace fsmv
