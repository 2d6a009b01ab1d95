// The BDDs set up for one job: table sizes, limits and reordering.
#pragma once

#include <optional>

#include "logic/bdd/manager.h"

namespace fsmv {

class OutOfBudget : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void limitJob(std::optional<std::size_t> memoryBytes, std::optional<std::size_t> work);
void startManager(int variableCount, const std::vector<VariableBlock>& blocks);

/// To be called for each step of a fixpoint. Throws once the job's budget is spent.
void checkpoint();

}  // namespace fsmv
