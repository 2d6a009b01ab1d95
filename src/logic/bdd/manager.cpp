#include "logic/bdd/manager.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <optional>
#include <string>

#include "logic/bdd/buddy.h"
#include "syntax/cancellation.h"
#include "tuning.h"

// BuDDy's stack of intermediate results, which it exports but does not declare.
extern "C" int* bddrefstack;
extern "C" int* bddrefstacktop;

namespace fsmv {
namespace {

constexpr std::size_t bytesPerNode = 20 + 6 * 24 / tuning::table::nodesPerCacheEntry;

// Left to itself, BuDDy would go on with the constant false in place of each result.
[[noreturn]] void fail(int code) {
    if (code == BDD_NODENUM || code == BDD_MEMORY || code == BDD_NODES) throw BddFailure::outgrown();
    throw BddFailure(std::string("BuDDy: ") + bdd_errstring(code), false);
}

// BuDDy advances this stack before it fills the slot, so a garbage collection in between follows
// whatever `malloc` left there. A zeroed stack holds only valid nodes.
void clearReferenceStack() {
    auto* cleared =
        static_cast<int*>(std::calloc(4 * static_cast<std::size_t>(bdd_varnum()) + 16, sizeof(int)));
    if (cleared == nullptr) fail(BDD_MEMORY);
    std::free(bddrefstack);
    bddrefstack = bddrefstacktop = cleared;
}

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
std::optional<SiftingPolicy> sifting;
std::function<void()> interruption;

// No node is half made when a collection starts or ends, so BuDDy stays usable after an exception.
void onCollection(int isStarting, bddGbcStat* statistics) {
    if (isStarting != 0) return throwIfCancelled();
    if (interruption) interruption();
    if (!sifting) return;
    if (statistics->nodes > tuning::table::largeTable)
        bdd_setminfreenodes(tuning::table::percentFreeOnceLarge);
    sifting->afterCollection(statistics->nodes - statistics->freenodes);
}

void onSifting(int isStarting) {
    if (isStarting != 0) return sifting->beforeSifting();
    sifting->afterSifting();
}

}  // namespace

void useBddVariables(int count, int initialNodes) {
    if (bdd_isrunning() == 0) {
        const int nodes = std::max(initialNodes, 4 * count);
        if (const int code = bdd_init(nodes, nodes / tuning::table::nodesPerCacheEntry); code < 0) fail(code);
        bdd_error_hook(fail);
        bdd_gbc_hook(onCollection);
        bdd_setcacheratio(tuning::table::nodesPerCacheEntry);
        bdd_setmaxincrease(1 << 23);
        bdd_setminfreenodes(tuning::table::percentFreeWhileSmall);
    }
    if (std::max(count, 1) <= bdd_varnum()) return;
    bdd_setvarnum(std::max(count, 1));
    clearReferenceStack();
}

void limitBddMemory(std::size_t bytes) {
    // Node numbers past 2^26 overflow the keys of BuDDy's caches.
    const std::size_t nodes = std::min<std::size_t>(bytes / bytesPerNode, (1 << 26) - 1);
    bdd_setmaxnodenum(std::max(static_cast<int>(nodes), bdd_getallocnum() + 1));
    // Sifting stops at the limit less one increase, so that must leave it room.
    bdd_setmaxincrease(std::clamp(static_cast<int>(nodes / 4), 1 << 12, 1 << 21));
}

std::size_t bddNodesMade() {
    bddStat statistics{};
    bdd_stats(&statistics);
    return static_cast<std::size_t>(statistics.produced);
}

void interruptBddsBy(std::function<void()> check) {
    interruption = std::move(check);
}

void prepareForSearch(const std::vector<VariableBlock>& blocks) {
    if (bdd_varnum() <= tuning::sifting::mostVariables) {
        for (const auto& [first, last] : blocks) bdd_intaddvarblock(first, last, BDD_REORDER_FIXED);
    }
    sifting.emplace().start(blocks.size());
    bdd_reorder_hook(onSifting);
}

}  // namespace fsmv
