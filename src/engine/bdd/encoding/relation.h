// A conjunctively partitioned transition relation, with early quantification (Burch, Clarke and Long).
#pragma once

#include <memory>

#include "engine/bdd/encoding/layout.h"
#include "tuning.h"

namespace fsmv {

class Relation {
public:
    Relation(const Layout& layout, std::vector<Bdd> parts);
    /// Steps that keep all but the `written` bits. The parts read the next value of no other.
    Relation(const Layout& layout, std::vector<Bdd> parts, const std::vector<int>& written);

    /// The successors of `states` by steps that satisfy `onStep`.
    [[nodiscard]] Bdd image(const Bdd& states, const Bdd& onStep = Bdd::constant(true));
    [[nodiscard]] Bdd preimage(const Bdd& states, const Bdd& onStep = Bdd::constant(true));
    /// The steps that satisfy `onStep`, with their inputs. It should fix both states.
    [[nodiscard]] Bdd steps(const Bdd& onStep) const;

    /// What they had built would sway sifting, if they are not taken up again soon.
    void forgetInterruptedSteps();

    [[nodiscard]] const std::vector<Bdd>& parts() const { return parts_; }

private:
    struct Frame {
        std::vector<bool> isKept;
        Renaming toNext;
        Renaming toCurrent;
    };

    struct Stage {
        Bdd cluster;
        Bdd quantified;
    };

    /// A step, with the product of its first stages.
    struct Partial {
        Bdd states;
        Bdd product;
        std::size_t stagesDone = 0;
    };

    struct Schedule {
        Layout::Use leaving;
        std::vector<Stage> stages{};
        std::size_t spent = 0;
        std::size_t stepsTaken = 0;
        /// Now and then a costly step is repeated with larger clusters, which stay if they are quicker.
        std::size_t spentAtTrial = 0;
        /// The last step that was interrupted. It is likely to be asked for again.
        Partial interrupted{};
    };

    [[nodiscard]] std::vector<Stage> stagesFor(Layout::Use leaving, int largestCluster) const;
    [[nodiscard]] static Bdd productBy(Schedule& schedule, const Bdd& states);
    [[nodiscard]] Bdd apply(Schedule& schedule, const Bdd& states) const;
    void tryLargerClusters(Schedule& schedule, const Partial& step, std::size_t workToBeat) const;

    const Layout& layout_;
    std::vector<Bdd> parts_;
    /// Null if any bit may change.
    std::unique_ptr<Frame> frame_;
    Schedule forward_{Layout::Use::Current};
    Schedule backward_{Layout::Use::Next};
};

}  // namespace fsmv
