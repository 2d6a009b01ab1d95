#include "report/smv_index.h"

#include <fmt/format.h>

#include <map>

#include "report/text.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

constexpr std::string_view introduction =
    "A may model has the steps that at least one of its variants can take, and a must model flags those that "
    "all can.\n"
    "One answer of NuSMV on them speaks for all their variants. Where they decide nothing, a smaller part is "
    "made.\n";

/// So that no name is read as Markdown.
std::string escaped(std::string_view text) {
    std::string plain;
    for (const char letter : onOneLine(text)) {
        if (std::string_view("\\`*|<[").find(letter) != std::string_view::npos) plain += '\\';
        plain += letter;
    }
    return plain;
}

bool checks(const PlanStep& step, const SmvFile& file) {
    return step.partition == file.partition && step.run == file.run;
}

std::string decisionsOn(const SmvFile& file, const ProductLine& line, const std::vector<PlanStep>& plan) {
    Names decided;
    for (const PlanStep& step : plan) {
        if (checks(step, file)) decided.push_back(escaped(decisionsInWords(line, step)));
    }
    return decided.empty() ? "not run" : fmt::format("{}", fmt::join(decided, "; then "));
}

std::string sectionOn(const SmvFile& file, const ProductLine& line, const std::vector<PlanStep>* plan) {
    std::string text = fmt::format("\n## {}\n\n{}.", file.name, escaped(file.title));
    if (plan != nullptr) {
        const auto step = std::ranges::find(*plan, file.partition, &PlanStep::partition);
        if (step != plan->end() && step->parent)
            text += fmt::format(" It was made from {}: {}.", step->parent->name, escaped(step->origin));
    }
    if (!file.remark.empty()) text += " " + file.remark;
    text += fmt::format("\n\n    NuSMV {}-dynamic {}\n", file.options, file.name);
    if (!file.readings.empty())
        text += "\n| Specification | If it is true | If it is false |\n|---|---|---|\n";
    const auto meaning = [](const std::string& words) {
        return words.empty() ? "nothing follows" : escaped(words);
    };
    for (const auto& [spec, ifTrue, ifFalse] : file.readings)
        text += fmt::format("| {} | {} | {} |\n", escaped(spec), meaning(ifTrue), meaning(ifFalse));
    if (plan != nullptr && !file.run.empty() && !file.readings.empty())
        text += fmt::format("\nDecided: {}.\n", decisionsOn(file, line, *plan));
    return text;
}

std::string otherRuns(const ProductLine& line, const std::vector<SmvFile>& files,
                      const std::vector<PlanStep>& plan) {
    // By the kind of run: how many there were, and all that they decided.
    std::map<std::string, std::pair<std::size_t, PlanStep>> sums;
    for (const PlanStep& step : plan) {
        if (std::ranges::any_of(files, [&](const SmvFile& file) { return checks(step, file); })) continue;
        auto& [count, sum] = sums[step.run];
        ++count;
        for (std::size_t spec = sum.decisions.size(); spec < line.model.specs.size(); ++spec)
            sum.decisions.push_back({spec});
        for (const auto& [spec, holds, violated] : step.decisions) {
            sum.decisions[spec].holds |= holds;
            sum.decisions[spec].violated |= violated;
        }
    }
    std::string rows;
    for (const auto& [run, sum] : sums)
        rows +=
            fmt::format("| {} | {} | {} |\n", run, sum.first, escaped(decisionsInWords(line, sum.second)));
    if (rows.empty()) return rows;
    return "\n## Runs without a file\n\nThese are on the composed model, within a part. A counterexample for "
           "one variant also "
           "refutes all others that have its path.\n\n| Kind | Runs | Decided |\n|---|---|---|\n" +
           rows;
}

}  // namespace

std::string smvIndex(const ProductLine& line, const std::vector<SmvFile>& files,
                     const std::vector<PlanStep>* plan) {
    std::string text(indexHeading);
    if (files.size() > 1) text.append("\n").append(introduction);
    text += fmt::format("\n| File | Content |{}\n|---|---|{}\n", plan == nullptr ? "" : " Decided |",
                        plan == nullptr ? "" : "---|");
    for (const SmvFile& file : files) {
        text += fmt::format("| [{0}]({0}) | {1} |", file.name, escaped(file.title));
        if (plan != nullptr)
            text += fmt::format(" {} |", file.run.empty() ? "" : decisionsOn(file, line, *plan));
        text += '\n';
    }
    for (const SmvFile& file : files) text += sectionOn(file, line, plan);
    return plan == nullptr ? text : text + otherRuns(line, files, *plan);
}

}  // namespace fsmv
