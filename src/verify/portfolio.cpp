#include "verify/portfolio.h"

#include <algorithm>

#include "logic/order/variable_order.h"
#include "model/passes/normal_form.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// Whether its tableau has more bits than its cone. The model's order and reachable states then help BDDs
/// little.
bool outweighsItsModel(const Ledger& ledger, std::size_t index) {
    const Spec& spec = ledger.line().model.specs[index];
    if (spec.kind != Section::LtlSpec) return false;
    int bits = 0;
    ExprSet seen;
    visitOnce(negatedNormalForm(spec.formula), seen,
              [&bits](Expr node) { bits += isTemporal(node->op) ? 1 : 0; });
    return bits >= tuning::strategy::fewestTableauBitsForSat && bits > bitsOf(ledger.coneOf(index));
}

}  // namespace

void Portfolio::addExactRuns(const Partitions& parts, MayModel mayModel) {
    using namespace tuning::turns;
    const std::vector<Engine*> halves = engine_.halves();
    const SpecIndices& specs = parts.front().specs;
    Engine& general = *halves.front();
    if (halves.size() == 1) {
        const bool isWide = general.isFavouredFor(situation_.ledger.coneOf(specs));
        return addRace({&general, specs, isWide ? MayModel::Skip : mayModel}, parts);
    }
    Engine& special = *halves.back();
    const Model& model = situation_.ledger.line().model;
    const bool isWide = special.isFavouredFor(model);
    SpecIndices ledBySpecial;
    SpecIndices ledByGeneral;
    SpecIndices openToSpecial;
    SpecIndices ledByBoth;
    for (const std::size_t spec : specs) {
        const bool isTaken = special.objectionTo(model.specs[spec], model).empty();
        const bool isLed = isTaken && isWide && special.isFavouredFor(situation_.ledger.coneOf(spec));
        const bool isLarge = isTaken && !isLed && outweighsItsModel(situation_.ledger, spec);
        (isLed ? ledBySpecial : isLarge ? ledByBoth : ledByGeneral).push_back(spec);
        if (isTaken && !isLed && !isLarge) openToSpecial.push_back(spec);
    }
    const Share ofHelper{shareOfOtherHalf, static_cast<double>(openingOfOtherHalf)};
    const std::size_t patience = situation_.patience;
    const std::array<Entry, 6> entries{{
        {.half = &general, .specs = ledByGeneral, .mayModel = mayModel},
        {.half = &special, .specs = ledBySpecial},
        {.half = &special, .specs = ledByBoth},
        {.half = &general, .specs = ledByBoth, .mayModel = mayModel, .delay = patience / 2},
        {.half = &special,
         .specs = openToSpecial,
         .share = ofHelper,
         .delay = patience * std::min(situation_.cores, general.capabilities().rivals)},
        {.half = &general,
         .specs = ledBySpecial,
         .share = ofHelper,
         .delay = patience * delayOfBddsOnWideData / tuning::strategy::stalled},
    }};
    for (const Entry& entry : entries) addRace(entry, parts);
}

void Portfolio::addRefinement(const Partition& all) {
    strategies_.push_back(refinement(situation_, {all}, RefinementRole::WhereStalled));
    contenders_.push_back(
        {.strategy = strategies_.back().get(),
         .engine = &engine_,
         .share = {tuning::turns::shareOfRefinement, static_cast<double>(tuning::turns::openingOfRefinement)},
         .mustEarn = true});
}

void Portfolio::addRace(const Entry& entry, Partitions parts) {
    if (entry.specs.empty()) return;
    for (Partition& part : parts) part.specs = entry.specs;
    const std::size_t rivals = entry.half->capabilities().rivals;
    const std::size_t spareCores = situation_.cores - std::min(situation_.cores, rivals);
    const std::size_t cores =
        entry.share.weight >= 1 ? situation_.cores : std::clamp<std::size_t>(spareCores, 1, rivals);
    const Situation& own = situations_.emplace_back(
        Situation{situation_.ledger, *entry.half, situation_.abstractions, cores, situation_.wantsTraces,
                  situation_.patience, situation_.showsAbstractions});
    strategies_.push_back(race(own, parts, entry.mayModel));
    contenders_.push_back({strategies_.back().get(), entry.half, entry.share, entry.delay});
}

}  // namespace fsmv
