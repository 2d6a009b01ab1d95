// Flat expressions over the BDD variables of a layout.
#pragma once

#include "engine/bdd/encoding/layout.h"
#include "logic/bdd/bdd_blaster.h"

namespace fsmv {

/// A value for each BDD variable.
using Valuation = std::vector<bool>;

class Encoder : public BddBlaster {
public:
    explicit Encoder(const Layout& layout) : layout_(layout) {}

    /// The codes that stand for a value. Only a range has others: an enumeration repeats its values to fill
    /// them.
    [[nodiscard]] Bdd domain(Expr variable, bool later = false);
    [[nodiscard]] Expr valueIn(const Valuation& valuation, Expr variable, bool later = false) const;

private:
    Value variableValue(Expr variable, bool later) override;
    [[nodiscard]] Number codeOf(Expr variable, bool later) const;

    const Layout& layout_;
};

}  // namespace fsmv
