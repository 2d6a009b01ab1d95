#include "engine/sat/provers/final_states.h"

#include <algorithm>
#include <map>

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

}  // namespace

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

}  // namespace fsmv
