// The strategies that work side by side.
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
    void addExactRuns(const Partitions& parts, MayModel mayModel);
    /// For the specifications on which those stall.
    void addRefinement(const Partition& all);

    [[nodiscard]] const std::vector<Contender>& contenders() const { return contenders_; }

private:
    struct Entry {
        Engine* half;
        SpecIndices specs;
        MayModel mayModel = MayModel::Skip;
        Share share{};
        std::size_t delay = 0;
    };

    void addRace(const Entry& entry, Partitions parts);

    const Situation& situation_;
    Engine& engine_;
    std::list<Situation> situations_;
    std::vector<std::unique_ptr<Strategy>> strategies_;
    std::vector<Contender> contenders_;
};

}  // namespace fsmv
