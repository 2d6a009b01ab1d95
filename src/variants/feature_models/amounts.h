// Numbers that depend on the configuration, in exact arithmetic.
#pragma once

#include <map>

#include "variants/feature_models/bound_model.h"
#include "variants/rational.h"

namespace fsmv {

/// A constant, plus the weights of the atoms that are on. An atom is a feature of the space, or past those, a
/// hidden feature by its position in the feature model.
struct LinearForm {
    Rational constant{};
    std::map<std::size_t, Rational> weights{};

    bool operator<(const LinearForm& other) const {
        return constant != other.constant ? constant < other.constant : weights < other.weights;
    }
    [[nodiscard]] Rational valueFor(const std::vector<bool>& atoms) const;
    /// The least positive number that makes the constant and all weights whole.
    [[nodiscard]] BigInteger scale() const;
};

[[nodiscard]] LinearForm operator*(LinearForm form, const Rational& factor);
[[nodiscard]] LinearForm operator+(LinearForm sum, const LinearForm& more);

/// The variants in which each form gives the value. Those that divide by zero have none.
using Amount = std::map<LinearForm, VariantSet>;

// These take expressions as written, with their attributes expanded.

/// The features that must not be hidden for `amountOf`, since it divides the variants by them.
[[nodiscard]] std::vector<std::size_t> nonlinearOwnersIn(Expr number);
[[nodiscard]] Amount amountOf(const BoundModel& bound, Expr number);

/// Whether there is more to it than NuSMV's whole numbers.
[[nodiscard]] bool needsExactArithmetic(Expr comparison);
/// The flat form of a comparison that reads no hidden feature. It is false where it divides by zero.
[[nodiscard]] Expr exactComparison(const BoundModel& bound, Expr comparison);
/// The flat form of any feature expression that reads no hidden feature.
[[nodiscard]] Expr conditionOn(const BoundModel& bound, Expr formula);

}  // namespace fsmv
