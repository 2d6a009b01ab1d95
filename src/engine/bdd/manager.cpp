#include "engine/bdd/manager.h"

#include <unistd.h>

#include <algorithm>

namespace fsmv {
namespace {

std::size_t budget = 0;

std::size_t physicalMemory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

}  // namespace

void startManager(const Job& job, int variableCount, const std::vector<VariableBlock>& blocks) {
    useBddVariables(variableCount, 1000 * std::clamp(variableCount, 5, 100));
    limitBddMemory(job.memoryBytes != 0 ? job.memoryBytes * 3 / 4 : physicalMemory() / 3);
    budget = job.budget;
    prepareForSearch(blocks);
    interruptBddsBy(checkpoint);
}

void checkpoint() {
    if (budget != 0 && bddNodesMade() > budget)
        throw OutOfBudget("the work allowed for this step was used up");
}

}  // namespace fsmv
