// The product's reports against the reference, and against one another. Each function says what is wrong, and
// gives an empty string if nothing is.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "trial.h"

namespace differential {

std::string mismatchOfReport(Workbench& bench, const Family& family, const Truth& truth, const Trial& trial);
/// The part of that which looks at the JSON report.
std::string mismatchOfVerdicts(const nlohmann::json& report, const Truth& truth, const Trial& trial,
                               Tally& tally);
/// The verdicts where the feature is off must be those of the family without its text.
std::string mismatchOfDeletion(Workbench& bench, const Family& family, const Truth& truth, int feature);

}  // namespace differential
