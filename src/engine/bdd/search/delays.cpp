#include "engine/bdd/search/delays.h"

#include "engine/bdd/manager.h"
#include "model/passes/normal_form.h"
#include "runtime/stage.h"

namespace fsmv {

DelaySearch::DelaySearch(Expr computation, System& system, Explorer& explorer, Evaluator& evaluator)
    : isMaximum_(computation.is(Op::ComputeMax)),
      system_(system),
      explorer_(explorer),
      fair_(explorer.reached() & evaluator.fairStates()),
      from_(evaluator.states(negationNormalForm(computation[0]), Bdd::constant(true))),
      to_(evaluator.states(negationNormalForm(computation[1]), Bdd::constant(true))) {
    const Layout& layout = system.layout;
    // Where no state is fair, NuSMV asks only that both ends are reachable, and then counts no step.
    if (const Bdd unfair = layout.variantsIn(system.initial) - layout.variantsIn(fair_);
        isMaximum_ && !isFalse(unfair))
        note(Delay{0}, unfair & layout.variantsIn(explorer.reached(), from_) &
                           layout.variantsIn(explorer.reached(), to_));
    from_ &= fair_;
    isMaximum_ ? findLongest() : findShortest();
    note(Delay::Infinity, open_);
}

void DelaySearch::note(Delay value, const Bdd& variants) {
    const Bdd given = variants & open_;
    if (isFalse(given)) return;
    values_[value] |= given;
    open_ -= given;
}

void DelaySearch::findShortest() {
    Bdd seen = from_;
    Bdd frontier = from_;
    for (std::int64_t steps = 0; !isFalse(frontier); ++steps) {
        const InStage stage(Stage::Activity::Forward, steps + 1);
        checkpoint();
        note(Delay{steps}, system_.layout.variantsIn(frontier, to_));
        if (!isFalse(frontier &= open_))
            frontier = (explorer_.prunedRelationOf(system_)->image(frontier, [&] { return fair_ & open_; }) &
                        fair_) -
                       seen;
        seen |= frontier;
    }
}

void DelaySearch::findLongest() {
    const Layout& layout = system_.layout;
    note(Delay::Undefined, !(layout.variantsIn(from_) & layout.variantsIn(fair_, to_)));
    Fixpoints fixpoints(system_, explorer_);
    endless_ = fair_ - to_;
    for (std::int64_t steps = 0;; ++steps) {
        const InStage stage(Stage::Activity::Backward, steps + 1);
        note(Delay{steps}, !layout.variantsIn(endless_, from_));
        const Bdd waiting = endless_ & open_;
        endless_ = waiting & fixpoints.existsNext(waiting, Bdd::constant(true), waiting);
        if (endless_ == waiting) return;
    }
}

std::optional<std::pair<Delay, Bdd>> DelaySearch::worst() const {
    for (auto entry = values_.rbegin(); entry != values_.rend(); ++entry) {
        const auto& [value, variants] = *entry;
        if (value == Delay::Undefined || (value == Delay::Infinity && !isMaximum_)) continue;
        const Bdd withPath = variants & system_.layout.variantsIn(from_);
        if (!isFalse(withPath)) return std::pair(value, withPath);
    }
    return std::nullopt;
}

std::size_t DelaySearch::attain(Delay value, const Bdd& variant, PathBuilder& path) {
    const bool isEndless = value == Delay::Infinity;
    if (!isEndless && value > static_cast<Delay>(tuning::traces::longest)) throw PathTooLong();
    const Bdd within = variant & (isMaximum_ ? fair_ - to_ : fair_);
    std::vector<Bdd> byStepsLeft{variant & (isEndless ? endless_ : fair_ & to_)};
    while (!isEndless && static_cast<Delay>(byStepsLeft.size()) <= value)
        byStepsLeft.push_back(
            within & explorer_.prunedRelationOf(system_)->preimage(byStepsLeft.back(), Bdd::constant(true),
                                                                   [&]() -> const Bdd& { return within; }));
    const Bdd first = from_ & byStepsLeft.back();
    path.walk(system_, Bdd::constant(true), first);
    path.narrow(first);
    const std::size_t start = path.states().size() - 1;
    if (isEndless) path.closeLoop(system_, byStepsLeft.front(), {});
    for (byStepsLeft.pop_back(); !byStepsLeft.empty(); byStepsLeft.pop_back()) {
        path.step(system_, byStepsLeft.back());
        path.narrow(byStepsLeft.back());
    }
    // The way to the start is a shortest one, so it has no detour to lose.
    path.quieten();
    return start;
}

}  // namespace fsmv
