#include "engine/sat/tasks/violations.h"

#include <algorithm>

#include "engine/sat/provers/prover.h"
#include "engine/sat/tasks/trace_decoder.h"
#include "logic/order/variable_order.h"
#include "logic/sat/solver.h"
#include "mechanisms.h"
#include "model/passes/reductions.h"
#include "runtime/work_shares.h"
#include "tuning.h"

namespace fsmv {
namespace {

int changingBitsOf(const Model& model) {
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
    Mechanism mechanism;
    /// What its stimuli are played on. Empty for a prover that gives none.
    Problem problem;
    const FeatureLeaves& features;
    /// Null once it has ended.
    std::unique_ptr<Prover> prover;
    /// The variants that fail on the easier model, and are left to the others.
    Bdd suspects{};

    [[nodiscard]] bool isExact() const {
        return !isAnyOf(mechanism, Mechanism::EasierModel, Mechanism::ExplicitSearch);
    }
};

class Searcher {
public:
    explicit Searcher(ViolationSearch search)
        : search_(std::move(search)),
          prepared_(search_.model),
          exact_(prepared_.model, search_.model),
          asLoop_(needsLoop(search_.model.specs.front(), search_.model)),
          monitored_(monitored(spec(), exact_.circuit, asLoop_)) {
        attackWithoutData();
        if (asLoop_) attackWithoutLoop();
        const TacticRow& row = rowOf(search_.tactic);
        const ProverWeights& weights = search_.model.hasFeatures() ? row.forFamily : row.forOneVariant;
        attack(Mechanism::BoundedModelChecking, boundedModelChecker, monitored_, exact_,
               weights.boundedModelChecking);
        attack(Mechanism::Ic3, plainIc3, monitored_, exact_, weights.ic3);
        attack(Mechanism::Ic3WithCtg, ic3WithCtg, monitored_, exact_, weights.ic3WithCtg);
        if (weights.explicitSearch > 0) attackStateByState(weights.explicitSearch);
    }

    std::optional<Expr> advance(std::size_t allowance) {
        for (const std::size_t before = satWork(); !isFalse(undecided_);) {
            if (satWork() - before > allowance) return std::nullopt;
            const std::size_t party = shares_.next();
            Attack& attack = attacks_[party];
            FSMV_ASSERT(attack.prover != nullptr);
            const std::size_t start = satWork();
            const Prover::Progress progress = attack.prover->advance();
            shares_.charge(party, satWork() - start + 1);
            const bool goesOn = match(
                progress, [](Prover::Working) { return true; }, [](Prover::Exhausted) { return false; },
                [&](Prover::Safe) {
                    noteUse(attack.mechanism);
                    narrowTo(attack.suspects);
                    return false;
                },
                [&](const Stimulus& stimulus) { return take(stimulus, attack); });
            if (goesOn) continue;
            attack.prover.reset();
            shares_.setWeight(party, 0);
        }
        return exact_.features.conditionOf(refuted_);
    }

private:
    void attack(Mechanism mechanism, decltype(plainIc3)* makeProver, const Monitored& target,
                const Encoded& encoded, double weight) {
        if (weight == 0) return;
        Problem cone = target.problem.withinCone();
        std::unique_ptr<Prover> prover = makeProver(cone);
        attacks_.push_back({mechanism, std::move(cone), encoded.features, std::move(prover)});
        shares_.add({weight});
    }

    [[nodiscard]] const Spec& spec() const { return prepared_.model.specs.front(); }

    void attackWithoutData() {
        const Model control = coneOfInfluence(withDataGuardsFreed(prepared_.model));
        if (changingBitsOf(control) > tuning::sat::mostLeftByFreeing * changingBitsOf(prepared_.model) ||
            !hasWideData(prepared_.model))
            return;
        Circuit& circuit = control_.emplace(control, search_.model).circuit;
        const Spec& freed = circuit.model().specs.front();
        const std::optional<Monitored> finite = monitoredWithoutLoop(freed, circuit);
        attack(Mechanism::EasierModel, plainIc3,
               finite ? *finite : monitored(freed, circuit, /*asLoop=*/true), *control_,
               tuning::sat::shareOfEasierModel);
    }

    void attackWithoutLoop() {
        withoutLoop_ = monitoredWithoutLoop(spec(), exact_.circuit);
        if (withoutLoop_)
            attack(Mechanism::EasierModel, plainIc3, *withoutLoop_, exact_, tuning::sat::shareOfEasierModel);
    }

    /// Null if only a loop can show a violation.
    [[nodiscard]] const Monitored* finiteMonitor() const {
        if (!asLoop_) return &monitored_;
        return withoutLoop_ ? &*withoutLoop_ : nullptr;
    }

    void attackStateByState(double share) {
        const auto attackLater = [&](std::function<std::vector<Hazard>()> encodeHazards, double weight) {
            attacks_.push_back({Mechanism::ExplicitSearch,
                                {},
                                exact_.features,
                                explicitStateSearch(std::move(encodeHazards))});
            shares_.add({.weight = weight, .opening = -weight * tuning::sat::delayOfStateSearch});
        };
        const Monitored* finite = finiteMonitor();
        if (finite != nullptr)
            attackLater([finite] { return std::vector{Hazard{finite->problem.withinCone()}}; }, share);
        if (asLoop_)
            attackLater([this] { return endlessHazards(spec(), exact_.circuit); },
                        finite != nullptr ? share * tuning::sat::shareOfStepsForSafety : share);
    }

    /// Returns whether the attack still has variants to work on.
    bool take(const Stimulus& stimulus, Attack& attack) {
        const Bdd failing =
            (attack.features.variantsFailingOn(stimulus, attack.problem) & undecided_) - attack.suspects;
        FSMV_ASSERT(!isFalse(failing));
        if (!attack.isExact()) {
            attack.suspects |= failing;
            attack.prover->restrictTo(attack.features.gateOf(undecided_ - attack.suspects));
            return !isFalse(undecided_ - attack.suspects);
        }
        noteUse(attack.mechanism);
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
        for (Attack& attack : attacks_) {
            if (attack.prover)
                attack.prover->restrictTo(
                    attack.features.gateOf(attack.isExact() ? variants : undecided_ - attack.suspects));
        }
    }

    ViolationSearch search_;
    PreparedModel prepared_;
    Encoded exact_;
    bool asLoop_;
    Monitored monitored_;
    /// Where that has a loop, but the formula needs none.
    std::optional<Monitored> withoutLoop_;
    /// The model without its data.
    std::optional<Encoded> control_;
    std::vector<Attack> attacks_;
    WorkShares shares_;
    Bdd undecided_ = Bdd::constant(true);
    Bdd refuted_;
};

}  // namespace

SearchUnderWay startSearch(ViolationSearch search) {
    return std::bind_front(&Searcher::advance, std::make_shared<Searcher>(std::move(search)));
}

}  // namespace fsmv
