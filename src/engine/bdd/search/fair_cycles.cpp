#include "engine/bdd/search/fair_cycles.h"

#include <algorithm>
#include <utility>

#include "engine/bdd/manager.h"
#include "runtime/stage.h"

namespace fsmv {
namespace {

/// Of the colours in `states`, one for each variant. Its frozen variables are as low as they can be.
Bdd oneColourPerVariant(const System& system, const Bdd& states) {
    const Layout& layout = system.layout;
    Bdd colours = layout.frozenValuesIn(states);
    for (const Layout::Field* field : system.fields) {
        if (field->variable.role != Role::Frozen) continue;
        for (const int bit : field->bits) {
            const Bdd preferred = colours & Bdd::literal(bit, /*value=*/false);
            colours = preferred | (colours - layout.variantsIn(preferred));
        }
    }
    return colours;
}

bool reads(const Bdd& condition, Layout::Use use, const Layout& layout) {
    return std::ranges::any_of(condition.support(), [&](int bit) { return layout.useOf(bit) == use; });
}

/// The justice conditions, with those that never fail together made one condition on steps. A path meets them
/// all infinitely often exactly if it keeps taking steps that do not stay where one of them fails.
std::vector<Bdd> joinedJustice(const System& system) {
    struct Group {
        Bdd failing;
        Bdd staying;
        Bdd condition;
    };
    std::vector<Group> groups;
    for (const Bdd& condition : system.justice) {
        if (reads(condition, Layout::Use::Input, system.layout)) {
            groups.push_back({.failing = Bdd::constant(true), .staying = {}, .condition = condition});
            continue;
        }
        const Bdd failing = !condition;
        if (isFalse(failing)) continue;
        const Bdd staying = failing & system.layout.toNext(failing);
        const auto own = std::ranges::find_if(
            groups, [&](const Group& group) { return isFalse(group.failing & failing); });
        if (own == groups.end()) {
            groups.push_back({failing, staying, condition});
        } else {
            own->failing |= failing;
            own->condition = !(own->staying |= staying);
        }
    }
    std::vector<Bdd> conditions;
    conditions.reserve(groups.size());
    for (const Group& group : groups) conditions.push_back(group.condition);
    return conditions;
}

}  // namespace

FairCycles::FairCycles(System& system, Explorer& explorer, const Bdd& within)
    : system_(system),
      explorer_(explorer),
      fixpoints_(system, explorer),
      left_(within),
      literals_(impliedLiterals(within)),
      conditions_(joinedJustice(system)),
      unchecked_(conditions_.size(), Bdd::constant(true)) {}

Bdd FairCycles::starts() {
    while (!isFalse(left_ &= explorer_.care())) {
        const bool isConditionDue = std::ranges::count(unchecked_, Bdd()) < std::ssize(unchecked_);
        if (isFalse(untrimmed_) && !isConditionDue) break;
        shares_.setWeight(Trimming, isFalse(untrimmed_) ? 0 : tuning::search::weightOfTrimming);
        shares_.setWeight(Conditions, isConditionDue ? 1 : 0);
        const InStage stage(Stage::Activity::Cycles, ++turns_);
        const std::size_t party = shares_.next();
        const std::size_t start = bddWork();
        party == Trimming ? trim() : applyNextCondition();
        shares_.charge(party, bddWork() - start + 1);
    }
    return left_;
}

void FairCycles::trim() {
    const Bdd states = leftIn(untrimmed_);
    const Bdd going = fixpoints_.existsNext(states, literals_, states);
    if (unchecked_.empty()) {
        const Bdd before = std::exchange(left_, left_ & going);
        untrimmed_ = Bdd::constant(left_ != before);
        return;
    }
    const Bdd stuck = states - going;
    if (isFalse(stuck)) untrimmed_ = stuck;
    remove(stuck);
}

// Trimming sees to it that a path goes on from where a condition on states is met.
void FairCycles::applyNextCondition() {
    while (isFalse(unchecked_[nextCondition_])) nextCondition_ = (nextCondition_ + 1) % unchecked_.size();
    const Bdd& condition = conditions_[nextCondition_];
    const bool isOnSteps = reads(condition, Layout::Use::Input, system_.layout) ||
                           reads(condition, Layout::Use::Next, system_.layout);
    const Bdd states = leftIn(unchecked_[nextCondition_]);
    const Bdd meeting =
        states & (isOnSteps ? fixpoints_.existsNext(states, literals_ & condition, states) : condition);
    const Bdd unfair = states - fixpoints_.existsUntil(states, meeting);
    remove(unfair);
    if (!isOnSteps || isFalse(unfair)) unchecked_[nextCondition_] = Bdd();
    nextCondition_ = (nextCondition_ + 1) % unchecked_.size();
}

Bdd FairCycles::leftIn(const Bdd& colours) const {
    return narrowedIfCheaper(left_, colours);
}

void FairCycles::remove(const Bdd& states) {
    if (isFalse(states)) return;
    const Bdd colours = unchecked_.size() > 1 ? system_.layout.frozenValuesIn(states) : Bdd::constant(true);
    untrimmed_ |= colours;
    for (Bdd& unchecked : unchecked_) unchecked |= colours;
    left_ -= states;
}

// One colour is far cheaper than all, and is enough for a variant in which it has a cycle.
Bdd coloursWithFairPath(System& system, Explorer& explorer, const Bdd& start, const Bdd& within) {
    const auto coloursFrom = [&](const Bdd& some) {
        const Bdd region = Fixpoints(system, explorer).reachedFrom(some & within, within);
        return system.layout.frozenValuesIn(FairCycles(system, explorer, region).starts());
    };
    const Bdd sample = oneColourPerVariant(system, start & within);
    const Bdd found = coloursFrom(start & sample);
    return found | coloursFrom(start - sample - system.layout.variantsIn(found));
}

}  // namespace fsmv
