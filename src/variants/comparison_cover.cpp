// A cube starts as one variant, with a limit on each feature, on each parameter, and perhaps on the
// difference or the sum of two. Each limit in turn is moved as far as it can go. Of several such tries, the
// largest is kept.
#include <algorithm>
#include <utility>

#include "logic/bdd/manager.h"
#include "model/terms/build.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/counting.h"
#include "variants/cover.h"
#include "variants/values.h"

namespace fsmv {
namespace {

/// With a `sign`, it is `sign * term <= bound`. Without one, it is `term != excluded`.
struct Limit {
    Expr term;
    int sign = 0;
    std::int64_t bound = 0;
    Expr excluded{};

    [[nodiscard]] std::int64_t loosest() const {
        return sign > 0 ? term->type.high : -std::int64_t{term->type.low};
    }
};
using Limits = std::vector<Limit>;

/// The first number from `low` to `high` that passes, or one more if none does. All after it pass too.
std::int64_t firstPassing(std::int64_t low, std::int64_t high,
                          const std::function<bool(std::int64_t)>& passes) {
    for (++high; low < high;) {
        const std::int64_t middle = low + (high - low) / 2;
        if (passes(middle)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/// `term op value`, with a difference spread over both sides.
Expr comparisonOf(Expr term, Op op, std::int64_t value) {
    if (!term.is(Op::Subtract)) return typed(op, {term, integer(value)});
    if (op == Op::LessEqual && value == -1) return typed(Op::Less, {term[0], term[1]});
    if (op == Op::GreaterEqual && value == 1) return typed(Op::Greater, {term[0], term[1]});
    const auto raised = [](Expr side, std::int64_t by) {
        return by > 0 ? typed(Op::Add, {side, integer(by)}) : side;
    };
    return typed(op, {raised(term[0], -value), raised(term[1], value)});
}

class ComparisonCover {
public:
    ComparisonCover(const FeatureSpace& space, const VariantSet& on, const VariantSet& off)
        : space_(space), on_(on), off_(off) {
        FeatureIndices deciding = space.deciding(on);
        std::ranges::copy(space.deciding(off), std::back_inserter(deciding));
        std::ranges::sort(deciding);
        Exprs numbers;
        for (const Expr variable : variablesOf(space, deciding)) {
            (space.isBit(variable.featureIndex()) ? parameters_ : features_).push_back(variable);
            if (variable->type.kind == Kind::Integer) numbers.push_back(variable);
        }
        findRelations(numbers);
    }

    std::optional<std::vector<Limits>> run() {
        using namespace tuning::description;
        const std::size_t start = bddWork();
        std::vector<Limits> cubes;
        for (VariantSet left = on_; !left.empty(); left -= setOf(cubes.back())) {
            if (cubes.size() == mostCubesWithComparisons || bddWork() - start > mostWorkOnComparisons)
                return std::nullopt;
            cubes.push_back(largestAround(space_.smallest(left), left));
        }
        for (std::size_t i = cubes.size(); i-- > 0;) {
            VariantSet own = on_ & setOf(cubes[i]);
            for (std::size_t other = 0; other < cubes.size() && !own.empty(); ++other) {
                if (other != i) own -= setOf(cubes[other]);
            }
            if (own.empty()) cubes.erase(cubes.begin() + static_cast<std::ptrdiff_t>(i));
        }
        return cubes;
    }

private:
    void findRelations(const Exprs& numbers) {
        Exprs differences;
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            for (std::size_t j = i + 1; j < numbers.size(); ++j) {
                const Exprs pair{numbers[i], numbers[j]};
                const auto compared = [&] { return variantsWhere(space_, typed(Op::Less, pair)).diagram(); };
                if (!withinWork(tuning::description::mostWorkForRelation, compared)) continue;
                differences.push_back(typed(Op::Subtract, pair));
                relations_.insert(relations_.end(), {{differences.back()}, {typed(Op::Add, pair)}});
            }
        }
        if (differences.size() > 1) relations_.push_back(differences);
    }

    const VariantSet& setOf(const Limit& limit) {
        const Expr condition = limit.sign == 0 ? typed(Op::NotEqual, {limit.term, limit.excluded})
                                               : typed(limit.sign > 0 ? Op::LessEqual : Op::GreaterEqual,
                                                       {limit.term, integer(limit.sign * limit.bound)});
        return memoised(sets_, condition, [&] { return variantsWhere(space_, condition); });
    }

    VariantSet setOf(const Limits& limits) {
        VariantSet all = VariantSet::all();
        for (const Limit& limit : limits) all &= setOf(limit);
        return all;
    }

    Limits largestAround(const Variant& center, const VariantSet& left) {
        Limits best;
        BigInteger most = 0;
        for (const Exprs& relations : relations_) {
            for (const bool featuresFirst : {true, false}) {
                Limits limits = limitsAt(center, featuresFirst ? features_ : parameters_);
                std::ranges::copy(limitsAt(center, featuresFirst ? parameters_ : relations),
                                  std::back_inserter(limits));
                std::ranges::copy(limitsAt(center, featuresFirst ? relations : features_),
                                  std::back_inserter(limits));
                limits = widened(limits);
                const BigInteger count = countOf(space_, left & setOf(limits));
                if (count > most || (count == most && limits.size() < best.size()))
                    std::tie(best, most) = std::pair(limits, count);
            }
        }
        return tightened(best);
    }

    [[nodiscard]] Limits limitsAt(const Variant& center, const Exprs& terms) const {
        Limits limits;
        for (const Expr term : terms) {
            const auto valueOf = [&](Expr variable) { return valueIn(space_, center, variable); };
            const Expr value = term.is(Op::Variable) ? valueOf(term) : mapOperands(term, valueOf);
            if (term->type.kind == Kind::Integer) {
                limits.insert(limits.end(), {{term, -1, -value.number()}, {term, 1, value.number()}});
                continue;
            }
            for (const Expr other : term->type.kind == Kind::Boolean ? Exprs{truth(false), truth(true)}
                                                                     : space_.parameter(term).values) {
                if (other != value) limits.push_back({.term = term, .excluded = other});
            }
        }
        return limits;
    }

    /// Calls `change` on each limit with what the others allow, and drops those for which it returns false.
    Limits revised(const Limits& limits, const std::function<bool(Limit&, const VariantSet&)>& change) {
        std::vector<VariantSet> later(limits.size() + 1, VariantSet::all());
        for (std::size_t i = limits.size(); i-- > 0;) later[i] = later[i + 1] & setOf(limits[i]);
        Limits kept;
        VariantSet earlier = VariantSet::all();
        for (std::size_t i = 0; i < limits.size(); ++i) {
            Limit limit = limits[i];
            if (!change(limit, earlier & later[i + 1])) continue;
            earlier &= setOf(limit);
            kept.push_back(limit);
        }
        return kept;
    }

    Limits widened(const Limits& limits) {
        return revised(limits, [this](Limit& limit, const VariantSet& allowed) {
            const VariantSet danger = allowed & off_;
            if (danger.empty() || limit.sign == 0) return !danger.empty();
            const auto goesTooFar = [&](std::int64_t bound) {
                return danger.meets(setOf(Limit{limit.term, limit.sign, bound}));
            };
            limit.bound = firstPassing(limit.bound + 1, limit.loosest(), goesTooFar) - 1;
            return true;
        });
    }

    /// A bound may have moved past values that are neither on nor off. A difference is best read near zero.
    Limits tightened(const Limits& limits) {
        const Limits tight = revised(limits, [this](Limit& limit, const VariantSet& allowed) {
            if (limit.sign == 0) return true;
            const VariantSet covered = allowed & on_ & setOf(limit);
            const auto coversAll = [&](std::int64_t bound) {
                return setOf(Limit{limit.term, limit.sign, bound}).contains(covered);
            };
            const std::int64_t least =
                firstPassing(-Limit{limit.term, -limit.sign}.loosest(), limit.bound, coversAll);
            limit.bound =
                limit.term.is(Op::Subtract) ? std::clamp<std::int64_t>(0, least, limit.bound) : least;
            return true;
        });
        return revised(tight, [this](Limit&, const VariantSet& allowed) { return allowed.meets(off_); });
    }

    const FeatureSpace& space_;
    VariantSet on_;
    VariantSet off_;
    Exprs features_;
    Exprs parameters_;
    /// For each try, the sums and differences that it may use.
    std::vector<Exprs> relations_{Exprs{}};
    ExprMap<VariantSet> sets_;
};

Exprs rangeIn(const Limits& limits) {
    const Expr term = limits.front().term;
    std::int64_t low = term->type.low;
    std::int64_t high = term->type.high;
    Exprs conditions;
    for (const Limit& limit : limits) {
        (limit.sign > 0 ? high : low) = limit.sign * limit.bound;
        conditions.push_back(
            comparisonOf(term, limit.sign > 0 ? Op::LessEqual : Op::GreaterEqual, limit.sign * limit.bound));
    }
    return low == high ? Exprs{comparisonOf(term, Op::Equal, low)} : conditions;
}

Exprs choiceIn(const Limits& limits, const Variable& parameter) {
    Exprs allowed;
    Exprs excluded;
    for (const Expr value : parameter.values) {
        const bool isExcluded = std::ranges::count(limits, value, &Limit::excluded) > 0;
        (isExcluded ? excluded : allowed)
            .push_back(typed(isExcluded ? Op::NotEqual : Op::Equal, {parameter.ref, value}));
    }
    return allowed.size() <= excluded.size() ? Exprs{anyOf(allowed)} : excluded;
}

Cube cubeOf(const Limits& limits, const FeatureSpace& space, Exprs& atoms) {
    Cube cube;
    for (auto first = limits.begin(); first != limits.end();) {
        const Expr term = first->term;
        const auto last =
            std::find_if(first, limits.end(), [term](const Limit& limit) { return limit.term != term; });
        const Limits own(std::exchange(first, last), last);
        if (term->type.kind == Kind::Boolean) {
            cube.emplace_back(term.featureIndex(), own.front().excluded.is(Op::False));
            continue;
        }
        for (const Expr atom : own.front().sign != 0 ? rangeIn(own) : choiceIn(own, space.parameter(term))) {
            const auto position = static_cast<std::size_t>(std::ranges::find(atoms, atom) - atoms.begin());
            if (position == atoms.size()) atoms.push_back(atom);
            cube.emplace_back(position, true);
        }
    }
    return cube;
}

}  // namespace

std::optional<std::vector<Cube>> coverWithComparisons(const FeatureSpace& space, const VariantSet& on,
                                                      const VariantSet& off, Exprs& atoms) {
    const std::optional<std::vector<Limits>> found = ComparisonCover(space, on, off).run();
    if (!found) return std::nullopt;
    std::vector<Cube> cubes;
    for (const Limits& limits : *found) cubes.push_back(cubeOf(limits, space, atoms));
    return cubes;
}

}  // namespace fsmv
