// Reports for programs. Fields may be added, never changed.
#pragma once

#include "report/summary.h"
#include "syntax/diagnostic.h"

namespace fsmv {

[[nodiscard]] std::string jsonReport(const Summary& summary);

/// The features, the specifications and the number of variants.
[[nodiscard]] std::string jsonListing(const ProductLine& line);
/// The same, with a random run.
[[nodiscard]] std::string jsonSimulation(const ProductLine& line, const SimulationSummary& simulation);

/// For bad input, and for a run that ends before there is anything to report.
[[nodiscard]] std::string jsonError(const InputError& error);

}  // namespace fsmv
