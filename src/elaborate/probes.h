// For each part of the user's text that may never take effect, the condition under which it does.
#pragma once

#include "compose/composition.h"
#include "compose/outline.h"
#include "model/model.h"

namespace fsmv {

/// It stands for the same text in all instances of its module.
struct Probe {
    enum class Subject : std::uint8_t { Branch, Value, Clause, Disagreement };

    Subject subject;
    Location where;
    std::string text;
    /// The clause itself, or the one that wins a disagreement, and the one that loses.
    const Outline::Clause* clause = nullptr;
    const Outline::Clause* loser = nullptr;
    /// The probe for the branch that this text is in.
    std::optional<std::size_t> parent{};

    /// On a state or a step.
    Expr condition{};
    /// The variants that have the text.
    Expr presence{};
    /// Those of them in which no guard on features alone keeps it from applying.
    Expr scope{};
};

/// A variable that the conditions of probes may read. Their model must make it true in the first state only.
[[nodiscard]] Variable firstStateFlag();

/// A probe comes after its parent.
[[nodiscard]] std::vector<Probe> probesIn(const Composition& composition, const Outline& outline);

}  // namespace fsmv
