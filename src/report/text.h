// Reports for a terminal.
#pragma once

#include <set>

#include "report/summary.h"

namespace fsmv {

[[nodiscard]] std::string textSpec(const SpecSummary& spec, bool hasFeatures);
/// These two make up the report. The first needs no inspection.
[[nodiscard]] std::string textVerdicts(const Summary& summary);
[[nodiscard]] std::string textAfterVerdicts(const Summary& summary);
[[nodiscard]] std::string textWarning(const std::string& message, Concern concern);
[[nodiscard]] std::string textWarnings(const Summary& summary);

/// The size of the product line, the method and the engine.
[[nodiscard]] std::string headline(const Summary& summary);
[[nodiscard]] std::string inWords(const ProductLine& line, const Summary::Caution& warning);
/// Empty if each concrete leaf of the feature model has some.
[[nodiscard]] std::string noteOnBehaviour(const ProductLine& line);
/// What leads up to the list of a conflict's parts.
[[nodiscard]] std::string conflictInWords(const ConflictSummary& conflict);

/// The features, the specifications and the number of variants.
[[nodiscard]] std::string textListing(const ProductLine& line);

[[nodiscard]] std::string textSimulation(const ProductLine& line, const SimulationSummary& simulation);

/// One run of an engine, and what it decided. Before it come the parts that it stems from, unless they are
/// among those `introduced`.
[[nodiscard]] std::string textStep(const ProductLine& line, const PlanStep& step,
                                   std::set<std::string>& introduced);
[[nodiscard]] std::string runInWords(const ProductLine& line, const PlanStep& step);
[[nodiscard]] std::string decisionsInWords(const ProductLine& line, const PlanStep& step);

}  // namespace fsmv
