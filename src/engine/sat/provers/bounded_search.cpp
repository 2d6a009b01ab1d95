#include "engine/sat/provers/certificates.h"
#include "engine/sat/provers/final_states.h"
#include "engine/sat/provers/prover.h"
#include "engine/sat/provers/unrolling.h"
#include "mechanisms.h"
#include "runtime/stage.h"
#include "runtime/work_shares.h"
#include "syntax/assertion.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// Asks for a path whose first bad state comes after `depth` steps, for one depth after another.
class Deepening {
public:
    Deepening(const Problem& problem, Unrolling::Start start) : problem_(problem), path_(problem, start) {
        if (start == Unrolling::Start::Initial) require(problem.initial);
    }

    void require(Gate atFirst) { solver_.add(path_.at(0, atFirst)); }

    /// Absent if it needs more turns. Each is longer than the last, as a question starts over.
    std::optional<bool> hasPath() {
        // This waits until now, since the last depth may have been all that was needed.
        for (; stepsAdded_ < depth_; ++stepsAdded_)
            solver_.add(path_.at(stepsAdded_, problem_.step - problem_.bad));
        const Gate bad = path_.at(depth_, problem_.bad);
        const auto answer = isFalse(bad) ? false : solver_.solveWithin(std::span(&bad, 1), allowance_);
        if (!answer) allowance_ += allowance_ / 2;
        return answer;
    }

    void deepen() { ++depth_; }
    [[nodiscard]] std::optional<Gates> finalStates() {
        return finalStatesAt(depth_, problem_, path_, solver_);
    }

    [[nodiscard]] Stimulus stimulus() const { return path_.stimulusIn(solver_, depth_ + 1); }
    [[nodiscard]] std::size_t depth() const { return depth_; }
    [[nodiscard]] std::size_t conflicts() const { return solver_.conflicts(); }

private:
    const Problem& problem_;
    Unrolling path_;
    Solver solver_{Solver::Use::FewHardQuestions};
    std::size_t depth_ = 0;
    std::size_t stepsAdded_ = 0;
    std::size_t allowance_ = tuning::sat::firstAllowance;
};

class BoundedModelChecker : public Prover {
public:
    explicit BoundedModelChecker(Problem problem)
        : problem_(std::move(problem)),
          base_(problem_, Unrolling::Start::Initial),
          induction_(problem_, Unrolling::Start::Anywhere) {}

    Progress advance() override {
        if (base_.depth() > tuning::traces::longest || Gate::nodeCount() > tuning::sat::mostGatesUnrolled)
            return Exhausted{};
        const InStage stage(Stage::Activity::Unrolling, base_.depth());
        const bool canInduce = induction_.depth() <= std::min(base_.depth(), tuning::sat::deepestInduction);
        const Party party = canInduce && shares_.next() == InductiveStep ? InductiveStep : BaseCase;
        const std::size_t start = satWork();
        Progress progress = party == InductiveStep ? induce() : search();
        shares_.charge(party, satWork() - start + tuning::sat::workPerQuestion);
        return progress;
    }

    void restrictTo(Gate allowed) override {
        allowed_ &= allowed;
        base_.require(allowed);
        induction_.require(allowed);
    }

private:
    enum Party : std::uint8_t { BaseCase, InductiveStep };

    Progress search() {
        const std::size_t conflictsBefore = base_.conflicts();
        const std::optional<bool> found = base_.hasPath();
        if (found == true) return base_.stimulus();
        if (!found) return Working{};
        // A question that took no search is a sign that the paths have ended.
        const bool wasTrivial = base_.conflicts() == conflictsBefore;
        if (wasTrivial && base_.depth() >= nextLookAtEnd_ && conflictsBefore > 0) {
            nextLookAtEnd_ = 2 * base_.depth();
            if (const std::optional<Gates> cube = base_.finalStates()) {
                FSMV_ASSERT(settlesAtDepth(base_.depth(), *cube, problem_, allowed_));
                return Safe{};
            }
        }
        base_.deepen();
        return Working{};
    }

    Progress induce() {
        const std::optional<bool> found = induction_.hasPath();
        if (found == true) induction_.deepen();
        if (found != false) return Working{};
        noteUse(Mechanism::KInduction);
        FSMV_ASSERT(isInductiveAtDepth(induction_.depth(), problem_, allowed_));
        return Safe{};
    }

    Problem problem_;
    Deepening base_;
    Deepening induction_;
    WorkShares shares_{{{.weight = static_cast<double>(tuning::sat::searchPerInduction)}, {}}};
    Gate allowed_ = Gate::constant(true);
    std::size_t nextLookAtEnd_ = tuning::sat::firstLookAtEnd;
};

}  // namespace

std::unique_ptr<Prover> boundedModelChecker(const Problem& problem) {
    return std::make_unique<BoundedModelChecker>(problem);
}

}  // namespace fsmv
