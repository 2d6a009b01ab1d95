#include "engine/bdd/manager.h"

#include <unistd.h>

#include <chrono>

namespace fsmv {
namespace {

std::size_t budget = 0;
int env(const char* n, int d) { const char* v = std::getenv(n); return v ? std::atoi(v) : d; }

}  // namespace

void startManager(const Job& job, int variableCount, const std::vector<std::pair<int, int>>& blocks) {
    useBddVariables(variableCount, env("NODES", 100000));
    limitBddMemory(job.memoryBytes != 0 ? job.memoryBytes : static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 3);
    budget = job.budget;
    for (const auto& [first, last] : blocks) bdd_intaddvarblock(first, last, BDD_REORDER_FIXED);
    if (env("SIFT", 1)) bdd_autoreorder(BDD_REORDER_SIFT);
}

void checkpoint() {
    bddStat statistics{};
    bdd_stats(&statistics);
    if (budget != 0 && static_cast<std::size_t>(statistics.produced) > budget) throw OutOfBudget("the work allowed for this step was used up");
}

}  // namespace fsmv
