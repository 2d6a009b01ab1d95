#include "engine/bdd/manager.h"

#include <algorithm>

#include "runtime/effort.h"
#include "tuning.h"

namespace fsmv {
namespace {

std::size_t memoryLimit = SIZE_MAX;

}  // namespace

void limitMemory(std::size_t bytes) {
    memoryLimit = bytes;
}

void startManager(int variableCount, const std::vector<VariableBlock>& blocks) {
    using namespace tuning::table;
    useBddVariables(variableCount, static_cast<int>(std::clamp<std::int64_t>(
                                       std::int64_t{initialNodesPerVariable} * variableCount,
                                       fewestNodesForSearch, mostInitialNodesForSearch)));
    limitBddMemory(memoryLimit);
    prepareForSearch(blocks);
    interruptBddsBy(checkpoint);
}

void checkpoint() {
    accountFor(bddWork());
}

}  // namespace fsmv
