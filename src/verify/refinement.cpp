// Abstraction proves much and refutes little, while one variant's counterexample can refute many. So each
// part of the variants is sampled for as long as that refutes, then abstracted, and then split.
#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <utility>

#include "tuning.h"
#include "variants/counting.h"
#include "verify/methods.h"
#include "verify/splitting.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

struct Part {
    enum class Stage : std::uint8_t { Sample, Abstract, Split };

    /// What the runs on this part have shown about one specification.
    struct Evidence {
        bool sampleHolds = false;
        bool sampleViolates = false;
        bool refutedMany = false;
        std::optional<std::size_t> spurious{};
        VariantSet abstracted{};
    };

    Partition partition;
    Stage stage;
    std::string parent{};
    std::string origin{};
    std::map<std::size_t, Evidence> evidence{};
    std::size_t runningJobs = 0;
};

class Refinement {
public:
    Refinement(Ledger& ledger, Engine& engine, const std::vector<Partition>& partitions)
        : ledger_(ledger), space_(ledger.space()), engine_(engine), specs_(partitions.front().specs) {
        for (const std::size_t spec : specs_)
            irrelevant_[spec] = space_.allExcept(featuresIn(ledger.coneOf(spec)));
        unread_ = space_.allExcept(featuresIn(ledger.coneOf(specs_)));
        for (const Partition& partition : partitions) parts_.push_back({partition, Part::Stage::Abstract});
    }

    void run() {
        do {
            fillCores();
            ledger_.runner().run();
        } while (!parts_.empty() && ledger_.runner().hasRoom());
    }

private:
    /// The undecided variants of `part` that no job has taken up by itself.
    VariantSet openIn(const Part& part, std::size_t spec) {
        return (ledger_.open(spec) & part.partition.variants) - sampled_;
    }

    /// Variants that differ only in features that cannot influence `spec` count as one.
    bool hasMoreThan(const VariantSet& variants, std::size_t spec, int count) {
        const FeatureIndices& irrelevant = irrelevant_.at(spec);
        return countOf(space_, space_.forgetting(variants, irrelevant)) >
               count * pow(BigInteger(2), irrelevant.size());
    }

    void fillCores() {
        for (auto part = parts_.begin(); part != parts_.end() && ledger_.runner().hasRoom();) {
            std::erase_if(part->partition.specs,
                          [&](std::size_t spec) { return openIn(*part, spec).empty(); });
            if (part->partition.specs.empty()) {
                part = part->runningJobs == 0 ? parts_.erase(part) : std::next(part);
            } else if (!advance(*part)) {
                ++part;
            }
        }
    }

    /// Returns false if the part has to wait for its jobs.
    bool advance(Part& part) {
        const SpecIndices& specs = part.partition.specs;
        const auto wantsSample = [&](std::size_t spec) {
            const Part::Evidence& evidence = part.evidence[spec];
            const bool isKnown = evidence.sampleHolds || evidence.sampleViolates;
            const bool isPromising = part.stage == Part::Stage::Sample && (!isKnown || evidence.refutedMany);
            return isPromising || !hasMoreThan(openIn(part, spec), spec, tuning::strategy::largestEnumerated);
        };
        const bool isUsersPartition = part.parent.empty() && part.stage == Part::Stage::Abstract;
        if (const auto spec = std::ranges::find_if(specs, wantsSample);
            spec != specs.end() && !isUsersPartition &&
            (part.stage == Part::Stage::Sample || part.runningJobs == 0)) {
            sample(part, space_.smallest(openIn(part, *spec)));
        } else if (part.runningJobs > 0) {
            return false;
        } else if (part.stage == Part::Stage::Split) {
            split(part);
        } else {
            abstractOpen(part, isUsersPartition);
        }
        return true;
    }

    void start(Part& part, Run run) {
        run.job.wantsTraces = run.job.keepsVariables = true;
        run.afterEnd = [this, &part](const JobEnd&) {
            --part.runningJobs;
            fillCores();
        };
        ++part.runningJobs;
        launch(ledger_, engine_, std::move(run));
    }

    void refute(Part& part, std::size_t spec, const Trace& trace, PlanStep& step) {
        const VariantSet refuted = ledger_.open(spec) & refutedBy(trace, ledger_.line().model.specs[spec],
                                                                  ledger_.coneOf(spec), space_);
        part.evidence[spec].refutedMany =
            hasMoreThan(refuted, spec, tuning::strategy::worthwhileRefutation - 1);
        ledger_.decide(spec, {}, refuted, step);
    }

