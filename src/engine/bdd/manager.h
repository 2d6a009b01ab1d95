// The BDDs set up for one job: table sizes, limits and reordering.
#pragma once

#include "logic/bdd/manager.h"
#include "runtime/job.h"

namespace fsmv {

class OutOfBudget : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

void startManager(const Job& job, int variableCount, const std::vector<VariableBlock>& blocks);

/// To be called between the steps of a fixpoint. Throws once the job's budget is spent.
void checkpoint();

}  // namespace fsmv
