#include "verify/portfolio.h"

#include <algorithm>

#include "tuning.h"

namespace fsmv {

void Portfolio::addExactRuns(const Partitions& parts, bool triesMayModel) {
    using namespace tuning::turns;
    const std::vector<Engine*> halves = engine_.halves();
    const SpecIndices& specs = parts.front().specs;
    Engine& general = *halves.front();
    if (halves.size() == 1)
        return addRace(general, parts, specs, {},
                       triesMayModel && !general.isFavouredFor(situation_.ledger.coneOf(specs)));

    Engine& special = *halves.back();
    const Model& model = situation_.ledger.line().model;
    const bool isWide = special.isFavouredFor(model);
    SpecIndices ledBySpecial;
    SpecIndices ledByGeneral;
    SpecIndices openToSpecial;
    for (const std::size_t spec : specs) {
        const bool isTaken = special.objectionTo(model.specs[spec], model).empty();
        const bool isLed = isTaken && isWide && special.isFavouredFor(situation_.ledger.coneOf(spec));
        (isLed ? ledBySpecial : ledByGeneral).push_back(spec);
        if (isTaken && !isLed) openToSpecial.push_back(spec);
    }
    addRace(general, parts, ledByGeneral, {}, triesMayModel);
    addRace(special, parts, ledBySpecial, {}, false);
    addRace(special, parts, openToSpecial,
            {nullptr,
             nullptr,
             {shareOfOtherHalf, static_cast<double>(openingOfOtherHalf)},
             situation_.patience * std::min(situation_.cores, general.capabilities().rivals)},
            false);
    const std::size_t delay = situation_.patience * delayOfBddsOnWideData / tuning::strategy::stalled;
    addRace(general, parts, ledBySpecial,
            {nullptr, nullptr, {shareOfOtherHalf, static_cast<double>(openingOfOtherHalf)}, delay}, false);
}

void Portfolio::addHelpers(const Partition& all) {
    add(refinement(situation_, {all}, RefinementRole::WhereStalled), engine_,
        {nullptr,
         nullptr,
         {tuning::turns::shareOfRefinement, static_cast<double>(tuning::turns::openingOfRefinement)}},
        true);
    if (const std::size_t pieces = spareCores() / 2; pieces > 1)
        add(division(situation_, all, pieces), engine_, {});
}

void Portfolio::addRace(Engine& half, Partitions parts, const SpecIndices& specs,
                        const Contender& entitlement, bool triesMayModel) {
    if (specs.empty()) return;
    for (Partition& part : parts) part.specs = specs;
    const bool leads = entitlement.delay == 0;
    const std::size_t cores =
        leads ? situation_.cores : std::clamp<std::size_t>(spareCores(), 1, half.capabilities().rivals);
    const Situation& own =
        situations_.emplace_back(Situation{situation_.ledger, half, situation_.abstractions, cores,
                                           situation_.wantsTraces, situation_.patience});
    add(race(own, parts, triesMayModel), half, entitlement);
}

void Portfolio::add(std::unique_ptr<Strategy> strategy, Engine& engine, const Contender& entitlement,
                    bool mustEarn) {
    contenders_.push_back({strategy.get(), &engine, entitlement.share, entitlement.delay, mustEarn});
    strategies_.push_back(std::move(strategy));
}

std::size_t Portfolio::spareCores() const {
    return situation_.cores - std::min(situation_.cores, engine_.capabilities().rivals);
}

}  // namespace fsmv