    /// Checks every specification that is open for the variant, so that no variant is run twice.
    void sample(Part& part, const Variant& variant) {
        const VariantSet alike = space_.forgetting(space_.only(variant), unread_) & ledger_.line().variants;
        sampled_ |= alike;
        Run run = exactRun(
            ledger_, {fmt::format("variant{}", ++samples_), alike, ledger_.openAmong(specs_, alike)}, true);
        run.interpret = [this, &part](const Question& question, const VariantSet& holds,
                                      const VariantSet& violated, PlanStep& step) {
            const FeatureIndices& irrelevant = irrelevant_.at(question.spec);
            ledger_.decide(question.spec, space_.forgetting(holds, irrelevant),
                           space_.forgetting(violated, irrelevant), step);
            if (holds.empty() && violated.empty()) return;
            Part::Evidence& evidence = part.evidence[question.spec];
            evidence = {!holds.empty(), !violated.empty(), false, evidence.spurious, evidence.abstracted};
        };
        run.afterAnswer = [this, &part](const Question& question, const Trace* trace, PlanStep& step) {
            if (trace != nullptr) refute(part, question.spec, *trace, step);
        };
        run.step.parent = part.partition.name;
        run.step.origin = "a sample";
        start(part, std::move(run));
    }

    void abstractOpen(Part& part, bool isUsersPartition) {
        Partition open{part.partition.name, {}};
        for (const std::size_t spec : part.partition.specs) {
            // The variants that agree with the sample do no harm, and keep the part simple.
            const SpecResult& known = ledger_.results().specs[spec];
            const VariantSet wanted =
                part.partition.variants - (part.evidence[spec].sampleViolates ? known.holds : known.violated);
            if (std::exchange(part.evidence[spec].abstracted, wanted) == wanted) continue;
            open.variants |= isUsersPartition ? part.partition.variants : wanted;
            open.specs.push_back(spec);
        }
        // A sample tells which of the two questions has a chance.
        const auto isWorthAsking = [&](const Question& question) {
            const Part::Evidence& evidence = part.evidence[question.spec];
            return !(question.sense == Question::Sense::ProvesIfTrue && evidence.sampleViolates) &&
                   !(question.sense == Question::Sense::RefutesIfFalse && evidence.sampleHolds);
        };
        part.stage = Part::Stage::Split;
        for (auto& [spec, evidence] : part.evidence) evidence.refutedMany = false;
        if (open.specs.empty()) return;
        for (Run& run : abstractRuns(ledger_, engine_, open, isWorthAsking)) {
            run.afterAnswer = [this, &part](const Question& question, const Trace* trace, PlanStep& step) {
                if (trace == nullptr || question.sense == Question::Sense::RefutesIfFalse) return;
                refute(part, question.spec, *trace, step);
                part.evidence[question.spec].spurious = spuriousFeature(*trace, ledger_.coneOf(question.spec),
                                                                        space_, openIn(part, question.spec));
            };
            run.step.parent = part.parent;
            run.step.origin = part.origin;
            start(part, std::move(run));
        }
    }

    void split(Part& part) {
        const VariantSet variants = part.partition.variants;
        std::map<std::pair<std::optional<std::size_t>, std::string_view>, SpecIndices> groups;
        for (const std::size_t spec : std::exchange(part.partition.specs, {})) {
            const VariantSet open = openIn(part, spec);
            const SpecResult& known = ledger_.results().specs[spec];
            const Part::Evidence& evidence = part.evidence[spec];
            if (evidence.refutedMany || part.parent.empty()) {
                groups[{std::nullopt, ""}].push_back(spec);
            } else if (const auto feature = separatingFeature(known.holds & variants,
                                                              known.violated & variants, space_, open)) {
                groups[{feature, "it separates the verdicts so far"}].push_back(spec);
            } else if (evidence.spurious && !space_.fixedValue(open, *evidence.spurious)) {
                groups[{evidence.spurious, "it made a trace spurious"}].push_back(spec);
            } else {
                groups[{nearestFeature(ledger_.coneOf(spec), space_, open),
                        "it is nearest to the specification"}]
                    .push_back(spec);
            }
        }
        for (const auto& [choice, specs] : groups) {
            const auto& [feature, reason] = choice;
            const auto add = [&, &specs = specs](const VariantSet& subset, std::string origin) {
                parts_.push_back({{fmt::format("refined{}", ++splits_), subset, specs},
                                  Part::Stage::Sample,
                                  part.partition.name,
                                  std::move(origin)});
            };
            if (feature) {
                add(variants & space_.with(*feature, false),
                    fmt::format("without {}, as {}", space_.name(*feature), reason));
                add(variants & space_.with(*feature, true),
                    fmt::format("with {}, as {}", space_.name(*feature), reason));
                continue;
            }
            add(variants, "what is still undecided");
            for (const std::size_t spec : specs)
                parts_.back().evidence[spec] = {.spurious = part.evidence[spec].spurious,
                                                .abstracted = part.evidence[spec].abstracted};
        }
    }

    Ledger& ledger_;
    const FeatureSpace& space_;
    Engine& engine_;
    SpecIndices specs_;
    std::map<std::size_t, FeatureIndices> irrelevant_;
    FeatureIndices unread_;
    std::list<Part> parts_;
    VariantSet sampled_;
    std::size_t samples_ = 0;
    std::size_t splits_ = 0;
};

}  // namespace

void refine(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts) {
    Refinement(ledger, engine, parts).run();
}

}  // namespace fsmv
