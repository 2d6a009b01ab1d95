#include "engine/bdd/manager.h"

#include <unistd.h>

#include <algorithm>
#include <chrono>

namespace fsmv {
namespace {

using Clock = std::chrono::steady_clock;

/// Sifting can rescue a bad order, or cost more than the whole job. So it is allowed only once the other
/// work since the last sifting has taken longer than the next is expected to; a good gain lowers that bar.
class SiftingPolicy {
public:
    void start(std::size_t blocks) {
        blocks_ = static_cast<double>(blocks);
        since_ = Clock::now();
    }

    void afterCollection(int liveNodes) const {
        const double expected = secondsPerNodeAndBlock_ * liveNodes * blocks_;
        bdd_autoreorder(elapsed() >= patience_ * expected ? BDD_REORDER_SIFT : BDD_REORDER_NONE);
    }

    void beforeSifting() {
        nodesBefore_ = bdd_getnodenum();
        since_ = Clock::now();
    }

    void afterSifting() {
        secondsPerNodeAndBlock_ = elapsed() / (nodesBefore_ * blocks_);
        patience_ = 2 * bdd_getnodenum() < nodesBefore_ ? patience_ / 2 : 2 * std::max(patience_, 1.0);
        since_ = Clock::now();
    }

private:
    [[nodiscard]] double elapsed() const {
        return std::chrono::duration<double>(Clock::now() - since_).count();
    }

    double blocks_ = 1;
    double secondsPerNodeAndBlock_ = 2e-7;
    double patience_ = 1;
    int nodesBefore_ = 1;
    Clock::time_point since_;
};

// BuDDy's hooks take no context.
SiftingPolicy sifting;
std::size_t budget = 0;

void onCollection(int isStarting, bddGbcStat* statistics) {
    if (isStarting != 0) return;
    checkpoint();
    // A small table doubles early, to keep the caches useful. A large one grows only when it has to.
    constexpr int largeTable = 2'000'000;
    if (statistics->nodes > largeTable) bdd_setminfreenodes(20);
    sifting.afterCollection(statistics->nodes - statistics->freenodes);
}

void onSifting(int isStarting) {
    if (isStarting != 0) return sifting.beforeSifting();
    sifting.afterSifting();
}

std::size_t physicalMemory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
}

}  // namespace

void startManager(const Job& job, int variableCount, const std::vector<std::pair<int, int>>& blocks) {
    // Sifting starts with work that is cubic in the number of variables.
    constexpr int mostSiftedVariables = 2000;
    useBddVariables(variableCount, 1000 * std::clamp(variableCount, 5, 100));
    limitBddMemory(job.memoryBytes != 0 ? job.memoryBytes * 3 / 4 : physicalMemory() / 3);
    budget = job.budget;
    if (variableCount <= mostSiftedVariables) {
        for (const auto& [first, last] : blocks) bdd_intaddvarblock(first, last, BDD_REORDER_FIXED);
    }
    sifting.start(blocks.size());
    bdd_gbc_hook(onCollection);
    bdd_reorder_hook(onSifting);
}

void checkpoint() {
    bddStat statistics{};
    bdd_stats(&statistics);
    if (budget != 0 && static_cast<std::size_t>(statistics.produced) > budget)
        throw OutOfBudget("the work allowed for this step was used up");
}

}  // namespace fsmv
