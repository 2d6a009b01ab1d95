// Counterexample-guided abstraction refinement (CEGAR), over the variants.
// Abstraction proves much and refutes little, while one variant's counterexample can refute many. So a part
// of the variants is sampled for as long as it has suspects. Then the variants around a sample that holds are
// abstracted. If that fails, its trace names a new suspect; if that holds too, features are kept concrete, or
// the part is split.
#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <set>
#include <utility>

#include "mechanisms.h"
#include "tuning.h"
#include "verify/strategies/parts.h"
#include "verify/strategies/sampling.h"
#include "verify/strategies/splitting.h"
#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

enum class Move : std::uint8_t { Sample, FollowUp, Carve, Prove, Refute, Refine, Wait, Retire };

/// What a run is for.
struct Attempt {
    /// Nothing waits for a spare sample, which only uses a core that would be idle.
    enum Purpose : std::uint8_t { SpareSample, Sample, Continuation, Abstraction };

    Purpose purpose;
    /// One, except for the abstraction of a partition of the user's, which serves all specifications.
    std::vector<Part*> parts;
    FollowUp* followUp = nullptr;
    /// Those of which only the refutation or only its trace is in. The engines differ in which comes first.
    std::set<std::size_t> specsHalfAnswered{};

    void noteRefutationOrTrace(std::size_t spec) {
        if (specsHalfAnswered.erase(spec) == 0) specsHalfAnswered.insert(spec);
    }
    [[nodiscard]] bool isSample() const { return isAnyOf(purpose, Sample, SpareSample); }
};

class Refinement : public Batch {
public:
    Refinement(const Situation& situation, const Partitions& partitions, RefinementRole role)
        : situation_(situation),
          ledger_(situation.ledger),
          space_(ledger_.space()),
          unread_(space_.allExcept(featuresIn(ledger_.coneOf(partitions.front().specs)))),
          fewVariants_(role == RefinementRole::ToTheEnd ? 1 : tuning::strategy::largestEnumerated) {
        if (role == RefinementRole::WhereStalled) {
            watched_.insert(partitions.front().specs.begin(), partitions.front().specs.end());
            stalledRun_ = std::make_shared<const PlanNode>(
                PlanNode{partitions.front().name, partitions.front().variants});
            return;
        }
        for (const Partition& partition : partitions) abstractUsers(partition);
    }

    std::optional<Run> next() override {
        for (const std::size_t spec : ledger_.specsThatTook(situation_.patience)) {
            if (watched_.erase(spec) > 0 && nearestFeature(ledger_.coneOf(spec), space_, ledger_.open(spec)))
                addPart(spec, {ledger_.line().variants, "the exact run has stalled"}, stalledRun_);
        }
        for (auto part = parts_.begin(); !hasRuns() && part != parts_.end();) {
            switch (moveFor(*part)) {
                case Move::Sample: sample(*part, Attempt::Sample); break;
                case Move::FollowUp: followUp(*part); break;
                case Move::Carve: carve(*part); break;
                case Move::Prove: abstract(*part, Question::Sense::ProvesIfTrue); break;
                case Move::Refute: abstract(*part, Question::Sense::RefutesIfFalse); break;
                case Move::Refine: keepOrSplit(*part); break;
                case Move::Wait: ++part; break;
                case Move::Retire: part = parts_.erase(part); break;
            }
        }
        return Batch::next();
    }

    /// Small parts are often harder than the may model of a large one. So a part that is split early goes
    /// on beside its halves, and beside other strategies some cores stay free for that.
    bool speculate() override {
        if (stalledRun_ &&
            attempts_.size() >=
                std::max<std::size_t>(2, situation_.cores / tuning::strategy::coresPerSpeculation))
            return false;
        if (stalledRun_ && stopsWaitingForSample()) return true;
        const auto isOpen = [this](const Part& part) { return !openIn(part).empty(); };
        const auto isLeaf = [&](const Part& part) { return !part.wasSplitEarly && isOpen(part); };
        const auto part = std::ranges::find_if(parts_, isLeaf);
        if (part == parts_.end()) return false;
        if (2 * static_cast<std::size_t>(std::ranges::count_if(parts_, isOpen)) < situation_.cores &&
            !hasFew(*part)) {
            part->wasSplitEarly = true;
            addBelow(*part, halvesOf(*part, openIn(*part), ledger_));
        } else if (stalledRun_ && part->wasAbstracted) {
            // Beside other strategies, a sample would spend the turns that the abstraction needs to end.
            return false;
        } else {
            sample(*part, Attempt::SpareSample);
        }
        return true;
    }

