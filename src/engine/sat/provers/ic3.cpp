#include <algorithm>
#include <map>
#include <set>

#include "engine/sat/provers/certificates.h"
#include "engine/sat/provers/frames.h"
#include "engine/sat/provers/lifter.h"
#include "engine/sat/provers/prover.h"
#include "runtime/stage.h"
#include "syntax/assertion.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// States from which these inputs lead to a bad state.
struct Obligation {
    StateCube cube;
    Gates inputs;
    /// Null if they are bad themselves.
    std::shared_ptr<const Obligation> successor;
};

class Ic3 : public Prover {
public:
    Ic3(Problem problem, bool blocksCtgs)
        : problem_(std::move(problem)),
          frames_(problem_),
          lifter_(problem_),
          activity_(Gate::nodeCount()),
          blocksCtgs_(blocksCtgs) {}

    Progress advance() override {
        const InStage stage(Stage::Activity::Frames, frames_.last());
        try {
            return obligations_.empty() ? lookForBadState() : takeProofObligation();
        } catch (const QuestionPostponed&) {
            return Working{};
        }
    }

    void restrictTo(Gate allowed) override { frames_.restrictTo(allowed); }

private:
    using Handle = std::shared_ptr<const Obligation>;

    Progress lookForBadState() {
        const std::size_t frame = frames_.last();
        if (!frames_.hasBadState(frame)) {
            frames_.extend();
            return propagate();
        }
        auto [cube, inputs] = lifter_.lift(frames_.solverOf(frame), {problem_.bad}, activity_);
        enqueue(frame,
                std::make_shared<const Obligation>(Obligation{std::move(cube), std::move(inputs), nullptr}));
        return Working{};
    }

    /// The earliest frame comes first, and in it the latest obligation.
    void enqueue(std::size_t frame, Handle obligation) {
        if (frame <= frames_.last()) obligations_.emplace(std::pair(frame, --stamp_), std::move(obligation));
    }

    Progress takeProofObligation() {
        const auto first = obligations_.begin();
        const std::size_t frame = first->first.first;
        const Handle obligation = first->second;
        const StateCube& cube = obligation->cube;
        if (frames_.hasInitialState(cube)) return stimulusFrom(*obligation);
        std::optional<std::size_t> cleared = frame == 0 ? 0 : frames_.lastWithout(cube, frame);
        if (!cleared && frames_.hasStepInto(cube, frame - 1)) {
            auto [source, inputs] =
                lifter_.lift(frames_.solverOf(frame - 1), frames_.stepInto(cube), activity_);
            enqueue(frame - 1, std::make_shared<const Obligation>(
                                   Obligation{std::move(source), std::move(inputs), obligation}));
            return Working{};
        }
        if (!cleared) cleared = learn(mic(frames_.coreOf(cube, frame - 1), frame, blocksCtgs_), frame);
        obligations_.erase(first);
        // It may still be reached later, which finds paths longer than the frames.
        enqueue(*cleared + 1, obligation);
        return Working{};
    }

    /// Excludes a cube that no step from the frame before enters. Returns the last frame for which that
    /// holds.
    std::size_t learn(StateCube cube, std::size_t frame) {
        for (; frame < frames_.last() && !frames_.hasStepInto(cube, frame); ++frame)
            cube = frames_.coreOf(cube, frame);
        frames_.exclude(cube, frame);
        for (const Gate literal : cube) activity_[literal.node()] += 1;
        return frame;
    }

    /// Inductive generalisation (MIC): drops literals for as long as no step enters the cube. Those that few
    /// other cubes have go first.
    StateCube mic(StateCube cube, std::size_t frame, bool blocksCtgs) {
        Gates candidates = cube;
        std::ranges::stable_sort(candidates, {}, [this](Gate literal) { return activity_[literal.node()]; });
        std::set<Gate> needed;
        for (const Gate literal : candidates) {
            StateCube wider = cube;
            if (std::erase(wider, literal) == 0) continue;
            if (ctgDown(wider, frame, needed, blocksCtgs)) {
                cube = std::move(wider);
            } else {
                needed.insert(literal);
            }
        }
        return cube;
    }

