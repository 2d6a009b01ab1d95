#include "logic/buddy.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <string>
#include <unordered_map>
#include <utility>

#include "syntax/expr.h"

// BuDDy's stack of intermediate results, which it exports but does not declare.
extern "C" int* bddrefstack;
extern "C" int* bddrefstacktop;

namespace fsmv {
namespace {

constexpr int nodesPerCacheEntry = 4;
constexpr std::size_t bytesPerNode = 20 + 6 * 24 / nodesPerCacheEntry;

// Left to itself, BuDDy would go on with the constant false in place of each result.
[[noreturn]] void fail(int code) {
    const bool outOfSpace = code == BDD_NODENUM || code == BDD_MEMORY || code == BDD_NODES;
    throw BddFailure(
        outOfSpace ? "the BDDs outgrew the memory limit" : std::string("BuDDy: ") + bdd_errstring(code),
        outOfSpace);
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

int fewestTrueBelow(const bdd& node, std::unordered_map<int, int>& memo) {
    if (isTrue(node)) return 0;
    if (isFalse(node)) return INT_MAX / 2;
    return memoised(memo, node.id(), [&] {
        return std::min(fewestTrueBelow(bdd_low(node), memo), fewestTrueBelow(bdd_high(node), memo) + 1);
    });
}

int fewestTrueIn(const bdd& set) {
    std::unordered_map<int, int> memo;
    return fewestTrueBelow(set, memo);
}

}  // namespace

// No node is half made when a collection starts, so BuDDy stays usable after the exception.
void cancelIfDue(int isStarting, bddGbcStat* /*statistics*/) {
    if (isStarting != 0) throwIfCancelled();
}

void useBddVariables(int count, int initialNodes) {
    if (bdd_isrunning() == 0) {
        const int nodes = std::max(initialNodes, 4 * count);
        if (const int code = bdd_init(nodes, nodes / nodesPerCacheEntry); code < 0) fail(code);
        bdd_error_hook(fail);
        bdd_gbc_hook(cancelIfDue);
        bdd_setcacheratio(nodesPerCacheEntry);
        bdd_setmaxincrease(1 << 23);
        bdd_setminfreenodes(60);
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

bdd combineAll(std::vector<bdd> operands, int operation) {
    if (operands.empty()) return operation == bddop_and ? bdd_true() : bdd_false();
    // In pairs, because adding one operand at a time rebuilds the whole result for each.
    for (std::size_t stride = 1; stride < operands.size(); stride *= 2) {
        for (std::size_t i = 0; i + stride < operands.size(); i += 2 * stride) {
            operands[i] = bdd_apply(operands[i], std::exchange(operands[i + stride], {}), operation);
        }
    }
    return operands.front();
}

bdd connect(Op connective, std::vector<bdd> operands) {
    switch (connective) {
        case Op::Not: return !operands[0];
        case Op::Xor: return operands[0] ^ operands[1];
        case Op::Implies: return bdd_imp(operands[0], operands[1]);
        case Op::Xnor:
        case Op::Iff: return bdd_biimp(operands[0], operands[1]);
        case Op::And: return combineAll(std::move(operands), bddop_and);
        case Op::Or: return combineAll(std::move(operands), bddop_or);
        default: throw std::logic_error("an operator that is no connective was taken for one");
    }
}

std::vector<int> supportOf(const bdd& function) {
    std::vector<int> variables;
    for (bdd rest = bdd_support(function); rest.id() > 1; rest = bdd_high(rest))
        variables.push_back(bdd_var(rest));
    return variables;
}

bdd variableSet(std::vector<int> variables) {
    std::ranges::sort(variables, {}, bdd_var2level);
    const bdd set = bdd_makeset(variables.data(), static_cast<int>(variables.size()));
    // BuDDy's cache tells sets of variables apart by only the low 24 bits of their node numbers.
    static std::unordered_map<int, int> byKey;
    if (byKey.emplace(set.id() % (1 << 24), set.id()).first->second != set.id()) fail(BDD_NODENUM);
    return set;
}

std::vector<bool> fewestTrue(bdd set, const std::vector<int>& variables) {
    std::vector<bool> values;
    int left = fewestTrueIn(set);
    for (const int variable : variables) {
        const bool on = left > 0 && fewestTrueIn(bdd_restrict(set, bdd_ithvar(variable))) < left;
        set = bdd_restrict(set, literalOf(variable, on));
        left -= on ? 1 : 0;
        values.push_back(on);
    }
    return values;
}

}  // namespace fsmv