    Conclusion observe(const Observation& seen) override {
        Attempt& attempt = attempts_.at(seen.run.ticket);
        if (stalledRun_) noteUse(Mechanism::RefinementOfStalledRun);
        Conclusion conclusion = soundConclusion(seen);
        if (attempt.isSample()) {
            conclusion = learnFromSample(seen, attempt);
        } else if (attempt.purpose == Attempt::Continuation) {
            attempt.followUp->observe(seen);
            noteRefuted(conclusion.violated, seen.question.spec, attempt);
        } else if (seen.question.sense != Question::Sense::RefutesIfFalse) {
            if (seen.run.isOnMustModel && !seen.whereFalse.empty())
                partOf(attempt, seen.question.spec)->lacksMustSteps = true;
            if (seen.trace != nullptr) conclusion.violated |= learnFromAbstractTrace(seen, attempt);
        }
        return conclusion;
    }

    void ended(const Run& run) override {
        const Attempt attempt = attempts_.extract(run.ticket).mapped();
        if (attempt.isSample()) longestSample_ = std::max(longestSample_, run.step.work);
        if (attempt.followUp != nullptr) attempt.followUp->tryEnded();
    }

    [[nodiscard]] bool needs(const Run& run) const override {
        const Attempt& attempt = attempts_.at(run.ticket);
        return !attempt.specsHalfAnswered.empty() ||
               std::ranges::any_of(run.questions, [&](const Question& question) {
                   // Another strategy has found a violator there, so the part is better carved again.
                   const bool mustFail =
                       stalledRun_ && attempt.purpose == Attempt::Abstraction &&
                       question.sense == Question::Sense::ProvesIfTrue &&
                       ledger_.results().specs[question.spec].violated.meets(run.step.variants);
                   return !mustFail && ledger_.open(question.spec).meets(run.step.variants);
               });
    }

private:
    Move moveFor(Part& part) {
        if (std::ranges::any_of(part.followUps, &FollowUp::isDue)) return Move::FollowUp;
        if (openIn(part).empty()) return hasRunOf(part, Attempt::SpareSample) ? Move::Wait : Move::Retire;
        if (hasRunOf(part, Attempt::Sample)) return Move::Wait;
        if (hasFew(part)) return Move::Sample;
        if (part.hasLoneViolator) return part.wasAbstracted ? Move::Refine : Move::Refute;
        const Sampling& sampling = samplings_.at(part.spec);
        if (sampling.hasSuspectIn(part.variants()) || sampling.holdingIn(part.variants()).empty())
            return Move::Sample;
        if (knownOf(part).violated.meets(part.variants())) return Move::Carve;
        return part.wasAbstracted ? Move::Refine : Move::Prove;
    }

    /// A single variant can take longer than a may model. So once another holds, its part need not wait.
    bool stopsWaitingForSample() {
        for (auto& [ticket, attempt] : attempts_) {
            if (attempt.purpose != Attempt::Sample) continue;
            const Part& part = *attempt.parts.front();
            if (part.wasAbstracted || hasFew(part) ||
                samplings_.at(part.spec).holdingIn(part.variants()).empty())
                continue;
            attempt.purpose = Attempt::SpareSample;
            return true;
        }
        return false;
    }

    /// Checks every specification that is open for the variant, so that no variant is run twice. An engine
    /// that gives sets takes the last few variants in one run.
    void sample(Part& part, Attempt::Purpose purpose) {
        const bool takesAll = situation_.engine.capabilities().givesSets && hasFew(part);
        const Sampling& own = samplings_.at(part.spec);
        VariantSet chosen =
            purpose == Attempt::Sample ? own.nextIn(part.variants()) : own.spareIn(part.variants());
        if (takesAll) chosen = openIn(part);
        chosen = space_.forgetting(chosen, unread_) & ledger_.line().variants;
        Partition asked{fmt::format("variant{}", ++samples_), chosen};
        for (auto& [spec, sampling] : samplings_) {
            if (sampling.openIn(chosen).empty()) continue;
            sampling.noteTaken(chosen);
            asked.specs.push_back(spec);
        }
        addRun({purpose, {&part}}, exactRun(ledger_, asked), part.node, "a sample");
    }

