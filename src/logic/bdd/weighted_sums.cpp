#include "logic/bdd/weighted_sums.h"

#include <algorithm>
#include <map>

#include "syntax/cases.h"
#include "tuning.h"

namespace fsmv {
namespace {

constexpr std::int64_t unbounded = INT64_MAX / 4;

class WeightedSum {
public:
    explicit WeightedSum(const std::function<Bdd(Expr)>& condition) : condition_(condition) {}

    /// Adds `factor * term` where `when` holds. Returns false if that is no weighted sum.
    bool add(Expr term, std::int64_t factor, const Bdd& when) {
        const bool mayWrap = term->type.low == INT32_MIN && term->type.high == INT32_MAX;
        if (term->type.kind != Kind::Integer || mayWrap || ++visited_ > tuning::terms::mostSummands ||
            std::abs(factor) > INT32_MAX)
            return false;
        switch (term->op) {
            case Op::Integer: return addConstant(factor * term.number(), when);
            case Op::Define: return add(term[0], factor, when);
            case Op::Negate: return add(term[0], -factor, when);
            case Op::Add: return add(term[0], factor, when) && add(term[1], factor, when);
            case Op::Subtract: return add(term[0], factor, when) && add(term[1], -factor, when);
            case Op::Multiply:
                if (term[0].isConstant()) return add(term[1], factor * term[0].number(), when);
                return term[1].isConstant() && add(term[0], factor * term[1].number(), when);
            case Op::ToInt:
            case Op::Count:
                return std::ranges::all_of(term, [&](Expr counted) {
                    return counted->type.kind == Kind::Boolean &&
                           addConstant(factor, when & condition_(counted));
                });
            case Op::Case: return addBranches(term, factor, when);
            default: return false;
        }
    }

    // Weights are kept positive, by counting the opposite condition.
    bool addConstant(std::int64_t weight, const Bdd& when) {
        if (isFalse(when) || weight == 0) return true;
        if (isTrue(when) || weight < 0) constant_ += weight;
        if (!isTrue(when)) terms_.push_back({weight < 0 ? !when : when, std::abs(weight)});
        return std::abs(weight) <= UINT32_MAX;
    }

    /// That the sum is in this relation to 0.
    Bdd comparedBy(Op relation) {
        switch (relation) {
            case Op::Less: return isAtMost(-1);
            case Op::LessEqual: return isAtMost(0);
            case Op::Greater: return !isAtMost(0);
            case Op::GreaterEqual: return !isAtMost(-1);
            case Op::Equal: return isAtMost(0) - isAtMost(-1);
            default: return isAtMost(-1) | !isAtMost(0);
        }
    }

    Bdd isAtMost(std::int64_t bound) {
        if (solved_.empty()) {
            std::stable_sort(terms_.begin(), terms_.end(), [](const Summand& a, const Summand& b) {
                return a.isCounted.topLevel() < b.isCounted.topLevel();
            });
            solved_.resize(terms_.size() + 1);
            prepareEnds();
        }
        return restIsAtMost(0, bound - constant_).holds;
    }

private:
    /// All bounds from `low` to `high` give the same function (Abío, Nieuwenhuis, Oliveras and
    /// Rodríguez-Carbonell).
    struct Solved {
        std::int64_t low;
        std::int64_t high;
        Bdd holds;
    };

    bool addBranches(Expr choice, std::int64_t factor, Bdd when) {
        const std::vector<CaseBranch> branches = branchesOf(choice);
        for (const auto& [guard, value] : std::span(branches).first(branches.size() - 1)) {
            const Bdd taken = when & condition_(guard);
            if (!add(value, factor, taken)) return false;
            when -= taken;
        }
        return add(branches.back().value, factor, when);
    }

    void prepareEnds() {
        std::int64_t largest = 0;
        for (std::size_t first = terms_.size() + 1; first-- > 0;) {
            if (first < terms_.size()) largest += terms_[first].weight;
            solved_[first] = {{-1, {-unbounded, -1, Bdd::constant(false)}},
                              {unbounded, {largest, unbounded, Bdd::constant(true)}}};
        }
    }

    Solved restIsAtMost(std::size_t first, std::int64_t bound) {
        if (const Solved& known = solved_[first].lower_bound(bound)->second; known.low <= bound) return known;
        throwIfCancelled();
        const auto& [isCounted, weight] = terms_[first];
        const Solved with = restIsAtMost(first + 1, bound - weight);
        const Solved without = restIsAtMost(first + 1, bound);
        Solved both{std::max(with.low + weight, without.low), std::min(with.high + weight, without.high),
                    ifThenElse(isCounted, with.holds, without.holds)};
        solved_[first].emplace(both.high, both);
        return both;
    }

    const std::function<Bdd(Expr)>& condition_;
    std::vector<Summand> terms_;
    std::int64_t constant_ = 0;
    std::size_t visited_ = 0;
    /// For the terms from each on, by the highest bound.
    std::vector<std::map<std::int64_t, Solved>> solved_;
};

}  // namespace

std::optional<Bdd> compareWeightedSums(Expr comparison, const std::function<Bdd(Expr)>& condition) {
    WeightedSum difference(condition);
    if (!difference.add(comparison[0], 1, Bdd::constant(true)) ||
        !difference.add(comparison[1], -1, Bdd::constant(true)))
        return std::nullopt;
    return difference.comparedBy(comparison->op);
}

Bdd compareWithZero(const std::vector<Summand>& sum, Op relation) {
    const std::function<Bdd(Expr)> unused;
    WeightedSum whole(unused);
    for (const auto& [isCounted, weight] : sum) whole.addConstant(weight, isCounted);
    return whole.comparedBy(relation);
}

}  // namespace fsmv
