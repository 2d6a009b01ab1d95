#include "engine/nusmv/nusmv_engine.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/nusmv/output_reader.h"
#include "logic/order/variable_order.h"
#include "model/passes/bounds.h"
#include "model/passes/compassion.h"
#include "model/passes/model_printer.h"
#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "runtime/process_status.h"

namespace fsmv {
namespace {

/// NuSMV 2.7 can crash on bounded CTL operators, so they are unrolled.
Spec forNuSmv(const Spec& original, const Model& model) {
    Spec spec = narrowedLogic(original, model.has(Section::Compassion));
    bool hasBoundedCtl = false;
    ExprSet seen;
    visitOnce(spec.formula, seen,
              [&](Expr node) { hasBoundedCtl = hasBoundedCtl || (isCtl(node->op) && isBounded(node)); });
    if (hasBoundedCtl)
        spec.formula = spec.kind == Section::Compute ? mapOperands(spec.formula, negationNormalForm)
                                                     : negationNormalForm(spec.formula);
    return spec;
}

/// NuSMV reorders specifications and prints no names. So each is made to follow from a true definition,
/// whose name NuSMV repeats along with the verdict.
std::string tagSpecs(Model& model) {
    std::string tag = "spec_";
    const auto names = namesIn(model);
    while (std::ranges::any_of(names, [&](const std::string& name) { return name.starts_with(tag); }))
        tag += '_';
    for (std::size_t i = 0; i < model.specs.size(); ++i) {
        Spec& spec = model.specs[i];
        spec.name = fmt::format("checked_{}", i);
        spec.text.clear();
        const auto tagged = [&](Expr formula) {
            return typed(Op::Implies, {named(tag + std::to_string(i), truth(true)), formula});
        };
        spec.formula = spec.kind == Section::Compute
                           ? typed(spec.formula->op, {tagged(spec.formula[0]), spec.formula[1]})
                           : tagged(spec.formula);
    }
    return tag;
}

Model inOurOrder(Model model) {
    std::vector<Variable> ordered;
    for (const auto& group : orderVariables(model)) ordered.insert(ordered.end(), group.begin(), group.end());
    model.variables = std::move(ordered);
    return model;
}

JobEnd explainedEnd(const ProcessEnd& end) {
    JobEnd explained = abnormalEnd("NuSMV", end);
    if (describesCrash(end.detail)) {
        explained.detail +=
            ". NuSMV can overflow its stack on a large model: raise the stack limit with "
            "`ulimit -s unlimited`, or use --engine builtin";
    }
    return explained;
}

}  // namespace

JobRunner::Id NuSmvEngine::submit(Job job, Listener listener) {
    const bool computes = std::holds_alternative<ComputeTask>(job.task);
    const CheckTask task = computes ? CheckTask{} : std::get<CheckTask>(job.task);
    Model model =
        inOurOrder(freezeUnchanging(task.keepsVariables ? std::move(job.model) : coneOfInfluence(job.model)));
    for (Spec& spec : model.specs) spec = forNuSmv(spec, model);
    // Always, as NuSMV can also crash on a trace under COMPASSION.
    model = withCompassionAsPremises(std::move(model));
    const std::string tag = tagSpecs(model);
    const auto reader = std::make_shared<OutputReader>(model, tag);

    // -s skips the user's start-up files. NuSMV reads standard input only when it is named.
    std::vector<std::string> command{program_, "-s", "-dynamic"};
    // Whether a COMPUTE is defined would otherwise depend on fair states that cannot be reached.
    if (!computes) command.insert(command.begin() + 2, "-df");
    if (!task.wantsTraces) command.emplace_back("-dcx");
    if (std::ranges::any_of(model.variables, hasSingleValue)) command.emplace_back("-keep_single_value_vars");
    command.insert(command.end(), arguments_.begin(), arguments_.end());
    command.emplace_back("/dev/stdin");

    listener.onStart(0);
    const auto finish = [reader, listener, wantsTraces = task.wantsTraces](ProcessEnd end) {
        if (end.cause == ProcessEnd::Cause::Exited) end.detail = reader->complaint(end.errors);
        if (end.cause == ProcessEnd::Cause::Exited && !end.detail.empty())
            end.cause = ProcessEnd::Cause::Failed;
        // NuSMV can report an error after a verdict, and a violation's trace comes after it too. So a run
        // that was cut short decides nothing.
        if (end.cause != ProcessEnd::Cause::Exited) return listener.onEnd(explainedEnd(end));
        for (const auto& [spec, result] : reader->results()) {
            if (result.delay) {
                listener.onFindings(Measurement{spec, {{*result.delay, truth(true)}}});
                continue;
            }
            listener.onOutcome(spec, result.holds ? Outcome(Proved{}) : Refuted{});
            if (!result.holds && wantsTraces) listener.onTrace(spec, reader->traceOf(spec));
        }
        listener.onEnd({});
    };
    return runner_.submit({command, printModel(model, Dialect::NuSmv),
                           [reader](std::string_view line) { reader->read(line); }, finish});
}

std::string NuSmvEngine::objectionTo(const Spec& spec, const Model& model) const {
    const Spec given = forNuSmv(spec, model);
    if (given.kind == Section::CtlStarSpec) {
        return "NuSMV checks only CTL and LTL, and this formula is neither; --engine builtin checks all of "
               "CTL*";
    }
    return isPrintable(given.formula) ? "" : "the formula is too large to write out for NuSMV";
}

std::string locateNuSmv(const std::string& named) {
    const std::vector<std::string> names =
        named.empty() ? std::vector<std::string>{"NuSMV", "nusmv", "nuXmv"} : std::vector{named};
    for (const std::string& name : names) {
        if (const auto program = findProgram(name)) return *program;
    }
    const char* path = std::getenv("PATH");
    const std::string where =
        named.find('/') != std::string::npos
            ? fmt::format("{} is not a program that can be run", named)
            : fmt::format("looked for {} on PATH ({})", named.empty() ? "NuSMV, nusmv and nuXmv" : named,
                          path == nullptr ? "" : path);
    throw EngineFailure(fmt::format(
        "NuSMV was not found: {}. Name it with --nusmv PATH or FSMV_NUSMV, or use --engine builtin. "
        "NuSMV is at https://nusmv.fbk.eu/downloads.html",
        where));
}

}  // namespace fsmv
