// A transition relation kept as a conjunction, with each variable quantified as early as it can be.
#pragma once

#include "engine/bdd/encoding/layout.h"

namespace fsmv {

class Relation {
public:
    Relation(const Layout& layout, std::vector<bdd> parts);

    /// The successors of `states` by steps that satisfy `onStep`.
    [[nodiscard]] bdd image(const bdd& states, const bdd& onStep = bdd_true());
    [[nodiscard]] bdd preimage(const bdd& states, const bdd& onStep = bdd_true());
    /// The steps that satisfy `onStep`, with their inputs. It should fix both states.
    [[nodiscard]] bdd steps(const bdd& onStep) const;

    [[nodiscard]] const std::vector<bdd>& parts() const { return parts_; }

private:
    struct Stage {
        bdd cluster;
        bdd quantified;
    };

    [[nodiscard]] std::vector<Stage> schedule(Layout::Use leaving) const;
    [[nodiscard]] static bdd apply(const std::vector<Stage>& stages, bdd product);

    const Layout& layout_;
    std::vector<bdd> parts_;
    std::vector<Stage> forward_;
    std::vector<Stage> backward_;
};

}  // namespace fsmv
