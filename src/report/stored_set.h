// Sets of variants from an earlier report, read among today's features and parameters.
#pragma once

#include <map>
#include <unordered_set>

#include "variants/diagram.h"

namespace fsmv {

/// A diagram with its tests as written. It has no nodes if the report does not have the set.
struct StoredSet {
    Exprs tests{};
    std::vector<DiagramNode> nodes{};
};

/// What the report knew and today's space lacks gets a BDD variable of its own, beyond those of the space.
class StoredSetReader {
public:
    /// What to do with a comparison of a parameter, or with a value, that is gone.
    enum class LostParameters : std::uint8_t { Refuse, TakeAnyValue };

    StoredSetReader(const FeatureSpace& space, const std::unordered_set<std::string>& storedFeatures)
        : space_(space), storedFeatures_(storedFeatures) {}

    [[nodiscard]] VariantSet read(const StoredSet& set, LostParameters lostParameters);
    /// These two turn a result of `read` into a set of the space.
    [[nodiscard]] VariantSet withLostFeaturesOff(const VariantSet& set) const;
    [[nodiscard]] VariantSet withAnyLostFeatures(const VariantSet& set) const;
    /// The features that are gone, and that membership in `set` depends on.
    [[nodiscard]] std::vector<std::string> lostFeaturesIn(const VariantSet& set) const;

private:
    Bdd diagramOf(Expr test, LostParameters lostParameters);
    Bdd standIn(std::map<std::string, int>& standIns, const std::string& text);

    const FeatureSpace& space_;
    const std::unordered_set<std::string>& storedFeatures_;
    std::map<std::string, int> lostFeatures_;
    std::map<std::string, int> lostComparisons_;
};

}  // namespace fsmv
