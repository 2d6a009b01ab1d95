// The strategies that work side by side on an engine that gives sets.
#pragma once

#include <list>

#include "verify/scheduler.h"
#include "verify/strategies/strategies.h"

namespace fsmv {

class Portfolio {
public:
    /// `engine` is that of `situation`.
    Portfolio(const Situation& situation, Engine& engine) : situation_(situation), engine_(engine) {}

    /// An exact run on each half of the engine. The half that the model favours leads.
    void addExactRuns(const Partitions& parts, bool triesMayModel);
    /// For the specifications on which those stall: refinement, and runs on pieces if there are cores to
    /// spare.
    void addHelpers(const Partition& all);

    [[nodiscard]] const std::vector<Contender>& contenders() const { return contenders_; }

private:
    void addRace(Engine& half, Partitions parts, const SpecIndices& specs, const Contender& entitlement,
                 bool triesMayModel);
    void add(std::unique_ptr<Strategy> strategy, Engine& engine, const Contender& entitlement,
             bool mustEarn = false);
    [[nodiscard]] std::size_t spareCores() const;

    const Situation& situation_;
    Engine& engine_;
    std::list<Situation> situations_;
    std::vector<std::unique_ptr<Strategy>> strategies_;
    std::vector<Contender> contenders_;
};

}  // namespace fsmv
