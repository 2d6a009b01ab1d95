// The sound may and must abstractions of a set of variants. docs/abstractions.md has the argument.
#pragma once

#include "variants/variant_set.h"

namespace fsmv {

/// What the answer to one specification of an abstract model says of the family.
struct Question {
    enum class Sense : std::uint8_t {
        ProvesIfTrue,    ///< every variant satisfies the specification
        RefutesIfFalse,  ///< every variant violates it
        Decides,         ///< both, because nothing was abstracted
        RefutesIfTrue,   ///< it is what a counterexample left to show
    };

    std::size_t spec = 0;  ///< its position in the family's model
    Sense sense = Sense::Decides;
};

struct AbstractModel {
    Model model;
    std::vector<Question> questions;  ///< one for each of the model's specifications
};

/// An assignment or constraint has a place only if it stands for all of the text there.
struct Abstraction {
    /// The steps that at least one variant can take. Abstracted features become inputs, because a frozen
    /// choice would miss variants that mix them.
    AbstractModel may;
    /// The same, with a flag that says whether every variant can take the last step.
    AbstractModel must;
    /// The definitions in these models that still mean what the user wrote under their names.
    ExprSet usersDefinitions;
    /// Comments for the parts of the must condition.
    ExprMap<std::string> notes;
};

/// With `Skip`, the must model has no questions, and none could refute.
enum class MustModel : std::uint8_t { Build, Skip };

/// Whether the may model alone can prove it.
[[nodiscard]] bool isForMayModel(const Spec& spec);

/// Features outside `ignored` stay as frozen variables, and the answers hold for each of their
/// configurations.
[[nodiscard]] Abstraction abstract(const Model& model, const FeatureSpace& space, const VariantSet& variants,
                                   const FeatureIndices& ignored, MustModel mustModel = MustModel::Build);

}  // namespace fsmv
