// State formulas of CTL and CTL*, for all variants at once.
#pragma once

#include "engine/bdd/search/fair_cycles.h"
#include "engine/bdd/search/forward_check.h"
#include "engine/bdd/search/tableau.h"

namespace fsmv {

/// Path quantifiers range over fair infinite paths, as in NuSMV. Formulas are in negation normal form.
class Evaluator {
public:
    /// NuSMV's CTL ignores COMPASSION, and its LTL does not.
    enum class Compassion : std::uint8_t { Ignored, Respected };

    Evaluator(System& system, Encoder& encoder, Explorer& explorer, Compassion compassion);

    /// Told of the variants that a search has found, before it is complete.
    using Progress = std::function<void(const Bdd&)>;

    /// The variants with an initial state that starts a fair path and satisfies `formula`. Where the search
    /// has found values of the other frozen variables that show it, the result has only those.
    [[nodiscard]] Bdd coloursSatisfying(Expr formula, const Progress& progress);
    /// The variants among `variants` that can reach `target`, on a fair path or not.
    [[nodiscard]] Bdd variantsReaching(const Bdd& target, Bdd variants, const Progress& progress);

    /// The states that satisfy `formula`. It is right on the reachable, fair states of `variants`.
    [[nodiscard]] Bdd states(Expr formula, const Bdd& variants);
    [[nodiscard]] Bdd fairStates();
    /// Whether that was interrupted. It goes on from there.
    [[nodiscard]] bool isAmidFairStates() const { return cycleSearches_.has({Bdd::constant(true)}); }
    /// The fair states of `variants` that satisfy `formula`, and those that violate it.
    [[nodiscard]] Bdd fairSatisfying(Expr formula, const Bdd& variants);
    [[nodiscard]] Bdd fairViolating(Expr formula, const Bdd& variants);

    /// The same formula with the cheapest outermost operator: a CTL one, or else `Exists` for the tableau.
    [[nodiscard]] Expr canonical(Expr formula) const;
    /// The product for the path formula under an `Exists`, with the states that start a fair path in it.
    /// With `start`, those are right only as far as its accepting states lead.
    [[nodiscard]] std::pair<Product, Bdd> fairProduct(Expr path, const Bdd& variants,
                                                      const std::optional<Bdd>& start = {});

    /// Frees the remembered sets, except those of the formulas in `kept`.
    void forgetExcept(const ExprSet& kept);

private:
    struct Known {
        Bdd states;
        Bdd variants;
    };

    /// A backward search, and the variants in which it has met the forward one.
    struct Approach {
        Approach(System& system, const Bdd& target)
            : leading(system, Direction::Backward, system.invariant, target & system.invariant) {}

        Reachability leading;
        Bdd found;
    };

    [[nodiscard]] Expr mergedSearches(Expr eventually) const;
    /// Whether a fair path starts wherever `formula` holds. That spares the search for all fair states.
    [[nodiscard]] bool impliesFairness(Expr formula) const;
    Bdd search(Expr formula, Bdd start, bool fromAllInitial, const Progress& progress);
    Bdd searchConjunction(Expr formula, Bdd start, bool fromAllInitial, const Progress& progress);
    Bdd existsGlobally(const Bdd& states);
    [[nodiscard]] bool isKnown(Expr formula, const Bdd& variants) const;
    Bdd compute(Expr formula, const Bdd& variants);
    Bdd satisfyingAll(Expr conjunction, const Bdd& variants);
    /// The states of `start` that satisfy `formula`.
    Bdd among(const Bdd& start, Expr formula, const Bdd& variants);
    /// The states of an EU or an EG, or none if a forward check shows sooner that `start` has none of them.
    Bdd unlessRuledOut(const Bdd& start, Expr formula, const Bdd& variants);

    System& system_;
    const Layout& layout_;
    Encoder& encoder_;
    Explorer& explorer_;
    Fixpoints fixpoints_;
    bool needsTableau_;
    Unfinished<FairCycles> cycleSearches_;
    Unfinished<Approach> approaches_;
    Unfinished<ForwardCheck> forwardChecks_;
    /// Of a backward search, before a forward check. It grows with each check that has been of no use.
    std::size_t firstTurn_ = tuning::search::firstTurnBeforeForwardCheck;
    std::optional<Bdd> fair_;
    ExprMap<Known> known_;
};

}  // namespace fsmv
