// The minimum and maximum delay algorithms of Campos, Clarke, Marrero and Minea, for all variants at once.
#pragma once

#include <map>

#include "engine/bdd/search/evaluator.h"
#include "engine/bdd/traces/path_builder.h"
#include "model/delay.h"

namespace fsmv {

/// Counts steps among the fair, reachable states, as NuSMV does.
class DelaySearch {
public:
    /// `computation` is a MIN or a MAX. Precondition: explorer.isComplete().
    DelaySearch(Expr computation, System& system, Explorer& explorer, Evaluator& evaluator);

    /// The variants with each value, in ascending order.
    [[nodiscard]] const std::map<Delay, Bdd>& values() const { return values_; }

    /// The highest value that a path attains, and variants in which one does.
    [[nodiscard]] std::optional<std::pair<Delay, Bdd>> worst() const;

    /// Ends an empty `path` with one that attains `value` in `variant`. Returns where the count starts.
    std::size_t attain(Delay value, const Bdd& variant, PathBuilder& path);

private:
    void findShortest();
    void findLongest();
    /// Gives the value to those of the variants that have none yet.
    void note(Delay value, const Bdd& variants);

    bool isMaximum_;
    System& system_;
    Explorer& explorer_;
    Bdd fair_;
    Bdd from_;
    Bdd to_;
    /// The states from which a path can keep out of `to_` for ever.
    Bdd endless_;
    Bdd open_ = Bdd::constant(true);
    std::map<Delay, Bdd> values_;
};

}  // namespace fsmv