    /// A state with a step into the cube, a counterexample to generalisation (CTG), is blocked or else
    /// joined. It fails if the cube would get an initial state, or lose a `needed` literal.
    bool ctgDown(StateCube& cube, std::size_t frame, const std::set<Gate>& needed, bool blocksCtgs) {
        for (int excluded = 0; !frames_.hasInitialState(cube);) {
            if (!frames_.hasStepInto(cube, frame - 1)) {
                cube = frames_.coreOf(cube, frame - 1);
                return true;
            }
            if (!blocksCtgs) return false;
            const Solver& solver = frames_.solverOf(frame - 1);
            StateCube joined;
            std::ranges::copy_if(cube, std::back_inserter(joined),
                                 [&](Gate literal) { return solver.valueOf(literal); });
            if (excluded < tuning::sat::mostCtgs && frame > 1 &&
                blocksCtg(lifter_.lift(solver, frames_.stepInto(cube), activity_).cube, frame - 1)) {
                ++excluded;
                continue;
            }
            const auto isLost = [&](Gate literal) {
                return needed.contains(literal) && !std::ranges::binary_search(joined, literal);
            };
            if (joined.size() == cube.size() || std::ranges::any_of(cube, isLost)) return false;
            cube = std::move(joined);
            excluded = 0;
        }
        return false;
    }

    bool blocksCtg(const StateCube& source, std::size_t frame) {
        if (frames_.hasInitialState(source) || frames_.hasStepInto(source, frame - 1)) return false;
        learn(mic(frames_.coreOf(source, frame - 1), frame, /*blocksCtgs=*/false), frame);
        return true;
    }

    /// Once a frame is the same as the next, no step leaves it.
    Progress propagate() {
        for (std::size_t frame = 1; frame < frames_.last(); ++frame) {
            for (const StateCube& cube : std::vector(frames_.cubesOf(frame))) {
                if (std::ranges::count(frames_.cubesOf(frame), cube) == 0 || frames_.hasStepInto(cube, frame))
                    continue;
                const StateCube core = frames_.coreOf(cube, frame);
                frames_.exclude(core, frame + 1, core == cube ? frame + 1 : 1);
            }
            if (frames_.cubesOf(frame).empty()) return certified(frame);
        }
        return Working{};
    }

    Safe certified(std::size_t frame) {
        std::vector<StateCube> excluded;
        for (; frame <= frames_.last(); ++frame)
            std::ranges::copy(frames_.cubesOf(frame), std::back_inserter(excluded));
        FSMV_ASSERT(isInductiveInvariant(excluded, problem_, frames_.allowed()));
        return {};
    }

    Stimulus stimulusFrom(const Obligation& first) {
        Stimulus stimulus;
        for (const Obligation* step = &first; step != nullptr; step = step->successor.get())
            stimulus.push_back(step->inputs);
        std::ranges::copy(frames_.initialStateIn(first.cube), std::back_inserter(stimulus.front()));
        obligations_.clear();
        return stimulus;
    }

    Problem problem_;
    Frames frames_;
    Lifter lifter_;
    /// By node: in how many excluded cubes a latch has been.
    std::vector<float> activity_;
    bool blocksCtgs_;
    std::map<std::pair<std::size_t, std::int64_t>, Handle> obligations_;
    std::int64_t stamp_ = 0;
};

}  // namespace

std::unique_ptr<Prover> plainIc3(const Problem& problem) {
    return std::make_unique<Ic3>(problem, false);
}

std::unique_ptr<Prover> ic3WithCtg(const Problem& problem) {
    return std::make_unique<Ic3>(problem, true);
}

}  // namespace fsmv
