// A model as a circuit.
#pragma once

#include <functional>

#include "engine/sat/encoding/problem.h"
#include "logic/sat/gate_blaster.h"
#include "model/model.h"

namespace fsmv {

/// A variable has the bits of its value, less those that are the same in all its values.
class Circuit : public BitBlaster<Gate> {
public:
    /// Each `next` of `model` must have one value. A variable without one gets any value at each step.
    explicit Circuit(Model model);

    [[nodiscard]] const Model& model() const { return model_; }
    /// The model's paths, with nothing that is bad.
    [[nodiscard]] Problem paths();
    /// What the INVARs ask of a state, or of the next one.
    [[nodiscard]] Gate stateExists(bool later = false);
    /// The bits stand for a value. Those of an input or a next state always do.
    [[nodiscard]] Gate domain(Expr variable, bool later = false);

    [[nodiscard]] const Gates& bitsOf(Expr variable, bool later = false);
    /// What stores the variable in the current state. For a parameter that is its code, which is the same in
    /// any circuit; for a feature it is one leaf.
    [[nodiscard]] Gates storageOf(Expr variable);
    [[nodiscard]] Expr valueIn(const std::function<bool(Gate)>& isSet, Expr variable, bool later = false);

private:
    struct Field {
        Variable variable;
        /// The bits of a value: those of its number, and then whether it is a symbol. Each is a constant, or
        /// absent.
        std::vector<std::optional<bool>> shape{};
        bool isSigned = false;
        Expr next{};
        Gates code{};
        std::array<std::optional<Gates>, 2> bits{};
    };

    Value variableValue(Expr variable, bool later) override;
    void giveShape(Field& field);
    [[nodiscard]] static Gates newLeaves(const Field& field);
    [[nodiscard]] Gates anyValue(const Field& field);
    [[nodiscard]] static Gates bitsFor(const Field& field, const Value& value);
    [[nodiscard]] static Value valueFor(const Field& field, const Gates& bits);
    [[nodiscard]] Gate isValue(const Field& field, const Gates& bits);

    Model model_;
    ExprMap<Field> fields_;
};

}  // namespace fsmv
