// A trace run on every variant at once. It evaluates the model's expressions on constants, and so
// shares nothing with the engine that found the trace.
#pragma once

#include <map>

#include "model/terms/build.h"
#include "runtime/job.h"
#include "variants/variant_set.h"

namespace fsmv {

/// The variants that a replay is sure to speak of.
struct Focus {
    VariantSet variants = VariantSet::all();
    /// No others are of interest.
    bool isAll = false;
};

/// Where features steer wide data, the variants that can take a step are too intricate to find. Those
/// features then get their values from a variant in focus, and the answers hold only within `scope`.
class Replay {
public:
    /// The trace may have other variables too. If it lacks one of `model`'s, no variant can run it.
    Replay(const Model& model, const FeatureSpace& space, const Trace& trace, const Focus& focus = {});

    [[nodiscard]] const VariantSet& scope() const { return scope_; }
    /// The trace with just the model's state and input variables.
    [[nodiscard]] const Trace& trace() const { return trace_; }
    [[nodiscard]] std::size_t length() const { return trace_.states.size(); }
    [[nodiscard]] std::optional<std::size_t> successor(std::size_t position) const;

    /// The variants that can start in the first state, or take the step into a later one. One past the
    /// last state stands for the step that closes the loop.
    [[nodiscard]] const VariantSet& canEnter(std::size_t position) const { return entering_[position]; }
    [[nodiscard]] std::size_t entries() const { return entering_.size(); }
    [[nodiscard]] VariantSet canRun() const;

    /// What each variable's assignment asks of the features on entering a state, where that is anything.
    /// Constraints stand at the position past the last variable.
    [[nodiscard]] const std::map<std::size_t, VariantSet>& demands(std::size_t position) const {
        return demands_[position];
    }

    /// The variants in which a condition on the state at `position`, and on the step out of it, is true.
    [[nodiscard]] VariantSet where(Expr condition, std::size_t position);
    /// What is left of a term with the values at `position` put in. It may still read features.
    [[nodiscard]] Expr valueAt(Expr term, std::size_t position) { return values_[position](term); }

private:
    bool adopt(const Model& model, const Trace& trace);
    void enter(const Model& model, std::size_t position);

    void pin(const FeatureIndices& features);

    const FeatureSpace& space_;
    VariantSet focus_;
    std::size_t allowance_;
    VariantSet scope_ = VariantSet::all();
    ExprMap<Expr> pinned_;
    Substitution withPins_;
    Trace trace_;
    ExprMap<std::size_t> columns_;
    std::vector<Substitution> values_;
    std::vector<VariantSet> entering_;
    std::vector<std::map<std::size_t, VariantSet>> demands_;
};

/// The members of `scope` with the features that an engine's trace has. One that it leaves out cannot
/// influence it.
[[nodiscard]] VariantSet configurationIn(const Trace& trace, VariantSet scope, const FeatureSpace& space);

}  // namespace fsmv
