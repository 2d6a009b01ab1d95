// The BDDs set up for one job: table sizes, limits and reordering.
#pragma once

#include "logic/bdd/manager.h"

namespace fsmv {

void limitMemory(std::size_t bytes);
void startManager(int variableCount, const std::vector<VariableBlock>& blocks);

/// To be called for each step of a fixpoint. Throws once the job's budget is spent.
void checkpoint();

}  // namespace fsmv
