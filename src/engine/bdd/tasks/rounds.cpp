// Takes the specifications of a job in rounds, with an allowance that doubles, so that a hard one does not
// keep an easy one from its answer.
#include <algorithm>
#include <deque>
#include <numeric>

#include "engine/bdd/tasks/checker.h"
#include "engine/bdd/tasks/tasks.h"
#include "logic/bdd/manager.h"
#include "mechanisms.h"
#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "tuning.h"

namespace fsmv {
namespace {

int spareBitsFor(const Model& model) {
    int bits = 0;
    const auto compassion =
        static_cast<int>(std::ranges::count(model.constraints, Section::Compassion, &Constraint::section));
    for (const Spec& spec : model.specs) {
        if (spec.kind == Section::LtlSpec && compassion == 0 &&
            isPureCtl(existsPath(negatedNormalForm(spec.formula))))
            continue;
        if (spec.kind == Section::LtlSpec || spec.kind == Section::CtlStarSpec)
            bits = std::max(bits, tableauBits(spec.formula) + compassion);
    }
    return bits;
}

class Rounds {
public:
    Rounds(const Model& model, const CheckTask& task, const Listener& listener)
        : listener_(listener), setting_{task} {
        Model reduced = inlineDetermined(
            freezeUnchanging(task.keepsVariables ? model : coneOfInfluence(model)), setting_.definitions);
        specs_ = reduced.specs;
        setting_.tableauBits = spareBitsFor(reduced);
        ExprSet seen;
        for (const Spec& spec : specs_) {
            ExprSet own;
            visitOnce(violationOf(spec), own, [&](Expr node) {
                if (!seen.insert(node).second) setting_.keptFormulas.insert(node);
            });
        }
        checker_.emplace(std::move(reduced), setting_);
    }

    void run() {
        std::deque<std::size_t> open(specs_.size());
        std::iota(open.begin(), open.end(), 0);
        for (; !open.empty(); allowance_ *= 2) open = leftAfterRound(std::move(open));
    }

private:
    /// One that has only waited for the fair states goes on once those are known, so that rivals still meet
    /// in the middle.
    std::deque<std::size_t> leftAfterRound(std::deque<std::size_t> due) {
        std::deque<std::size_t> left;
        std::vector<std::size_t> waiting;
        while (!due.empty()) {
            const std::size_t spec = due.front();
            due.pop_front();
            const bool isAlone = due.empty() && left.empty() && waiting.empty();
            if (!answer(spec, isAlone ? SIZE_MAX / 4 : nextAllowance())) {
                checker_->isAmidSharedWork() ? waiting.push_back(spec) : left.push_back(spec);
            } else if (!checker_->isAmidSharedWork()) {
                due.insert(due.begin(), waiting.begin(), waiting.end());
                waiting.clear();
            }
        }
        left.insert(left.begin(), waiting.begin(), waiting.end());
        return left;
    }

    /// An interruption loses work, so a specification may always take as much as has been of use so far.
    [[nodiscard]] std::size_t nextAllowance() const {
        return std::max(allowance_, bddWork() - std::min(bddWork(), workLost_));
    }

    bool answer(std::size_t index, std::size_t allowance) {
        listener_.onStart(index);
        const Spec& spec = specs_[index];
        Checker& checker = *checker_;
        Bdd found;
        std::size_t lastReport = bddWork();
        const auto reportFound = [&] {
            listener_.onOutcome(index,
                                Refuted{.configurations = checker.variantsOf(found), .mayBeMore = true});
            lastReport = bddWork();
        };
        const auto progress = [&](const Bdd& more) {
            found |= more;
            if (bddWork() - lastReport >= tuning::turns::workPerPartialAnswer) reportFound();
        };
        const std::optional<Bdd> colours =
            withinTurn(allowance, [&] { return checker.violatingColours(spec, progress); });
        listener_.onWork(bddWork());
        if (!colours) {
            if (!isFalse(found)) reportFound();
            workLost_ += allowance;
            putOff(index);
            return false;
        }
        postponeSifting();
        listener_.onOutcome(index,
                            isFalse(*colours) ? Outcome(Proved{}) : Refuted{checker.variantsOf(*colours)});
        if (setting_.task.wantsTraces && !isFalse(*colours))
            listener_.onTrace(index, checker.counterexample(spec, *colours));
        checker.forget(spec);
        return true;
    }

    void putOff(std::size_t index) {
        noteUse(Mechanism::PostponedSpecification);
        ExprSet seen;
        visitOnce(violationOf(specs_[index]), seen,
                  [this](Expr node) { setting_.keptFormulas.insert(node); });
        if (checker_->isAmidSharedWork()) allowance_ *= 2;
    }

    const Listener& listener_;
    Checker::Setting setting_;
    std::vector<Spec> specs_;
    std::optional<Checker> checker_;
    std::size_t allowance_ = tuning::budget::firstForSpecification;
    std::size_t workLost_ = 0;
};

}  // namespace

void check(const Model& model, const CheckTask& task, const Listener& listener) {
    Rounds(model, task, listener).run();
}

}  // namespace fsmv
