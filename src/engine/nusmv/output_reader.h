// Verdicts and traces in what NuSMV prints.
#pragma once

#include <map>

#include "model/passes/model_printer.h"
#include "runtime/job.h"

namespace fsmv {

class OutputReader {
public:
    struct Result {
        bool holds = false;
        std::vector<Exprs> states{};
        std::optional<std::size_t> loopStart{};
        bool isReadable = true;
        /// Of a COMPUTE.
        std::optional<Delay> delay{};
    };

    /// Specification `i` of `model` mentions the name `tag` followed by `i`.
    OutputReader(const Model& model, std::string tag);

    void read(std::string_view line);

    /// False if NuSMV reported an error, here or in `errors`, or gave a verdict that we did not ask for.
    [[nodiscard]] bool isSound(std::string_view errors) const;
    /// What is wrong with the output of a run that has ended; empty if nothing is.
    [[nodiscard]] std::string complaint(std::string_view errors) const;

    [[nodiscard]] const std::map<std::size_t, Result>& results() const { return results_; }
    /// Empty if NuSMV gave none, or one that is too long. Without a complaint, no value is missing.
    [[nodiscard]] Trace traceOf(std::size_t spec) const;

private:
    void readVerdict(std::string_view line, const Result& result);
    void readTraceLine(std::string_view line);
    /// The first variable that lacks a value somewhere in a trace; null if none does.
    [[nodiscard]] Expr variableWithGap() const;

    std::string tag_;
    std::size_t specCount_;
    Exprs variables_;
    /// For each variable, a value that is right wherever NuSMV prints none; null if there is no such value.
    Exprs onlyValues_;
    /// For each input, a value for a last state, from which no step is taken.
    Exprs idleInputs_;
    std::unordered_map<std::string_view, std::size_t> columns_;
    std::map<std::size_t, Result> results_;
    Result* current_ = nullptr;
    std::string verdictStart_;
    std::string fault_;
};

}  // namespace fsmv
