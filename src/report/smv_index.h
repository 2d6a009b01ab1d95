// index.md, which says how the emitted files hang together.
#pragma once

#include "report/smv_files.h"
#include "verify/results.h"

namespace fsmv {

/// It tells an index of ours from a file of the user's.
inline constexpr std::string_view indexHeading = "# Files emitted by fsmv-abstract\n";

/// `plan` is null if nothing was checked.
[[nodiscard]] std::string smvIndex(const ProductLine& line, const std::vector<SmvFile>& files,
                                   const std::vector<PlanStep>* plan);

}  // namespace fsmv
