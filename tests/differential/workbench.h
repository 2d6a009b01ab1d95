// Runs the product and NuSMV on files in a folder of its own, and counts what they were seen to do.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "forms.h"

namespace differential {

struct Outcome {
    /// -1 if the program did not start, or a signal ended it.
    int status;
    std::string output;
    std::string errors;
};

struct Tally {
    long runs = 0;
    long holds = 0;
    long violated = 0;
    long unknown = 0;
    /// Specifications on which the variants of a family disagree.
    long mixed = 0;
    /// NuSMV's verdicts on may and must files that claim something.
    long proofs = 0;
    long refutations = 0;
    /// Those of the family at hand.
    Forms forms;
    std::map<Form, long> familiesWith;
    /// For each mechanism behind a threshold, the runs that used it.
    std::map<std::string, long> runsUsing;
};

class Workbench {
public:
    explicit Workbench(std::string binary);
    Workbench(const Workbench&) = delete;
    Workbench& operator=(const Workbench&) = delete;
    ~Workbench();

    [[nodiscard]] std::filesystem::path pathOf(const std::string& name) const { return folder_ / name; }
    [[nodiscard]] std::filesystem::path write(const std::string& name, const std::string& content) const;
    [[nodiscard]] Outcome run(std::vector<std::string> command) const;
    Outcome runProduct(const std::string& model, const std::vector<std::string>& flags);

    Tally tally;

private:
    std::string binary_;
    std::filesystem::path folder_;
};

inline bool hasReport(const Outcome& outcome) {
    return outcome.status == 0 || outcome.status == 1 || outcome.status == 3;
}

/// Says how a run went wrong. Up to the first colon, it stays the same while the family shrinks.
std::string describeExit(const Outcome& outcome);

}  // namespace differential
