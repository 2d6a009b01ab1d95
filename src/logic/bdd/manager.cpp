#include "logic/bdd/manager.h"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "logic/bdd/buddy.h"
#include "logic/bdd/sifting_policy.h"
#include "mechanisms.h"
#include "syntax/assertion.h"
#include "syntax/cancellation.h"

// BuDDy's stack of intermediate results, which it exports but does not declare.
extern "C" int* bddrefstack;
extern "C" int* bddrefstacktop;

// An operation looks up a node for each result that is not in its cache. The linker sends those calls through
// us, if BuDDy is a static library.
extern "C" int realLookUp(unsigned level, int low, int high) __asm__("__real_bdd_makenode");
extern "C" int countedLookUp(unsigned level, int low, int high) __asm__("__wrap_bdd_makenode");

namespace fsmv {
namespace {

// Left to itself, BuDDy would go on with the constant false in place of each result.
[[noreturn]] void fail(int code) {
    if (code == BDD_NODENUM || code == BDD_MEMORY || code == BDD_NODES) throw BddFailure::outgrown();
    throw BddFailure(std::string("BuDDy: ") + bdd_errstring(code), /*outOfSpace=*/false);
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

// BuDDy's hooks take no context.
std::optional<SiftingPolicy> sifting;
std::function<void()> interruption;
int nodesBetweenSteps = 0;
std::size_t lookUps = 0;
std::size_t nextCheck = 0;
std::optional<std::size_t> allowedUntil;
/// The part of a turn's allowance that is only for finishing a step.
std::size_t reserve = 0;
std::size_t workApart = 0;

/// What allowances are measured in.
std::size_t countedWork() {
    return bddWork() - workApart;
}

/// BuDDy collects garbage also while it rebuilds its tables, and an exception there would leave them broken.
bool isRebuilding = false;

class AllowanceSpent : public std::exception {};

void interruptIfDue() {
    nextCheck = lookUps + tuning::table::lookUpsPerCheck;
    if (isRebuilding) return;
    throwIfCancelled();
    if (interruption) interruption();
    if (allowedUntil && countedWork() > *allowedUntil) throw AllowanceSpent();
}

// No node is half made when a collection starts, so BuDDy stays usable after an exception.
void onCollection(int isStarting, bddGbcStat* statistics) {
    if (isStarting != 0) return interruptIfDue();
    if (!sifting) return;
    if (statistics->nodes > tuning::table::largeTable)
        bdd_setminfreenodes(tuning::table::percentFreeOnceLarge);
    const bool isDue = sifting->isDue(statistics->nodes - statistics->freenodes, bddWork());
    bdd_autoreorder(isDue ? BDD_REORDER_SIFT : BDD_REORDER_NONE);
}

void onSifting(int isStarting) {
    isRebuilding = isStarting != 0;
    if (isStarting != 0) return sifting->beforeSifting(bdd_getnodenum(), bddWork());
    noteUse(Mechanism::Sifting);
    sifting->afterSifting(bdd_getnodenum(), bddWork());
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
    isRebuilding = true;
    bdd_setvarnum(std::max(count, 1));
    isRebuilding = false;
    clearReferenceStack();
}

void limitBddMemory(std::size_t bytes) {
    const std::size_t bytesPerNode = 20 + 6 * 24 / tuning::table::nodesPerCacheEntry;
    // Node numbers past 2^26 overflow the keys of BuDDy's caches.
    const std::size_t nodes = std::min<std::size_t>(bytes / bytesPerNode, (1 << 26) - 1);
    bdd_setmaxnodenum(std::max(static_cast<int>(nodes), bdd_getallocnum() + 1));
    // Sifting stops at the limit less one increase, so that must leave it room.
    bdd_setmaxincrease(std::clamp(static_cast<int>(nodes / 4), 1 << 12, 1 << 21));
}

std::size_t bddWork() {
    bddStat statistics{};
    bdd_stats(&statistics);
    return lookUps + static_cast<std::size_t>(statistics.produced);
}

void interruptBddsBy(std::function<void()> check) {
    interruption = std::move(check);
}

std::optional<Bdd> withinWork(std::size_t allowance, const std::function<Bdd()>& compute) {
    const std::optional<std::size_t> outer = allowedUntil;
    allowedUntil = std::min(outer.value_or(SIZE_MAX), countedWork() + allowance);
    std::optional<Bdd> result;
    try {
        result = compute();
    } catch (const AllowanceSpent&) {
        // An operation turns this off while it runs again after sifting.
        bdd_enable_reorder();
        if (std::exchange(allowedUntil, outer) == outer) throw;
    } catch (...) {
        allowedUntil = outer;
        throw;
    }
    allowedUntil = outer;
    return result;
}

bool endsWithin(std::size_t allowance, const std::function<void()>& compute) {
    const auto withResult = [&] {
        compute();
        return Bdd();
    };
    return withinWork(allowance, withResult).has_value();
}

std::optional<Bdd> withinTurn(std::size_t allowance, const std::function<Bdd()>& compute) {
    const std::size_t outer = std::exchange(reserve, 2 * allowance);
    try {
        std::optional<Bdd> result = withinWork(allowance + reserve, compute);
        reserve = outer;
        return result;
    } catch (...) {
        reserve = outer;
        throw;
    }
}

void betweenSteps() {
    if (allowedUntil && countedWork() + reserve > *allowedUntil) throw AllowanceSpent();
}

void apartFromTurn(const std::function<void()>& compute) {
    const std::optional<std::size_t> outer = std::exchange(allowedUntil, std::nullopt);
    const std::size_t start = bddWork();
    compute();
    workApart += bddWork() - start;
    allowedUntil = outer;
}

void prepareForSearch(const std::vector<VariableBlock>& blocks) {
    if (bdd_varnum() <= tuning::sifting::mostVariables) {
        for (const auto& [first, last] : blocks) bdd_intaddvarblock(first, last, BDD_REORDER_FIXED);
    }
    sifting.emplace(blocks.size(), bddWork());
    bdd_reorder_hook(onSifting);
}

void postponeSifting() {
    if (sifting) sifting->postpone(bddWork());
}

bool maySiftBetweenSteps() {
    return sifting && bdd_varnum() <= tuning::sifting::mostVariables && sifting->looksBetweenSteps(bddWork());
}

void expectLongSearch() {
    if (sifting) sifting->expectLongSearch();
}

void siftIfDue(int heldNodes, std::size_t lastStepWork) {
    FSMV_ASSERT(maySiftBetweenSteps());
    // A collection empties the caches, so the count is not taken until it is likely to be low enough.
    if (!sifting->isDueAfterStep(std::max(heldNodes, nodesBetweenSteps), lastStepWork)) return;
    bdd_gbc();
    nodesBetweenSteps = bdd_getnodenum();
    if (!sifting->isDueAfterStep(nodesBetweenSteps, lastStepWork)) return;
    onSifting(1);
    bdd_reorder(BDD_REORDER_SIFT);
    onSifting(0);
    bdd_autoreorder(BDD_REORDER_NONE);
    nodesBetweenSteps = bdd_getnodenum();
}

}  // namespace fsmv

int countedLookUp(unsigned level, int low, int high) {
    if (++fsmv::lookUps >= fsmv::nextCheck) fsmv::interruptIfDue();
    return realLookUp(level, low, high);
}