    Conclusion learnFromSample(const Observation& seen, Attempt& attempt) {
        const std::size_t spec = seen.question.spec;
        Sampling& sampling = samplings_.at(spec);
        Part& part = *attempt.parts.front();
        Conclusion conclusion{sampling.withAlike(seen.whereTrue), sampling.withAlike(seen.whereFalse)};
        if (!seen.whereTrue.empty()) sampling.noteHolding(seen.whereTrue);
        if (seen.trace != nullptr || !seen.whereFalse.empty()) attempt.noteRefutationOrTrace(spec);
        if (seen.trace == nullptr) return conclusion;
        if (attempt.purpose == Attempt::Sample && spec == part.spec) part.hasLoneViolator = true;
        const VariantSet refuted = ledger_.refutedBy(*seen.trace, spec, seen.whereFalse);
        noteRefuted(refuted, spec, attempt);
        conclusion.violated |= refuted;
        if (!refuted.meets(seen.whereFalse) && sampling.areMoreThan(ledger_.open(spec), fewVariants_)) {
            if (auto continuation =
                    continuationOf(*seen.trace, ledger_.coneOf(spec), space_, seen.whereFalse))
                part.followUps.emplace_back(ledger_, spec, std::move(*continuation), seen.whereFalse);
        }
        return conclusion;
    }

    void noteRefuted(const VariantSet& refuted, std::size_t spec, const Attempt& attempt) {
        Part* part = partOf(attempt, spec);
        Sampling& sampling = samplings_.at(spec);
        if (!sampling.isWorthwhile(refuted, part != nullptr ? part->variants() : ledger_.line().variants))
            return;
        sampling.suspectAbove(refuted & ledger_.line().variants);
        if (part != nullptr) part->hasLoneViolator = false;
    }

    /// Returns the variants that the trace refutes, if it is not spurious for all.
    VariantSet learnFromAbstractTrace(const Observation& seen, const Attempt& attempt) {
        const std::size_t spec = seen.question.spec;
        const Model& cone = ledger_.coneOf(spec);
        Part& part = *partOf(attempt, spec);
        VariantSet refuted = ledger_.refutedBy(*seen.trace, spec, seen.whereFalse);
        noteRefuted(refuted, spec, attempt);
        const VariantSet left = (openIn(part) & seen.whereFalse) - refuted;
        if (left.empty() || (stalledRun_ && refuted.meets(part.variants()))) return refuted;
        part.spuriousFeature = spuriousFeature(*seen.trace, cone, space_, left);
        samplings_.at(spec).suspect(closestToRunning(*seen.trace, cone, space_, left));
        return refuted;
    }

    void followUp(Part& part) {
        FollowUp& due = *std::ranges::find_if(part.followUps, &FollowUp::isDue);
        for (Run& run : due.nextTry(situation_, fmt::format("continued{}", ++continuations_)))
            addRun({Attempt::Continuation, {&part}, &due}, std::move(run), part.node,
                   "from where a sample's trace ends");
    }

    void abstractUsers(const Partition& partition) {
        const auto node = std::make_shared<const PlanNode>(PlanNode{partition.name, partition.variants});
        Attempt attempt{Attempt::Abstraction, {}};
        for (const std::size_t spec : partition.specs) {
            samplings_.try_emplace(spec, ledger_, spec);
            attempt.parts.push_back(
                &parts_.emplace_back(Part{.node = node, .spec = spec, .wasAbstracted = true}));
        }
        for (Run& run : abstractRuns(situation_.abstractions, situation_.engine, partition))
            addRun(attempt, std::move(run), nullptr, {});
    }

    void abstract(Part& part, Question::Sense sense) {
        part.wasAbstracted = true;
        const Partition asked{
            part.node->name,
            part.variants() - (sense == Question::Sense::RefutesIfFalse ? knownOf(part).holds : VariantSet()),
            {part.spec},
            part.kept};
        const auto hasSense = [sense](const Question& question) {
            return isAnyOf(question.sense, sense, Question::Sense::Decides);
        };
        const bool needsOnlyMay = sense == Question::Sense::ProvesIfTrue && !situation_.showsAbstractions &&
                                  isForMayModel(ledger_.line().model.specs[part.spec]);
        for (Run& run : abstractRuns(situation_.abstractions, situation_.engine, asked,
                                     needsOnlyMay ? MustModel::Skip : MustModel::Build, hasSense))
            addRun({Attempt::Abstraction, {&part}}, std::move(run), part.node->parent, part.node->origin);
    }

    void carve(Part& part) {
        const Variant holding = space_.smallest(samplings_.at(part.spec).holdingIn(part.variants()));
        addBelow(part, carved(part, holding, ledger_));
        part.wasDivided = true;
    }

