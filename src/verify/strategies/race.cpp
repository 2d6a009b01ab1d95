// Rivals take the same specifications from opposite ends, each in its own way. If both ways suit the model
// they meet in the middle, and otherwise the better one does it all.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "logic/bdd/manager.h"
#include "logic/order/variable_order.h"
#include "mechanisms.h"
#include "tuning.h"
#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

/// What is still open in `parts`, with the specifications dealt out so that each hand can have `coresEach`.
Partitions dealtOut(const Situation& situation, const Partitions& parts, std::size_t coresEach) {
    Partitions hands;
    for (const Partition& part : parts) {
        const SpecIndices specs = situation.ledger.openAmong(part.specs, part.variants);
        const std::size_t count =
            std::min(specs.size(), std::max<std::size_t>(situation.cores / parts.size() / coresEach, 1));
        for (std::size_t first = 0; first < count; ++first) {
            Partition& hand = hands.emplace_back(Partition{part.name, {}});
            for (std::size_t i = first; i < specs.size(); i += count) {
                hand.specs.push_back(specs[i]);
                hand.variants |= part.variants & situation.ledger.open(specs[i]);
            }
        }
    }
    return hands;
}

class Race : public Batch {
public:
    Race(const Situation& situation, Partitions parts, MayModel mayModel)
        : situation_(situation), ledger_(situation.ledger), parts_(std::move(parts)), mayModel_(mayModel) {}

    // Other strategies may have decided much by the time that this one gets its first core.
    std::optional<Run> next() override {
        if (!parts_.empty()) addHeats(std::exchange(parts_, {}));
        if (situation_.engine.capabilities().sharesWorkInJob) {
            for (const std::size_t spec : ledger_.specsThatTook(situation_.patience)) giveOwnOrder(spec);
        }
        return Batch::next();
    }

    Conclusion observe(const Observation& seen) override {
        Heat& heat = heats_[seen.run.ticket];
        const std::size_t spec = seen.question.spec;
        if (seen.run.job.budget) noteUse(Mechanism::SpeculativeMayRun);
        if (seen.trace != nullptr) {
            heat.traced.insert(spec);
            heat.awaitingTrace.erase(spec);
        } else if (!seen.whereFalse.empty() && (seen.whereFalse | seen.whereTrue) == heat.share.variants) {
            if (!heat.traced.contains(spec)) heat.awaitingTrace.insert(spec);
        }
        Conclusion conclusion = soundConclusion(seen);
        if (seen.trace != nullptr && !givesSets())
            conclusion.violated |= ledger_.refutedBy(*seen.trace, spec, seen.whereFalse);
        return conclusion;
    }

    [[nodiscard]] std::string shortcoming() const override {
        if (givesSets()) return {};
        return fmt::format(
            "without abstraction, {} says only that some variant violates it; --method auto finds them all",
            situation_.engine.name());
    }

    [[nodiscard]] bool needs(const Run& run) const override {
        const Heat& heat = heats_[run.ticket];
        const SpecIndices& specs = heat.share.specs;
        while (heat.decided < specs.size() && !ledger_.open(specs[heat.decided]).meets(heat.share.variants))
            ++heat.decided;
        return heat.decided < specs.size() || (situation_.wantsTraces && !heat.awaitingTrace.empty());
    }

private:
    /// The runs that race each other.
    struct Heat {
        Partition share;
        /// The specifications that one of them has a trace for, and those that are violated and have none.
        std::set<std::size_t> traced{};
        std::set<std::size_t> awaitingTrace{};
        /// So many of the first specifications are known to be decided.
        mutable std::size_t decided = 0;
    };

    void addHeats(const Partitions& parts) {
        const std::size_t mostRivals = situation_.engine.capabilities().rivals;
        const std::size_t rivals = std::clamp<std::size_t>(situation_.cores / parts.size(), 1, mostRivals);
        for (Partition& share : dealtOut(situation_, parts, mostRivals)) {
            std::vector<Run> runs = rivalRuns(share, rivals);
            if (mayModel_ == MayModel::Try) {
                // They are brief, and may spare the last rival its work.
                const std::vector<Run> tries = mayRuns(share, runs.front().job.model);
                runs.insert(runs.end() - 1, tries.begin(), tries.end());
            }
            addHeat(std::move(share), std::move(runs));
        }
        firstHeats_ = heats_.size();
    }

