// BuDDy set up for one job: table sizes, limits and reordering.
#pragma once

#include "logic/buddy.h"
#include "runtime/job.h"

namespace fsmv {

class OutOfBudget : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `blocks` are the first and last variables of each run that must stay together.
void startManager(const Job& job, int variableCount, const std::vector<std::pair<int, int>>& blocks);

/// To be called between the steps of a fixpoint. Throws once the job's budget is spent.
void checkpoint();

}  // namespace fsmv
