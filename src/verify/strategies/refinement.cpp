// Abstraction proves much and refutes little, while one variant's counterexample can refute many. So each
// part of the variants is sampled for as long as that refutes, then abstracted, and then split.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "tuning.h"
#include "variants/counting.h"
#include "verify/strategies/splitting.h"
#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

enum class Move : std::uint8_t { Sample, Abstract, Split, Wait, Retire };

/// What the runs on a part have shown of one specification.
struct Evidence {
    std::optional<Verdict> lastSample{};
    bool refutedMany = false;
    std::optional<std::size_t> spuriousFeature{};
    VariantSet abstracted{};

    void recordSample(Verdict verdict) {
        lastSample = verdict;
        refutedMany = false;
    }
    [[nodiscard]] bool callsForSample() const { return !lastSample || refutedMany; }
    /// A variant that violates cannot be proved to hold, nor the other way round.
    [[nodiscard]] bool rulesOut(Question::Sense sense) const {
        return (sense == Question::Sense::ProvesIfTrue && lastSample == Verdict::Violated) ||
               (sense == Question::Sense::RefutesIfFalse && lastSample == Verdict::Holds);
    }
};

struct Part : Partition {
    std::size_t ticket;
    std::string parent{};  ///< empty for a partition of the user's
    std::string origin{};
    bool wasAbstracted = false;
    std::map<std::size_t, Evidence> evidence{};
    std::size_t openRuns = 0;

    [[nodiscard]] bool isUsers() const { return parent.empty(); }
};

class Refinement : public Batch {
public:
    Refinement(const Situation& situation, const Partitions& partitions)
        : situation_(situation),
          ledger_(situation.ledger),
          space_(ledger_.space()),
          specs_(partitions.front().specs),
          unread_(space_.allExcept(featuresIn(ledger_.coneOf(specs_)))) {
        for (const std::size_t spec : specs_)
            irrelevant_[spec] = space_.allExcept(featuresIn(ledger_.coneOf(spec)));
        for (const Partition& partition : partitions) addPart(partition, {}, {});
    }

    std::optional<Run> next() override {
        for (auto entry = parts_.begin(); !hasRuns() && entry != parts_.end();) {
            Part& part = entry->second;
            std::erase_if(part.specs, [&](std::size_t spec) { return openIn(part, spec).empty(); });
            switch (moveFor(part)) {
                case Move::Sample: sample(part); break;
                case Move::Abstract: abstract(part); break;
                case Move::Split: split(part); break;
                case Move::Wait: ++entry; break;
                case Move::Retire: entry = parts_.erase(entry); break;
            }
        }
        return Batch::next();
    }

    Conclusion observe(const Observation& seen) override {
        const std::size_t spec = seen.question.spec;
        Part& part = parts_.at(seen.run.ticket);
        Evidence& evidence = part.evidence[spec];
        const bool isSample = seen.run.step.origin == sampleOrigin;
        Conclusion conclusion = isSample ? conclusionFromSample(seen, evidence) : soundConclusion(seen);
        if (seen.trace == nullptr || seen.question.sense == Question::Sense::RefutesIfFalse)
            return conclusion;

        const VariantSet refuted =
            (ledger_.open(spec) - conclusion.violated) & ledger_.refutedBy(*seen.trace, spec);
        conclusion.violated |= refuted;
        evidence.refutedMany = hasMoreThan(refuted, spec, tuning::strategy::worthwhileRefutation - 1);
        if (!isSample)
            evidence.spuriousFeature = spuriousFeature(*seen.trace, ledger_.coneOf(spec), space_,
                                                       openIn(part, spec) - conclusion.violated);
        return conclusion;
    }

    void ended(const Run& run) override { --parts_.at(run.ticket).openRuns; }

private:
    static constexpr std::string_view sampleOrigin = "a sample";

    Move moveFor(Part& part) {
        const bool isIdle = part.openRuns == 0;
        if (part.specs.empty()) return isIdle ? Move::Retire : Move::Wait;
        if (part.isUsers() && !part.wasAbstracted) return Move::Abstract;
        if (!isIdle && part.wasAbstracted) return Move::Wait;
        if (specToSample(part)) return Move::Sample;
        if (!isIdle) return Move::Wait;
        return part.wasAbstracted ? Move::Split : Move::Abstract;
    }

    std::optional<std::size_t> specToSample(Part& part) {
        for (const std::size_t spec : part.specs) {
            const bool isPromising = !part.wasAbstracted && part.evidence[spec].callsForSample();
            if (isPromising || !hasMoreThan(openIn(part, spec), spec, tuning::strategy::largestEnumerated))
                return spec;
        }
        return std::nullopt;
    }

    /// Checks every specification that is open for the variant, so that no variant is run twice.
    void sample(Part& part) {
        const Variant variant = space_.smallest(openIn(part, specToSample(part).value()));
        const VariantSet alike = space_.forgetting(space_.only(variant), unread_) & ledger_.line().variants;
        sampled_ |= alike;
        Run run = exactRun(
            ledger_, {fmt::format("variant{}", ++samples_), alike, ledger_.openAmong(specs_, alike)}, true);
        run.step.parent = part.name;
        run.step.origin = sampleOrigin;
        addRun(part, std::move(run));
    }

