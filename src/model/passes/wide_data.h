// Passes for models with words of many bits.
#pragma once

#include "model/terms/build.h"

namespace fsmv {

/// Whether so many bits are in words, or in numbers that are multiplied, that BDDs are unlikely to hold them.
[[nodiscard]] bool hasWideData(const Model& model);

/// An input that the model reads only through a term which can then take every value, as `input xor key` can.
struct FreedInput {
    Expr input;
    Expr term;
};

/// A model with the same sequences of states, in which each such input stands for its term. What else the
/// term reads, such as features, may then no longer matter.
[[nodiscard]] Model withInputsFreed(Model model, std::vector<FreedInput>& freed);

/// Gives the freed inputs in `values` the values that make their terms come out as those were.
void restoreInputs(const std::vector<FreedInput>& freed, ExprMap<Expr>& values);

/// A model with more paths: in its steps, each comparison of wide words is a new input.
[[nodiscard]] Model withDataGuardsFreed(Model model);

}  // namespace fsmv
