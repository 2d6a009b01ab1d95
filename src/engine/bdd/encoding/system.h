// A model as BDDs.
#pragma once

#include "engine/bdd/encoding/encoder.h"
#include "engine/bdd/encoding/events.h"

namespace fsmv {

struct System {
    const Layout& layout;
    /// The BDD variables that make up a state.
    std::vector<int> stateBits;
    /// The states that exist. The relation leaves this out, so its users apply it.
    Bdd invariant;
    Bdd initial;
    Relation relation;
    /// Conditions on a state and the inputs that leave it.
    std::vector<Bdd> justice;
    std::vector<std::pair<Bdd, Bdd>> compassion;
    bool alwaysContinues;
    /// Those of the model's variables.
    std::vector<const Layout::Field*> fields;
    /// For each state variable that has them, all but the codes that stand for no value.
    std::vector<Bdd> domains;
    std::unique_ptr<Events> knownEvents{};

    /// From the first call on, the system must stay where it is.
    [[nodiscard]] Events& events() {
        if (!knownEvents) knownEvents = std::make_unique<Events>(*this);
        return *knownEvents;
    }
};

[[nodiscard]] System encodeSystem(const Model& model, const Layout& layout, Encoder& encoder);

}  // namespace fsmv