    void addHeat(Partition share, std::vector<Run> runs) {
        for (Run& run : runs) {
            run.ticket = heats_.size();
            add(std::move(run));
        }
        heats_.push_back({std::move(share)});
    }

    /// A job has one order, which is made for all its cones. So where a much smaller cone stalls, its
    /// specifications get a job of their own.
    void giveOwnOrder(std::size_t stalled) {
        if (!hasHadOrder_.insert(stalled).second) return;
        const Model& cone = ledger_.coneOf(stalled);
        for (std::size_t heat = 0; heat < firstHeats_; ++heat) {
            const Partition& share = heats_[heat].share;
            const VariantSet open = share.variants & ledger_.open(stalled);
            if (open.empty() || !std::ranges::binary_search(share.specs, stalled) ||
                suits(ledger_.coneOf(share.specs), cone))
                continue;
            Partition group{share.name, share.variants, ledger_.openAmong(share.specs, share.variants)};
            std::erase_if(group.specs, [&](std::size_t spec) { return !suits(cone, ledger_.coneOf(spec)); });
            hasHadOrder_.insert(group.specs.begin(), group.specs.end());
            noteUse(Mechanism::OwnOrder);
            std::vector<Run> runs = rivalRuns(group, 1);
            runs.front().promise = ledger_.fractionOfOpen(stalled, open);
            addHeat(std::move(group), std::move(runs));
        }
    }

    [[nodiscard]] bool givesSets() const { return situation_.engine.capabilities().givesSets; }

    [[nodiscard]] std::vector<Run> rivalRuns(const Partition& share, std::size_t count) const {
        // Without sets, the trace is what names a violating variant.
        const bool needsTraces =
            situation_.wantsTraces || (!givesSets() && !featuresIn(ledger_.line().model).empty());
        std::vector<Run> runs(
            count, exactRun(ledger_, share,
                            {.wantsTraces = needsTraces, .keepsVariables = needsTraces && !givesSets()}));
        for (std::size_t rival = 0; count > 1 && rival < count; ++rival) {
            runs[rival].task().tactic = racingTactics.at(rival);
            if (!rowOf(racingTactics.at(rival)).startsFromLast) continue;
            std::ranges::reverse(runs[rival].job.model.specs);
            std::ranges::reverse(runs[rival].questions);
        }
        return runs;
    }

    /// May models prove much and must models little, so only the former are worth a try on speculation.
    [[nodiscard]] std::vector<Run> mayRuns(const Partition& share, const Model& family) const {
        if (featuresIn(withSpecs(family, {})).size() < tuning::strategy::fewestFeaturesAbstracted) return {};
        Partition asked{share.name, share.variants};
        std::ranges::copy_if(share.specs, std::back_inserter(asked.specs), [this](std::size_t spec) {
            return isForMayModel(ledger_.line().model.specs[spec]);
        });
        std::vector<Run> runs;
        if (asked.specs.empty()) return runs;
        endsWithin(tuning::budget::speculationInMainProcess, [&] {
            runs = abstractRuns(situation_.abstractions, situation_.engine, asked, MustModel::Skip);
        });
        for (Run& run : runs) run.job.budget = tuning::budget::speculativeAbstraction;
        return runs;
    }

    const Situation& situation_;
    const Ledger& ledger_;
    Partitions parts_;
    MayModel mayModel_;
    std::vector<Heat> heats_;
    /// The later ones are for cones that have stalled.
    std::size_t firstHeats_ = 0;
    std::set<std::size_t> hasHadOrder_;
};

}  // namespace

std::unique_ptr<Strategy> race(const Situation& situation, const Partitions& parts, MayModel mayModel) {
    return std::make_unique<Race>(situation, parts, mayModel);
}

}  // namespace fsmv
