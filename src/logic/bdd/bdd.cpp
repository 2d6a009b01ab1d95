#include "logic/bdd/bdd.h"

#include <algorithm>
#include <climits>
#include <unordered_map>

#include "logic/bdd/buddy.h"
#include "logic/bdd/manager.h"
#include "syntax/expr.h"

namespace fsmv {
namespace {

int fewestTrueBelow(const Bdd& node, std::unordered_map<int, int>& memo) {
    if (isTrue(node)) return 0;
    if (isFalse(node)) return INT_MAX / 2;
    return memoised(memo, node.id(), [&] {
        return std::min(fewestTrueBelow(node.child(false), memo),
                        fewestTrueBelow(node.child(true), memo) + 1);
    });
}

int fewestTrueIn(const Bdd& set) {
    std::unordered_map<int, int> memo;
    return fewestTrueBelow(set, memo);
}

}  // namespace

void Bdd::retain() const {
    bdd_addref(node_);
}

void Bdd::release() const {
    bdd_delref(node_);
}

Bdd Bdd::literal(int variable, bool value) {
    return Bdd(value ? bdd_ithvar(variable) : bdd_nithvar(variable));
}

Bdd Bdd::variableSet(std::vector<int> variables) {
    std::ranges::sort(variables, {}, levelOf);
    Bdd set(bdd_makeset(variables.data(), static_cast<int>(variables.size())));
    // BuDDy's cache tells sets of variables apart by only the low 24 bits of their node numbers.
    static std::unordered_map<int, int> byKey;
    if (byKey.emplace(set.id() % (1 << 24), set.id()).first->second != set.id()) throw BddFailure::outgrown();
    return set;
}

Bdd Bdd::operator!() const {
    return Bdd(bdd_not(node_));
}

Bdd Bdd::operator&(const Bdd& other) const {
    return Bdd(bdd_apply(node_, other.node_, bddop_and));
}

Bdd Bdd::operator|(const Bdd& other) const {
    return Bdd(bdd_apply(node_, other.node_, bddop_or));
}

Bdd Bdd::operator^(const Bdd& other) const {
    return Bdd(bdd_apply(node_, other.node_, bddop_xor));
}

Bdd Bdd::operator-(const Bdd& other) const {
    return Bdd(bdd_apply(node_, other.node_, bddop_diff));
}

Bdd implies(const Bdd& premise, const Bdd& conclusion) {
    return Bdd(bdd_apply(premise.node_, conclusion.node_, bddop_imp));
}

Bdd iff(const Bdd& a, const Bdd& b) {
    return Bdd(bdd_apply(a.node_, b.node_, bddop_biimp));
}

Bdd ifThenElse(const Bdd& condition, const Bdd& then, const Bdd& otherwise) {
    return Bdd(bdd_ite(condition.node_, then.node_, otherwise.node_));
}

Bdd Bdd::exists(const Bdd& variables) const {
    return Bdd(bdd_exist(node_, variables.node_));
}

Bdd Bdd::andExists(const Bdd& other, const Bdd& variables) const {
    return Bdd(bdd_appex(node_, other.node_, bddop_and, variables.node_));
}

Bdd Bdd::given(const Bdd& literals) const {
    return Bdd(bdd_restrict(node_, literals.node_));
}

Bdd Bdd::simplifiedWithin(const Bdd& care) const {
    return Bdd(bdd_simplify(node_, care.node_));
}

int Bdd::topVariable() const {
    FSMV_ASSERT(!isConstant());
    return bdd_var(node_);
}

int Bdd::topLevel() const {
    return isConstant() ? INT_MAX : levelOf(topVariable());
}

Bdd Bdd::child(bool value) const {
    FSMV_ASSERT(!isConstant());
    return Bdd(value ? bdd_high(node_) : bdd_low(node_));
}

double Bdd::logSize() const {
    return bdd_satcountln(node_);
}

int Bdd::nodeCount() const {
    return bdd_nodecount(node_);
}

std::vector<int> Bdd::support() const {
    std::vector<int> variables;
    for (Bdd rest(bdd_support(node_)); !rest.isConstant(); rest = rest.child(true))
        variables.push_back(rest.topVariable());
    return variables;
}

Renaming::Renaming() : pairs_(bdd_newpair()) {}

Renaming::~Renaming() {
    bdd_freepair(pairs_);
}

void Renaming::add(int from, int to) {
    bdd_setpair(pairs_, from, to);
}

Bdd Renaming::operator()(const Bdd& function) const {
    return Bdd(bdd_replace(function.node_, pairs_));
}

int levelOf(int variable) {
    return bdd_var2level(variable);
}

std::vector<bool> fewestTrue(Bdd set, const std::vector<int>& variables, const std::vector<int>& digits) {
    std::vector<bool> values;
    Bdd rest = digits.empty() ? set : set.exists(Bdd::variableSet(digits));
    int left = fewestTrueIn(rest);
    for (const int variable : variables) {
        const bool on = left > 0 && fewestTrueIn(rest.given(Bdd::literal(variable))) < left;
        rest = rest.given(Bdd::literal(variable, on));
        if (!digits.empty()) set = set.given(Bdd::literal(variable, on));
        left -= on ? 1 : 0;
        values.push_back(on);
    }
    for (const int digit : digits) {
        values.push_back(isFalse(set.given(Bdd::literal(digit, /*value=*/false))));
        set = set.given(Bdd::literal(digit, values.back()));
    }
    return values;
}

}  // namespace fsmv
