#include "engine/bdd/manager.h"

#include <unistd.h>

#include <algorithm>

#include "tuning.h"

namespace fsmv {
namespace {

std::size_t budget = 0;

std::size_t physicalMemory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

}  // namespace

void startManager(const Job& job, int variableCount, const std::vector<VariableBlock>& blocks) {
    using namespace tuning::table;
    useBddVariables(variableCount, static_cast<int>(std::clamp<std::int64_t>(
                                       std::int64_t{initialNodesPerVariable} * variableCount,
                                       fewestNodesForSearch, mostInitialNodesForSearch)));
    limitBddMemory(static_cast<std::size_t>(job.memoryBytes != 0 ? shareOfMemoryLimit * job.memoryBytes
                                                                 : shareOfPhysicalMemory * physicalMemory()));
    budget = job.budget;
    prepareForSearch(blocks);
    interruptBddsBy(checkpoint);
}

void checkpoint() {
    if (budget != 0 && bddNodesMade() > budget)
        throw OutOfBudget("the work allowed for this step was used up");
}

}  // namespace fsmv
