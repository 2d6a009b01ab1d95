#pragma once

#include "logic/sat/gate.h"

namespace fsmv {

/// Plain truth values, for evaluating gates.
struct Truth {
    bool value = false;

    [[nodiscard]] static Truth constant(bool value) { return {value}; }
    Truth operator!() const { return {!value}; }
    Truth operator&(Truth other) const { return {value && other.value}; }
    explicit operator bool() const { return value; }
};

/// What gates come to in another algebra, given the values of the leaves. A leaf without one is false.
template <class Bit>
class GateValues {
public:
    /// For the gates of a cone.
    explicit GateValues(std::span<const Gate> cone) : values_(cone.empty() ? 1 : cone.back().node() + 1) {}

    void set(Gate leaf, const Bit& value) { values_[leaf.node()] = leaf.isNegated() ? !value : value; }

    /// `cone` has each gate after its operands.
    void evaluate(std::span<const Gate> cone) {
        for (const Gate gate : cone) {
            if (gate.isAnd()) values_[gate.node()] = (*this)[gate.left()] & (*this)[gate.right()];
        }
    }

    Bit operator[](Gate gate) const {
        return gate.isNegated() ? !values_[gate.node()] : values_[gate.node()];
    }

private:
    std::vector<Bit> values_;
};

}  // namespace fsmv
