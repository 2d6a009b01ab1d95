#pragma once

#include "report/summary.h"

namespace fsmv {

/// Why a run does not pass, where no specification's verdict says it.
struct RunTrouble {
    enum class Sort : std::uint8_t { Failure, Error };
    Sort sort;
    std::string message;
};

/// A test case for each specification, where a violation is a failure and what is unknown is an error. The
/// run itself has one if it has `trouble`, or no specification.
[[nodiscard]] std::string junitReport(const Summary& summary, const Names& modelFiles,
                                      const std::optional<RunTrouble>& trouble);

/// For a run that ended before it had a report.
[[nodiscard]] std::string junitError(const std::string& message, const std::string& details);

}  // namespace fsmv
