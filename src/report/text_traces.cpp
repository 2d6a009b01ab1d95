#include "report/text_traces.h"

#include <fmt/format.h>

#include <map>

#include "report/text_layout.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

Names asEquations(const std::vector<TraceSummary::Change>& changes) {
    Names equations;
    for (const auto& [variable, value] : changes)
        equations.push_back(fmt::format("{} = {}", variable, value));
    return equations;
}

std::string textReasons(const TraceSummary::Step& step, std::size_t position, const std::string& indent) {
    std::string text;
    std::map<Names, Names> decided;
    for (const auto& [variable, features] : step.causes)
        decided[features].push_back(variable.empty() ? "this step" : variable);
    for (const auto& [features, variables] : decided) {
        text += wrapped(fmt::format("{}^ {} decided ", indent, fmt::join(features, " and ")), variables);
    }
    for (const std::string& formula : step.falseHere) {
        text += &formula == step.falseHere.data()
                    ? fmt::format("    -- in state {} this is false: {}\n", position + 1, onOneLine(formula))
                    : fmt::format("    -- since this is: {}\n", onOneLine(formula));
    }
    return text;
}

}  // namespace

std::string textSteps(const TraceSummary& trace, std::size_t shownAtEachEnd) {
    const std::string indent(12, ' ');
    std::string text;
    for (std::size_t position = 0; position < trace.steps.size(); ++position) {
        const TraceSummary::Step& step = trace.steps[position];
        const bool isInMiddle = position >= shownAtEachEnd && position + shownAtEachEnd < trace.steps.size();
        if (isInMiddle && position == shownAtEachEnd) {
            text += fmt::format("    ... {}; --json and --html have them all\n",
                                plural(trace.steps.size() - 2 * shownAtEachEnd, "more step"));
        }
        if (isInMiddle && step.falseHere.empty()) continue;
        const bool closesLoop = trace.loopStart && position + 1 == trace.steps.size();
        if (trace.loopStart == position) text += "    -- the loop starts here\n";
        if (!step.inputs.empty()) text += wrapped("    input   ", asEquations(step.inputs));
        const std::string label = closesLoop ? fmt::format("    to {:<5}", *trace.loopStart + 1)
                                             : fmt::format("    {:<8}", position + 1);
        text += wrapped(label, step.changes.empty() ? Names{"(no change)"} : asEquations(step.changes));
        if (!step.definitions.empty()) text += wrapped(indent + "so ", asEquations(step.definitions));
        text += textReasons(step, position, indent);
        if (!step.falseHere.empty() && position + 1 < trace.steps.size())
            text += "    -- the path goes on, to show why\n";
    }
    return text;
}

std::string textTrace(const TraceSummary& start, bool hasFeatures, const std::string& trueAtEnd) {
    const TraceSummary trace = joined(start);
    std::string text = textSteps(trace);
    if (trace.loopStart)
        text += fmt::format("    -- and so on for ever, from state {}\n", *trace.loopStart + 1);
    if (!trueAtEnd.empty())
        text +=
            fmt::format("    -- in state {} this is true: {}\n", trace.steps.size(), onOneLine(trueAtEnd));
    if (hasFeatures)
        text += fmt::format("  this path exists in {}{}\n", trace.isRunnableExact ? "" : "at least ",
                            onOneLine(inWords(trace.runnable)));
    return text;
}

}  // namespace fsmv
