// Which BDD variables hold which bits of the model.
#pragma once

#include "logic/buddy.h"
#include "runtime/job.h"

namespace fsmv {

/// A bit that can change has a second BDD variable, directly below the first, for its next value.
class Layout {
public:
    enum class Use : std::uint8_t { Current, Next, Frozen, Input };

    struct Field {
        Variable variable;
        std::vector<int> bits;  ///< lowest first
    };

    /// Starts BuDDy. `spareBits` are state bits for tableaux.
    Layout(const Job& job, const Model& model, int spareBits = 0);

    [[nodiscard]] const Field& field(Expr variable) const { return fields_.at(variable); }
    [[nodiscard]] Use useOf(int bddVariable) const { return uses_[bddVariable]; }
    [[nodiscard]] int size() const { return static_cast<int>(uses_.size()); }
    [[nodiscard]] int spareBit(std::size_t index) const { return spare_.at(index); }
    [[nodiscard]] const std::vector<int>& featureBits() const { return featureBits_; }

    [[nodiscard]] bdd toNext(const bdd& states) const { return bdd_replace(states, toNext_); }
    [[nodiscard]] bdd toCurrent(const bdd& states) const { return bdd_replace(states, toCurrent_); }

    /// The configurations of the features that occur in `states`.
    [[nodiscard]] bdd variantsIn(const bdd& states) const { return bdd_exist(states, allButFeatures_); }
    [[nodiscard]] bdd variantsIn(const bdd& states, const bdd& among) const {
        return bdd_relprod(states, among, allButFeatures_);
    }
    /// The values of all frozen variables, features among them, that occur in `states`.
    [[nodiscard]] bdd parametersIn(const bdd& states) const { return bdd_exist(states, allButFrozen_); }
    [[nodiscard]] bdd withoutSpareBits(const bdd& states) const {
        return bdd_exist(states, variableSet(spare_));
    }
    [[nodiscard]] Expr conditionOf(const bdd& variants) const;

private:
    int allocate(Role role);

    ExprMap<Field> fields_;
    std::vector<Use> uses_;
    std::vector<int> spare_;
    std::vector<int> featureBits_;
    std::unordered_map<int, Expr> features_;
    bddPair* toNext_ = nullptr;
    bddPair* toCurrent_ = nullptr;
    bdd allButFeatures_;
    bdd allButFrozen_;
};

}  // namespace fsmv
