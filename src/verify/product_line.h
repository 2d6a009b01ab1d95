// Everything that is known before any engine runs.
#pragma once

#include <map>
#include <memory>

#include "compose/composition.h"
#include "variants/variant_set.h"

namespace fsmv {

class Configurations;
class ExclusionWriter;
struct Goal;

/// Positions among the specifications of a product line's model.
using SpecIndices = std::vector<std::size_t>;

struct Partition {
    std::string name;
    VariantSet variants;
    /// What is asked of it, in ascending order.
    SpecIndices specs{};
    /// Features that its abstraction keeps concrete, beside those that the user does, in ascending order.
    FeatureIndices kept{};
};

struct ProductLine {
    struct Shipped {
        std::string file;
        Variant variant;
    };

    Composition composition;
    /// Simplified, with only the specifications to check.
    Model model;
    FeatureSpace space;
    /// What the model's own constraints allow, and that within the feature model.
    VariantSet validByModel;
    VariantSet valid;
    /// The valid variants within the projection: those that answers speak of.
    VariantSet variants;
    std::vector<Partition> partitions;
    /// The features that abstraction replaces, in ascending order.
    FeatureIndices ignored;
    /// What the variants stand for, which is what reports count.
    std::shared_ptr<const Configurations> configurations{};
    /// How many there are for `variants`, in decimal.
    std::string variantCount{};
    /// The composition flattened, before any simplification.
    Family asWritten{};
    std::shared_ptr<const ExclusionWriter> exclusions{};
    /// Also those that the user did not ask for.
    std::vector<Spec> allSpecs{};
    /// The user chose one variant, so the feature model is narrowed to it, and `valid` with it.
    bool isOneVariant = false;
    /// The variables and definitions that traces are to show, whatever the specification reads.
    Exprs shown{};
    /// The root of the feature model; empty without a tree.
    std::string name{};
    /// Both are empty without --cut-sets. A group is an abstract feature with only faults below it.
    FeatureIndices faults{};
    FeatureIndices faultGroups{};
    /// Null if there are none. The earlier ones count first.
    std::shared_ptr<const std::vector<Goal>> goals{};
    /// By specification, the variants in which a bound is lower in `model` than as written. That changes no
    /// verdict, but a counterexample would be too short.
    std::map<std::size_t, VariantSet> pastCap{};
    /// One for each --configuration.
    std::vector<Shipped> shipped{};
    /// The concrete leaves of the feature model that no file defines or reads.
    std::vector<std::string> featuresWithoutBehaviour{};
    /// As the user wrote them.
    std::vector<std::string> projections{};
    /// Empty if there is none.
    std::string projectFile{};
};

/// Whether there is anything to tell variants apart by.
[[nodiscard]] bool isFamily(const ProductLine& line);

/// `model` with only these specifications.
[[nodiscard]] Model withSpecs(const Model& model, const SpecIndices& specs);

/// The modules, restricted to the variants that answers speak of.
[[nodiscard]] Composition projectedProgram(const ProductLine& line);
/// The modules of the one variant in `line`, without any features. An INVAR fixes the parameters.
[[nodiscard]] Composition productProgram(const ProductLine& line);

}  // namespace fsmv
