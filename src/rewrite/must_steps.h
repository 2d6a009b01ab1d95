// The condition that every variant can take a step, in parts that a reader can trace to the model.
#pragma once

#include "rewrite/quantifier.h"

namespace fsmv {

class MustSteps {
public:
    MustSteps(const FeatureSpace& space, Quantifier& quantifier) : space_(space), quantifier_(quantifier) {}

    /// A part for each feature that overrides this `next`, and one for what is left.
    void require(const Assignment& assignment);
    /// `onStep` is what `constraint` asks of a step.
    void require(const Constraint& constraint, Expr onStep);

    [[nodiscard]] Expr condition() const { return allOf(parts_); }
    /// A comment for each part.
    [[nodiscard]] const ExprMap<std::string>& notes() const { return notes_; }

private:
    Expr allowedInAll(Expr next, Expr choices, Expr excuse);
    void add(const std::string& name, const std::string& note, Expr condition, Expr source);
    [[nodiscard]] std::string namesOf(const FeatureIndices& features, std::string_view separator) const;

    const FeatureSpace& space_;
    Quantifier& quantifier_;
    Exprs parts_;
    ExprMap<std::string> notes_;
    std::unordered_set<std::string> written_;
};

}  // namespace fsmv
