#include "engine/bdd/encoding/layout.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "engine/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "model/terms/codes.h"
#include "tuning.h"
#include "variants/description.h"

namespace fsmv {

int Layout::allocate(Role role) {
    const int first = size();
    if (role == Role::State) {
        uses_.insert(uses_.end(), {Use::Current, Use::Next});
    } else {
        uses_.push_back(role == Role::Input ? Use::Input : Use::Frozen);
    }
    return first;
}

void Layout::place(const std::vector<Variable>& group, std::vector<VariableBlock>& blocks) {
    int width = 0;
    for (const Variable& variable : group) {
        fields_[variable.ref] = {variable, std::vector<int>(bitsOf(variable))};
        width = std::max(width, bitsOf(variable));
    }
    // The top bit of an enumeration tells few codes apart, so it costs the fewest nodes below the others.
    const std::size_t values = group.front().values.size();
    const int rotation = values > 0 && !std::has_single_bit(values) ? 1 : 0;
    for (int left = width - 1, blockStart = size(); left >= 0; --left) {
        const int bit = (left + width - rotation) % width;
        for (const Variable& variable : group) {
            if (bit < bitsOf(variable)) fields_[variable.ref].bits[bit] = allocate(variable.role);
        }
        if (left == 0 || width > tuning::order::widestUnsplit)
            blocks.push_back({std::exchange(blockStart, size()), size() - 1});
    }
}

Layout::Layout(const Model& model, int spareBits) {
    std::vector<VariableBlock> blocks;
    for (int i = 0; i < spareBits; ++i) {
        spare_.push_back(allocate(Role::State));
        blocks.push_back({spare_.back(), size() - 1});
    }
    for (const std::vector<Variable>& group : orderVariables(model)) place(group, blocks);
    startManager(size(), blocks);

    for (const Variable& variable : model.variables) {
        const std::vector<int>& bits = field(variable.ref).bits;
        if (variable.role == Role::State && bits.size() > 2) counters_.push_back(bits);
        if (variable.role != Role::Feature) continue;
        for (std::size_t bit = bits.size(); bit-- > 0;) {
            (isParameter(variable) ? parameterBits_ : booleanFeatureBits_).push_back(bits[bit]);
            features_.emplace(bits[bit], bitOfCode(variable, bit));
        }
    }
    featureBits_ = booleanFeatureBits_;
    featureBits_.insert(featureBits_.end(), parameterBits_.begin(), parameterBits_.end());
    toNext_.emplace();
    toCurrent_.emplace();
    std::vector<int> others;
    for (int bit = 0; bit < size(); ++bit) {
        if (!features_.contains(bit)) others.push_back(bit);
        if (useOf(bit) != Use::Current) continue;
        toNext_->add(bit, bit + 1);
        toCurrent_->add(bit + 1, bit);
    }
    allButFeatures_ = Bdd::variableSet(others);
    std::erase_if(others, [this](int bit) { return useOf(bit) == Use::Frozen; });
    allButFrozen_ = Bdd::variableSet(others);
}

Expr Layout::conditionOf(const Bdd& variants) const {
    return conditionOfDiagram(variants, [this](int bit) { return features_.at(bit); });
}

FlatDiagram Layout::diagramOf(const Bdd& variants) const {
    return flatDiagramOf(variants, [this](int bit) { return features_.at(bit); });
}

}  // namespace fsmv
