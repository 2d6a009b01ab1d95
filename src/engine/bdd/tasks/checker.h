// Specifications on one order of the variables.
#pragma once

#include <list>

#include "engine/bdd/search/evaluator.h"
#include "engine/bdd/traces/path_builder.h"
#include "runtime/listener.h"

namespace fsmv {

/// The state formula, or for an invariant the condition, that a counterexample satisfies.
[[nodiscard]] Expr violationOf(const Spec& spec);

class Checker {
public:
    /// What its job decides.
    struct Setting {
        const CheckTask& task;
        int tableauBits = 0;
        /// The variables that were inlined, each with its value.
        std::vector<std::pair<Expr, Expr>> definitions{};
        /// The formulas whose states a later specification, or a later try, will need.
        ExprSet keptFormulas{};
    };

    Checker(Model model, const Setting& setting);

    /// As `Evaluator::coloursSatisfying` gives them. It may be interrupted and called again.
    [[nodiscard]] Bdd violatingColours(const Spec& spec, const Evaluator::Progress& progress);
    /// Whether that was interrupted in work that other specifications need too.
    [[nodiscard]] bool isAmidSharedWork() const {
        return last_ != nullptr && last_->branching.isAmidFairStates();
    }
    [[nodiscard]] FlatDiagram variantsOf(const Bdd& colours) const {
        return layout_.diagramOf(layout_.variantsIn(colours));
    }
    /// These two are for the specification of the last search.
    [[nodiscard]] Trace counterexample(const Spec& spec, const Bdd& colours);
    void forget(const Spec& spec) { last_->evaluatorFor(spec).forgetExcept(setting_.keptFormulas); }

    /// For a COMPUTE. It has a path if the task wants traces.
    [[nodiscard]] Measurement measured(const Spec& spec);

private:
    /// One cone of influence, with all that has been computed about it.
    struct Slice {
        Slice(Model cone, const Layout& layout, Encoder& encoder, double forwardShare);

        Evaluator& evaluatorFor(const Spec& spec) {
            return spec.kind == Section::CtlSpec || system.compassion.empty() ? branching : linear;
        }

        Model model;
        System system;
        Explorer explorer;
        Evaluator branching;
        Evaluator linear;
        Rings opening;
    };

    [[nodiscard]] Model coneOf(const Spec& spec) const;
    Slice& sliceFor(const Spec& spec);
    Bdd badStates(const Spec& invariant);
    /// With the continuations that the task asks for.
    [[nodiscard]] Trace traceOf(Expr formula, const Spec& spec, PathBuilder& path, const Bdd& variant,
                                const Valuation& features);
    [[nodiscard]] Trace decoded(const PathBuilder& path, const Valuation& features) const;

    const Setting& setting_;
    Model model_;
    Layout layout_;
    Encoder encoder_;
    std::list<Slice> slices_;
    Slice* last_ = nullptr;
};

}  // namespace fsmv
