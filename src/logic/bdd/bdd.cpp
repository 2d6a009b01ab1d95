#include "logic/bdd/bdd.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <deque>
#include <memory>
#include <optional>
#include <unordered_map>

#include "logic/bdd/buddy.h"
#include "logic/bdd/manager.h"
#include "syntax/expr.h"

namespace fsmv {
namespace {

/// For each node, the fewest true edges on a path to it from `set`, as far as that is no more than for TRUE.
std::unordered_map<int, int> distancesIn(const Bdd& set) {
    std::unordered_map<int, int> distances;
    int shortest = INT_MAX;
    for (std::deque<std::pair<int, int>> open{{set.id(), 0}};
         !open.empty() && open.front().second <= shortest;) {
        const auto [node, distance] = open.front();
        open.pop_front();
        if (node == Bdd().id() || !distances.emplace(node, distance).second) continue;
        if (node == Bdd::constant(true).id()) {
            shortest = distance;
            continue;
        }
        open.emplace_front(bdd_low(node), distance);
        open.emplace_back(bdd_high(node), distance + 1);
    }
    return distances;
}

/// The positions in `variables`, ascending, of those that are true in the member that `fewestTrue` describes.
std::vector<std::size_t> trueInLightest(const Bdd& set, const std::vector<int>& variables) {
    using Positions = std::optional<std::vector<std::size_t>>;
    std::unordered_map<int, std::size_t> positionOf;
    for (const int variable : variables) positionOf.emplace(variable, positionOf.size());
    const std::unordered_map<int, int> distances = distancesIn(set);
    std::unordered_map<int, Positions> memo{{Bdd::constant(true).id(), std::vector<std::size_t>()}};
    const std::function<Positions(const Bdd&, int)> from = [&](const Bdd& node, int distance) -> Positions {
        const auto known = distances.find(node.id());
        if (known == distances.end() || known->second != distance) return std::nullopt;
        return memoised(memo, node.id(), [&] {
            Positions off = from(node.child(false), distance);
            Positions on = from(node.child(true), distance + 1);
            if (const auto own = positionOf.find(node.topVariable()); on && own != positionOf.end())
                on->insert(std::ranges::lower_bound(*on, own->second), own->second);
            return on && (!off || *on < *off) ? on : off;
        });
    };
    return from(set, 0).value_or(std::vector<std::size_t>());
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

// BuDDy's own difference goes on through one operand where the other is a constant.
Bdd Bdd::operator-(const Bdd& other) const {
    return *this == other ? Bdd() : Bdd(bdd_ite(other.node_, falseNode, node_));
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

std::array<Bdd, 2> Bdd::cofactors(int variable) const {
    if (isConstant() || topVariable() != variable) return {*this, *this};
    return {child(false), child(true)};
}

double Bdd::logSize() const {
    return bdd_satcountln(node_);
}

int Bdd::nodeCount() const {
    return bdd_nodecount(node_);
}

// BuDDy's own function for this leaks its buffer when variables have been added.
std::vector<int> Bdd::support() const {
    std::vector<int> variables;
    if (isConstant()) return variables;
    const std::unique_ptr<int, decltype(&std::free)> nodesByVariable(bdd_varprofile(node_), &std::free);
    for (int level = topLevel(); level < bdd_varnum(); ++level) {
        if (nodesByVariable.get()[bdd_level2var(level)] > 0) variables.push_back(bdd_level2var(level));
    }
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
    std::vector<bool> values(variables.size());
    for (const std::size_t position :
         trueInLightest(digits.empty() ? set : set.exists(Bdd::variableSet(digits)), variables))
        values[position] = true;
    for (std::size_t i = 0; i < variables.size() && !digits.empty(); ++i)
        set = set.given(Bdd::literal(variables[i], values[i]));
    for (const int digit : digits) {
        values.push_back(isFalse(set.given(Bdd::literal(digit, /*value=*/false))));
        set = set.given(Bdd::literal(digit, values.back()));
    }
    return values;
}

}  // namespace fsmv
