#include <algorithm>
#include <map>

#include "engine/sat/provers/certificates.h"
#include "engine/sat/provers/prover.h"
#include "engine/sat/provers/unrolling.h"
#include "mechanisms.h"
#include "runtime/stage.h"
#include "runtime/work_shares.h"
#include "syntax/assertion.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// It starts from the values of all latches at the end of one path, and drops those that prove to vary.
class FinalStateSearch {
public:
    FinalStateSearch(const Problem& problem, Gates candidates)
        : problem_(problem), candidates_(std::move(candidates)) {
        for (const Latch& latch : problem.latches) {
            nextOf_.emplace(latch.now, latch.next);
            nextOf_.emplace(!latch.now, !latch.next);
        }
    }

    /// Candidates that rule out a bad state and imply themselves after a step. Absent if there are none.
    std::optional<Gates> closedAndSafe() {
        while (triesLeft_ > 0) {
            --triesLeft_;
            Gates needed;
            if (!rulesOut({problem_.bad}, needed)) return std::nullopt;
            std::size_t kept = 0;
            while (kept < needed.size() && rulesOut({problem_.step, !nextOf_.at(needed[kept])}, needed))
                ++kept;
            if (kept == needed.size()) return needed;
            drop(needed[kept]);
        }
        return std::nullopt;
    }

    void drop(Gate literal) { std::erase(candidates_, literal); }

private:
    /// If the candidates do, adds to `needed` those that it took.
    bool rulesOut(Gates assumed, Gates& needed) {
        assumed.insert(assumed.end(), needed.begin(), needed.end());
        assumed.insert(assumed.end(), candidates_.begin(), candidates_.end());
        if (solver_.solveWithin(assumed, tuning::sat::firstAllowance) != false) return false;
        for (const Gate literal : candidates_) {
            if (solver_.needed(literal) && std::ranges::count(needed, literal) == 0)
                needed.push_back(literal);
        }
        return needed.size() <= tuning::sat::largestFinalCube;
    }

    const Problem& problem_;
    Gates candidates_;
    std::map<Gate, Gate> nextOf_;
    Solver solver_{Solver::Use::ManyEasyQuestions};
    std::size_t triesLeft_ = tuning::sat::triesForFinalStates;
};

/// Literals of latches that every path satisfies after `depth` steps, that no step makes false, and that rule
/// out a bad state. `solver` has the paths of that many steps. Absent if a brief search finds none.
std::optional<Gates> finalStatesAt(std::size_t depth, const Problem& problem, Unrolling& path,
                                   Solver& solver) {
    for (const Latch& latch : problem.latches) solver.load(path.at(depth, latch.now));
    const std::optional<bool> hasPath = solver.solveWithin({}, tuning::sat::firstAllowance);
    if (hasPath != true) return hasPath ? std::optional(Gates{Gate::constant(false)}) : std::nullopt;
    Gates values;
    for (const Latch& latch : problem.latches)
        values.push_back(latch.now.negatedIf(!solver.valueOf(path.at(depth, latch.now))));
    FinalStateSearch search(problem, std::move(values));
    while (std::optional<Gates> cube = search.closedAndSafe()) {
        const auto varying = std::ranges::find_if(*cube, [&](Gate literal) {
            return solver.solveWithin(Gates{!path.at(depth, literal)}, tuning::sat::firstAllowance) != false;
        });
        if (varying == cube->end()) return cube;
        search.drop(*varying);
    }
    return std::nullopt;
}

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
