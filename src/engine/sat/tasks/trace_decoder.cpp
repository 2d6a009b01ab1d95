#include "engine/sat/tasks/trace_decoder.h"

#include "model/passes/reductions.h"
#include "tuning.h"

namespace fsmv {

Exprs stateIn(const GateValues<Truth>& bits, Circuit& circuit, const PreparedModel& prepared) {
    ExprMap<Expr> values;
    for (const Variable& variable : prepared.model.variables)
        values.emplace(variable.ref,
                       circuit.valueIn([&](Gate bit) { return bits[bit].value; }, variable.ref));
    restoreInputs(prepared.freedInputs, values);
    Substitution evaluate(values);
    for (const auto& [variable, definition] : prepared.definitions)
        values.emplace(variable, evaluate(definition));
    Exprs state;
    for (const Expr variable : prepared.givenVariables) state.push_back(values.at(variable));
    return state;
}

PreparedModel::PreparedModel(const Model& given)
    : model(withInputsFreed(inlineDetermined(given, definitions), freedInputs)) {
    for (const Variable& variable : given.variables) givenVariables.push_back(variable.ref);
}

Trace traceOf(Stimulus stimulus, const Monitored& monitored, Circuit& circuit,
              const PreparedModel& prepared) {
    const Problem& problem = monitored.problem;
    Gates roots = problem.gates();
    for (const Variable& variable : prepared.model.variables)
        std::ranges::copy(circuit.bitsOf(variable.ref), std::back_inserter(roots));
    // For the state that the last step leads to.
    stimulus.emplace_back();
    Trace trace{.variables = prepared.givenVariables, .falseAtEnd = monitored.falseAtEnd, .isProof = true};
    bool wasBad = false;
    play<Truth>(
        stimulus, problem, coneOf(roots), [](GateValues<Truth>&) {},
        [&](const GateValues<Truth>& bits) {
            if (monitored.isInLoop && bits[*monitored.isInLoop] && !trace.loopStart)
                trace.loopStart = trace.states.size() - 1;
            const bool isBad = !wasBad && bits[problem.bad];
            if (!isBad || !monitored.isInLoop) trace.states.push_back(stateIn(bits, circuit, prepared));
            const bool goesOn = isBad ? monitored.takesLastStep : !wasBad;
            wasBad = wasBad || isBad;
            return goesOn && trace.states.size() <= tuning::traces::longest;
        });
    if (trace.states.size() > tuning::traces::longest) return {};
    FSMV_ASSERT(wasBad);
    return trace;
}

}  // namespace fsmv
