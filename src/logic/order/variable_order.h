#pragma once

#include "model/model.h"

namespace fsmv {

/// The variables from the top of the BDDs down, computed from the model's structure. The variables
/// of one group meet in arithmetic, so their bits are best interleaved.
[[nodiscard]] std::vector<std::vector<Variable>> orderVariables(const Model& model);

/// The bits needed to tell the values of a variable apart.
[[nodiscard]] int bitsOf(const Variable& variable);

struct ParameterBit {
    Variable parameter;
    std::size_t bit;
};

/// For sets of variants, the bits of the parameters' codes. The highest come first.
[[nodiscard]] std::vector<ParameterBit> orderParameterBits(const Model& model);
[[nodiscard]] int bitsOf(const Model& model);

/// Whether `model` has all variables of `cone`, and not many more. Its order and its states then serve that
/// too.
[[nodiscard]] bool suits(const Model& model, const Model& cone);

}  // namespace fsmv
