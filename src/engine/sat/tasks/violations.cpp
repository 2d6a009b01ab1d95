#include "engine/sat/tasks/violations.h"

#include <algorithm>
#include <list>

#include "engine/sat/provers/prover.h"
#include "engine/sat/tasks/trace_decoder.h"
#include "logic/order/variable_order.h"
#include "logic/sat/solver.h"
#include "model/passes/cone.h"
#include "model/passes/functional_steps.h"
#include "tuning.h"

namespace fsmv {
namespace {

int stateBitsOf(const Model& model) {
    int bits = 0;
    for (const Variable& variable : model.variables)
        bits += variable.role == Role::State ? bitsOf(variable) : 0;
    return bits;
}

struct Encoded {
    Encoded(const Model& model, const Model& job)
        : circuit(withFunctionalSteps(model)), features(job, circuit) {}

    Circuit circuit;
    FeatureLeaves features;
};

/// A prover at work on the model, or on an easier one with more paths.
struct Attack {
    Problem problem;
    const FeatureLeaves& features;
    bool isExact;
    double share;
    std::unique_ptr<Prover> prover;
    /// The variants that fail on the easier model, and are left to the others.
    Bdd suspects{};
    double spent = 0;
};

class Searcher {
public:
    explicit Searcher(const ViolationSearch& search)
        : search_(search),
          prepared_(search.model),
          exact_(prepared_.model, search.model),
          asLoop_(needsLoop(search.model.specs.front(), search.model)),
          monitored_(monitored(prepared_.model.specs.front(), exact_.circuit, asLoop_)) {
        attackEasierModels();
        attack(boundedSearch, monitored_, exact_, true, search.shares.boundedSearch);
        attack(plainIc3, monitored_, exact_, true, search.shares.plainIc3);
        attack(ic3WithDetours, monitored_, exact_, true, search.shares.ic3WithDetours);
        // In a family, it would list the variants one by one.
        if (search.shares.stateSearch > 0 && !search.model.hasFeatures()) attackStateByState();
    }

    Expr run() {
        while (!isFalse(undecided_)) {
            const auto next = std::ranges::min_element(
                attacks_, {}, [](const Attack& each) { return each.spent / each.share; });
            const std::size_t start = satWork();
            const Prover::Progress progress = next->prover->advance();
            next->spent += static_cast<double>(satWork() - start + 1);
            const bool goesOn = match(
                progress, [](Prover::Working) { return true; }, [](Prover::Exhausted) { return false; },
                [&](Prover::Safe) {
                    narrowTo(next->suspects);
                    return false;
                },
                [&](const Stimulus& stimulus) { return take(stimulus, *next); });
            if (!goesOn) attacks_.erase(next);
        }
        return exact_.features.conditionOf(refuted_);
    }

private:
    void attack(decltype(plainIc3)* makeProver, const Monitored& target, const Encoded& encoded, bool isExact,
                double share) {
        if (share == 0) return;
        Problem cone = target.problem.withinCone();
        std::unique_ptr<Prover> prover = makeProver(cone);
        attacks_.push_back({std::move(cone), encoded.features, isExact, share, std::move(prover)});
    }

    void attackEasierModels() {
        const auto attackEasily = [&](Encoded& encoded, bool mayLoop) {
            const Spec& spec = encoded.circuit.model().specs.front();
            std::optional<Monitored> easier = monitoredWithoutLoop(spec, encoded.circuit);
            if (!easier && mayLoop) easier = monitored(spec, encoded.circuit, true);
            if (easier) attack(plainIc3, *easier, encoded, false, tuning::sat::shareOfEasierModel);
        };
        const Model control = coneOfInfluence(withDataGuardsFreed(prepared_.model));
        if (stateBitsOf(control) <= tuning::sat::mostLeftByFreeing * stateBitsOf(prepared_.model) &&
            hasWideData(prepared_.model))
            attackEasily(control_.emplace(control, search_.model), true);
        if (asLoop_) attackEasily(exact_, false);
    }

    void attackStateByState() {
        const auto attackLater = [&](std::vector<Hazard> hazards, double share) {
            attacks_.push_back({.problem = {},
                                .features = exact_.features,
                                .isExact = false,
                                .share = share,
                                .prover = stateSearch(std::move(hazards)),
                                .spent = share * tuning::sat::delayOfStateSearch});
        };
        const Spec& spec = prepared_.model.specs.front();
        const double share = search_.shares.stateSearch;
        const std::optional<Monitored> finite = monitoredWithoutLoop(spec, exact_.circuit);
        if (finite) attackLater({{finite->problem.withinCone()}}, share);
        if (asLoop_)
            attackLater(endlessHazards(spec, exact_.circuit),
                        finite ? share * tuning::sat::shareOfStepsForSafety : share);
    }

    /// Returns whether the attack still has variants to work on.
    bool take(const Stimulus& stimulus, Attack& attack) {
        const Bdd failing =
            (attack.features.variantsFailingOn(stimulus, attack.problem) & undecided_) - attack.suspects;
        FSMV_ASSERT(!isFalse(failing));
        if (!attack.isExact) {
            attack.suspects |= failing;
            attack.prover->restrictTo(attack.features.gateOf(undecided_ - attack.suspects));
            return !isFalse(undecided_ - attack.suspects);
        }
        const Stimulus smallest = exact_.features.forVariant(stimulus, exact_.features.smallestOf(failing));
        search_.onFound(traceOf(smallest, monitored_, exact_.circuit, prepared_),
                        exact_.features.conditionOf(failing));
        refuted_ |= failing;
        narrowTo(!failing);
        return true;
    }

    void narrowTo(const Bdd& variants) {
        undecided_ &= variants;
        if (isFalse(undecided_)) return;
        for (Attack& attack : attacks_)
            attack.prover->restrictTo(
                attack.features.gateOf(attack.isExact ? variants : undecided_ - attack.suspects));
    }

    const ViolationSearch& search_;
    PreparedModel prepared_;
    Encoded exact_;
    bool asLoop_;
    Monitored monitored_;
    /// The model without its data.
    std::optional<Encoded> control_;
    std::list<Attack> attacks_;
    Bdd undecided_ = Bdd::constant(true);
    Bdd refuted_;
};

}  // namespace

Expr violatingVariants(const ViolationSearch& search) {
    return Searcher(search).run();
}

}  // namespace fsmv