    Conclusion conclusionFromSample(const Observation& seen, Evidence& evidence) const {
        if (!seen.whereTrue.empty()) evidence.recordSample(Verdict::Holds);
        if (!seen.whereFalse.empty()) evidence.recordSample(Verdict::Violated);
        const FeatureIndices& irrelevant = irrelevant_.at(seen.question.spec);
        return {space_.forgetting(seen.whereTrue, irrelevant),
                space_.forgetting(seen.whereFalse, irrelevant)};
    }

    void abstract(Part& part) {
        Partition open{part.name, {}};
        for (const std::size_t spec : part.specs) {
            // The variants that agree with the sample do no harm, and keep the part simple.
            Evidence& evidence = part.evidence[spec];
            const SpecResult& known = ledger_.results().specs[spec];
            const VariantSet wanted =
                part.variants - (evidence.lastSample == Verdict::Violated ? known.holds : known.violated);
            if (std::exchange(evidence.abstracted, wanted) == wanted) continue;
            open.variants |= part.isUsers() ? part.variants : wanted;
            open.specs.push_back(spec);
        }
        part.wasAbstracted = true;
        for (auto& [spec, evidence] : part.evidence) evidence.refutedMany = false;
        if (open.specs.empty()) return;
        const auto hasChance = [&](const Question& question) {
            return !part.evidence[question.spec].rulesOut(question.sense);
        };
        for (Run& run : abstractRuns(situation_.abstractions, situation_.engine, open, hasChance)) {
            run.step.parent = part.parent;
            run.step.origin = part.origin;
            addRun(part, std::move(run));
        }
    }

    /// Specifications that call for the same cut stay together.
    void split(Part& part) {
        std::map<Cut, SpecIndices> groups;
        for (const std::size_t spec : std::exchange(part.specs, {}))
            groups[cutFor(part, spec)].push_back(spec);
        for (const auto& [cut, specs] : groups) {
            const auto& [feature, reason] = cut;
            if (!feature) {
                renew(part, specs);
                continue;
            }
            for (const bool on : {false, true}) {
                addPart({refinedName(), part.variants & space_.with(*feature, on), specs}, part.name,
                        fmt::format("{} {}, as {}", on ? "with" : "without", space_.name(*feature), reason));
            }
        }
    }

    /// A feature and the reason for it. Without a feature, the part is sampled again as it is.
    using Cut = std::pair<std::optional<std::size_t>, std::string_view>;

    Cut cutFor(Part& part, std::size_t spec) {
        const Evidence& evidence = part.evidence[spec];
        if (evidence.refutedMany || part.isUsers()) return {};
        const VariantSet open = openIn(part, spec);
        const SpecResult& known = ledger_.results().specs[spec];
        if (const auto feature =
                separatingFeature(known.holds & part.variants, known.violated & part.variants, space_, open))
            return {feature, "it separates the verdicts so far"};
        if (evidence.spuriousFeature && !space_.fixedValue(open, *evidence.spuriousFeature))
            return {evidence.spuriousFeature, "it made a trace spurious"};
        return {nearestFeature(ledger_.coneOf(spec), space_, open), "it is nearest to the specification"};
    }

    void renew(Part& part, const SpecIndices& specs) {
        Part& renewed = addPart({refinedName(), part.variants, specs}, part.name, "what is still undecided");
        for (const std::size_t spec : specs) {
            renewed.evidence[spec] = {.spuriousFeature = part.evidence[spec].spuriousFeature,
                                      .abstracted = part.evidence[spec].abstracted};
        }
    }

    /// The undecided variants of `part` that no run has taken up by itself.
    [[nodiscard]] VariantSet openIn(const Part& part, std::size_t spec) const {
        return (ledger_.open(spec) & part.variants) - sampled_;
    }

    /// Variants that differ only in features that cannot influence `spec` count as one.
    [[nodiscard]] bool hasMoreThan(const VariantSet& variants, std::size_t spec, int count) const {
        const FeatureIndices& irrelevant = irrelevant_.at(spec);
        return countOf(space_, space_.forgetting(variants, irrelevant)) >
               count * pow(BigInteger(2), irrelevant.size());
    }

    std::string refinedName() { return fmt::format("refined{}", ++splits_); }

    Part& addPart(Partition partition, std::string parent, std::string origin) {
        const std::size_t ticket = tickets_++;
        return parts_
            .emplace(ticket, Part{std::move(partition), ticket, std::move(parent), std::move(origin)})
            .first->second;
    }

    void addRun(Part& part, Run run) {
        run.job.wantsTraces = run.job.keepsVariables = true;
        run.ticket = part.ticket;
        ++part.openRuns;
        add(std::move(run));
    }

    const Situation& situation_;
    const Ledger& ledger_;
    const FeatureSpace& space_;
    SpecIndices specs_;
    FeatureIndices unread_;
    std::map<std::size_t, FeatureIndices> irrelevant_;
    /// By their tickets, so the oldest first.
    std::map<std::size_t, Part> parts_;
    VariantSet sampled_;
    std::size_t tickets_ = 0;
    std::size_t samples_ = 0;
    std::size_t splits_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> refinement(const Situation& situation, const Partitions& parts) {
    return std::make_unique<Refinement>(situation, parts);
}

}  // namespace fsmv
