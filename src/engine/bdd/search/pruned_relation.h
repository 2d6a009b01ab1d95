#pragma once

#include <functional>
#include <list>

#include "engine/bdd/encoding/system.h"
#include "runtime/work_shares.h"
#include "tuning.h"

namespace fsmv {

/// The steps out of the reachable states, as one BDD. Where the components constrain each other tightly, that
/// is little larger than the states, and a step back through it far cheaper than through the parts. Elsewhere
/// it is huge. So it is built only in a long search, with a small share of the work, and kept only if it wins
/// a trial.
class PrunedRelation {
public:
    PrunedRelation(System& system, const Bdd& reachable,
                   std::size_t leastAllowance = tuning::pruning::leastAllowance);

    /// Gives the states whose steps matter to the caller. It is not called where that would be of no use.
    using Sources = std::function<Bdd()>;

    /// The reachable states with a step into `states` that satisfies `onStep`. It is right on `among`.
    [[nodiscard]] Bdd preimage(const Bdd& states, const Bdd& onStep, const Sources& among);
    /// Precondition: `states` lie within `among`.
    [[nodiscard]] Bdd image(const Bdd& states, const Sources& among);
    [[nodiscard]] bool isInUse() const { return stage_ == Stage::InUse; }

private:
    enum Party : std::uint8_t { Searches, Builder };
    enum class Stage : std::uint8_t { Building, OnTrial, InUse, Dropped };

    /// The steps out of some of the reachable states.
    struct Region {
        Bdd sources;
        Relation steps;
    };

    /// A search asks about ever fewer states, whose steps are a far smaller BDD.
    [[nodiscard]] Relation& stepsFrom(const Bdd& sources);
    void buildIfDue();
    [[nodiscard]] Bdd byParts(const Bdd& states, const Bdd& onStep);
    [[nodiscard]] Bdd byTrial(const Bdd& states, const Bdd& onStep);
    void drop();

    System& system_;
    Bdd reachable_;
    Stage stage_ = Stage::Building;
    /// The reachable states, with the first `partsJoined_` parts of the relation.
    Bdd steps_;
    std::size_t partsJoined_ = 0;
    WorkShares shares_{{{.weight = static_cast<double>(tuning::pruning::workPerUnitBuilt)}, {}}};
    std::size_t leastAllowance_;
    /// Each lies within the one before, and the first has all reachable states.
    std::list<Region> regions_;
};

}  // namespace fsmv
