// Which BDD variables hold which bits of the model.
#pragma once

#include <optional>

#include "logic/bdd/manager.h"
#include "model/model.h"
#include "variants/diagram.h"

namespace fsmv {

/// A bit that can change has a second BDD variable, directly below the first, for its next value.
class Layout {
public:
    enum class Use : std::uint8_t { Current, Next, Frozen, Input };

    struct Field {
        Variable variable;
        std::vector<int> bits;  ///< lowest first
    };

    /// Starts the BDDs. `spareBits` are state bits for tableaux.
    Layout(const Model& model, int spareBits = 0);

    [[nodiscard]] const Field& field(Expr variable) const { return fields_.at(variable); }
    [[nodiscard]] Use useOf(int bddVariable) const { return uses_[bddVariable]; }
    [[nodiscard]] int size() const { return static_cast<int>(uses_.size()); }
    [[nodiscard]] int spareBit(std::size_t index) const { return spare_.at(index); }
    /// The bits of each state variable that has more than a few values.
    [[nodiscard]] const std::vector<std::vector<int>>& counters() const { return counters_; }
    /// Those of the parameters are the last.
    [[nodiscard]] const std::vector<int>& featureBits() const { return featureBits_; }
    /// For each of those, its value in the member of `variants` with the fewest features and the lowest
    /// values.
    [[nodiscard]] std::vector<bool> smallestOf(const Bdd& variants) const {
        return fewestTrue(variants, booleanFeatureBits_, parameterBits_);
    }

    [[nodiscard]] Bdd toNext(const Bdd& states) const { return (*toNext_)(states); }
    [[nodiscard]] Bdd toCurrent(const Bdd& states) const { return (*toCurrent_)(states); }

    /// The configurations of the features that occur in `states`.
    [[nodiscard]] Bdd variantsIn(const Bdd& states) const { return states.exists(allButFeatures_); }
    [[nodiscard]] Bdd variantsIn(const Bdd& states, const Bdd& among) const {
        return states.andExists(among, allButFeatures_);
    }
    /// The values of all frozen variables, features among them, that occur in `states`.
    [[nodiscard]] Bdd frozenValuesIn(const Bdd& states) const { return states.exists(allButFrozen_); }
    [[nodiscard]] Bdd withoutSpareBits(const Bdd& states) const {
        return states.exists(Bdd::variableSet(spare_));
    }
    [[nodiscard]] Expr conditionOf(const Bdd& variants) const;
    [[nodiscard]] FlatDiagram diagramOf(const Bdd& variants) const;

private:
    int allocate(Role role);
    /// Interleaves the bits of `group` below those placed so far.
    void place(const std::vector<Variable>& group, std::vector<VariableBlock>& blocks);

    ExprMap<Field> fields_;
    std::vector<Use> uses_;
    std::vector<int> spare_;
    std::vector<std::vector<int>> counters_;
    std::vector<int> booleanFeatureBits_;
    std::vector<int> parameterBits_;
    std::vector<int> featureBits_;
    std::unordered_map<int, Expr> features_;
    // These can exist only once the variables do.
    std::optional<Renaming> toNext_;
    std::optional<Renaming> toCurrent_;
    Bdd allButFeatures_;
    Bdd allButFrozen_;
};

}  // namespace fsmv