    void keepOrSplit(Part& part) {
        if (const auto finer = withMoreKept(part, openIn(part), ledger_)) {
            addBelow(part, {*finer});
        } else if (!part.wasSplitEarly) {
            addBelow(part, halvesOf(part, openIn(part), ledger_));
        }
        part.wasDivided = true;
    }

    [[nodiscard]] const SpecResult& knownOf(const Part& part) const {
        return ledger_.results().specs[part.spec];
    }
    [[nodiscard]] VariantSet openIn(const Part& part) const {
        return part.wasDivided ? VariantSet() : samplings_.at(part.spec).openIn(part.variants());
    }
    [[nodiscard]] bool hasFew(const Part& part) const {
        return !samplings_.at(part.spec).areMoreThan(openIn(part), fewVariants_);
    }

    /// A spare sample counts only if that is the `leastPurpose`.
    [[nodiscard]] bool hasRunOf(const Part& part, Attempt::Purpose leastPurpose) const {
        return std::ranges::any_of(attempts_, [&](const auto& entry) {
            const Attempt& attempt = entry.second;
            return attempt.purpose >= leastPurpose && std::ranges::count(attempt.parts, &part) > 0;
        });
    }

    /// Null for a specification that a sample has checked on the side.
    [[nodiscard]] static Part* partOf(const Attempt& attempt, std::size_t spec) {
        const auto found = std::ranges::find(attempt.parts, spec, &Part::spec);
        return found == attempt.parts.end() ? nullptr : *found;
    }

    void addBelow(const Part& parent, const std::vector<FinerPart>& parts) {
        for (const FinerPart& finer : parts) addPart(parent.spec, finer, parent.node);
    }

    void addPart(std::size_t spec, const FinerPart& finer, std::shared_ptr<const PlanNode> parent) {
        samplings_.try_emplace(spec, ledger_, spec);
        PlanNode node{fmt::format("refined{}", ++refinements_), finer.variants, finer.origin,
                      std::move(parent)};
        parts_.push_back({std::make_shared<const PlanNode>(std::move(node)), spec, finer.kept});
    }

    /// Each further sample of a part is less likely to settle it. A may model is a good bet only where some
    /// verdicts have shown how to carve it, and a must model seldom is.
    [[nodiscard]] double promiseOf(const Attempt& attempt, const Run& run) const {
        if (attempt.purpose == Attempt::SpareSample || run.isOnMustModel) return 0;
        Part& part = *attempt.parts.front();
        const double stake = ledger_.fractionOfOpen(part.spec, part.variants());
        if (attempt.isSample()) return stake / static_cast<double>(++part.samples);
        const auto open = static_cast<double>(roughCountOf(space_, ledger_.open(part.spec)) /
                                              roughCountOf(space_, ledger_.line().variants));
        return stake * (1 - open);
    }

    void addRun(Attempt attempt, Run run, std::shared_ptr<const PlanNode> parent, std::string origin) {
        run.step.parent = std::move(parent);
        run.step.origin = std::move(origin);
        run.task() = {.wantsTraces = true, .keepsVariables = true};
        if (!attempt.isSample())
            run.job.budget = std::max(tuning::budget::leastForAbstraction,
                                      tuning::budget::samplesPerAbstraction * longestSample_);
        if (stalledRun_) run.promise = promiseOf(attempt, run);
        run.ticket = tickets_++;
        attempts_.emplace(run.ticket, std::move(attempt));
        add(std::move(run));
    }

    const Situation& situation_;
    const Ledger& ledger_;
    const FeatureSpace& space_;
    FeatureIndices unread_;
    int fewVariants_;
    /// Beside an exact run: its place in the plan, and the specifications on which it has not stalled yet.
    std::shared_ptr<const PlanNode> stalledRun_;
    std::set<std::size_t> watched_;
    /// The oldest first.
    std::list<Part> parts_;
    /// By their runs' tickets.
    std::map<std::size_t, Attempt> attempts_;
    std::map<std::size_t, Sampling> samplings_;
    std::size_t longestSample_ = 0;
    std::size_t tickets_ = 0;
    std::size_t samples_ = 0;
    std::size_t continuations_ = 0;
    std::size_t refinements_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> refinement(const Situation& situation, const Partitions& parts,
                                     RefinementRole role) {
    return std::make_unique<Refinement>(situation, parts, role);
}

}  // namespace fsmv
