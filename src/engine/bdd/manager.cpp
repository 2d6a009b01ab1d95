#include "engine/bdd/manager.h"

#include <unistd.h>

#include <algorithm>

#include "runtime/effort.h"
#include "tuning.h"

namespace fsmv {
namespace {

std::optional<std::size_t> memoryLimit;

std::size_t physicalMemory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

}  // namespace

void limitMemory(std::optional<std::size_t> bytes) {
    memoryLimit = bytes;
}

void startManager(int variableCount, const std::vector<VariableBlock>& blocks) {
    using namespace tuning::table;
    useBddVariables(variableCount, static_cast<int>(std::clamp<std::int64_t>(
                                       std::int64_t{initialNodesPerVariable} * variableCount,
                                       fewestNodesForSearch, mostInitialNodesForSearch)));
    limitBddMemory(static_cast<std::size_t>(memoryLimit ? shareOfMemoryLimit * *memoryLimit
                                                        : shareOfPhysicalMemory * physicalMemory()));
    prepareForSearch(blocks);
    interruptBddsBy(checkpoint);
}

void checkpoint() {
    accountFor(bddWork());
}

}  // namespace fsmv
