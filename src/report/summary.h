// The results in words and numbers, ready for any format.
#pragma once

#include "variants/configurations.h"
#include "variants/diagram.h"
#include "variants/feature_models/exclusion.h"
#include "verify/interactions.h"

namespace fsmv {

using Names = std::vector<std::string>;

struct VariantSummary {
    Names all;
    /// Without the features that say nothing.
    Names telling;
};

struct SetSummary {
    std::string count = "0";
    double share = 0;  ///< of the variants that were checked
    /// Its condition within the valid variants, and the shorter one within those that were checked.
    std::optional<std::string> when{};
    std::optional<std::string> amongSelected{};
    /// A few small members, where a condition is missing.
    std::vector<VariantSummary> examples{};
    /// Likewise, but only for a set that a baseline must know.
    std::optional<Diagram> diagram{};

    [[nodiscard]] bool empty() const { return count == "0"; }
};

struct TraceSummary {
    struct Change {
        std::string variable;
        std::string value;
    };
    /// The features that decided a variable's value, or with no variable, that a constraint allowed the step.
    struct Cause {
        std::string variable;
        Names features;
    };
    struct Step {
        std::vector<Change> inputs;   ///< on the way into this state, where they changed
        std::vector<Change> changes;  ///< all variables in the first state
        std::vector<Change> definitions;
        std::vector<Cause> causes;
        /// Only in a `joined` trace: the formulas that are false here, each a reason for the one before.
        Names falseHere{};
    };

    /// A loop has a last step that repeats the state at `loopStart`.
    std::vector<Step> steps;
    std::optional<std::size_t> loopStart;
    std::string falseAtEnd;
    SetSummary runnable;
    bool isRunnableExact = true;
    std::shared_ptr<const TraceSummary> continuation{};
};

struct ViolatorSummary {
    VariantSummary variant;
    std::optional<TraceSummary> counterexample{};
    bool isCounterexampleTooLong = false;
};

struct WitnessSummary {
    VariantSummary variant;
    std::string formula;
    TraceSummary path;
    std::string trueAtEnd;
};

struct Simulation;

struct SimulationSummary {
    VariantSummary variant;
    std::uint64_t seed;
    /// Absent if there is no initial state.
    std::optional<TraceSummary> path;
    bool endsInDeadEnd;
};

struct ValueSummary {
    Delay value;
    SetSummary variants;
    /// Where it differs from that in a baseline, the value there.
    std::optional<Delay> earlier{};
};

struct WorstCaseSummary {
    Delay value;
    VariantSummary variant;
    TraceSummary path;
    std::size_t start;
};

struct InteractionSummary {
    Names features;
    /// Those of them that no variant has without another of them.
    Names dependent;
};

struct CutSetSummary {
    struct Listed {
        Names faults;
        /// Its designs, within the valid ones and within the selected ones.
        std::optional<std::string> when;
        std::optional<std::string> amongSelected;
    };

    std::string count;
    std::map<std::size_t, std::string> bySize;
    std::vector<Listed> listed;
};

struct BestSummary {
    Names values;
    std::string count;
    VariantSummary variant;
    /// The specifications of features that it lacks.
    Names notApplicable{};
};

struct RecommendationSummary {
    std::optional<BestSummary> best;
    bool couldUnknownBeBetter;
};

struct SpecSummary {
    /// Since a baseline.
    struct Change {
        SetSummary newlyViolated;
        SetSummary fixed;
        std::optional<ViolatorSummary> smallest{};
    };

    const Spec* spec = nullptr;
    Verdict verdict = Verdict::Unknown;
    SetSummary holds;
    SetSummary violated;
    SetSummary unknown;
    std::string reason{};
    std::optional<ViolatorSummary> smallest{};
    std::vector<InteractionSummary> interactions{};
    Interactions::Rest moreInteractions = Interactions::Rest::None;
    /// What would leave only the other variants.
    std::optional<Exclusion> exclusion{};
    /// Those that only violating variants have, so that the exclusion leaves none with them.
    Names killedFeatures{};
    std::optional<WitnessSummary> witness{};
    /// These two divide `holds`.
    SetSummary satisfied{};
    SetSummary notApplicable{};
    SetSummary vacuous{};
    SetSummary perhapsVacuous{};
    std::string whyVacuous{};
    std::optional<Change> change{};
    /// Of a COMPUTE.
    std::vector<ValueSummary> values{};
    std::optional<std::vector<ValueSummary>> changedValues{};
    std::optional<WorstCaseSummary> worstCase{};
    std::optional<CutSetSummary> cutSets{};

    /// The violations that fail the run.
    [[nodiscard]] const SetSummary& blamed() const { return change ? change->newlyViolated : violated; }
    /// The variant that text and HTML explain: a new violator, if there is one.
    [[nodiscard]] const std::optional<ViolatorSummary>& explained() const {
        return change && change->smallest ? change->smallest : smallest;
    }
};

struct ConflictSummary {
    struct Part {
        std::string label;
        Location where;
        Names features;
    };

    VariantSummary variant;
    std::optional<TraceSummary> path{};
    std::vector<Part> parts{};
};

struct InspectionSummary;

struct Summary {
    struct Caution : Remark {
        std::optional<SetSummary> variants{};
        std::optional<ConflictSummary> example{};
    };

    const ProductLine& line;
    const Results& results;
    Method method;
    std::string engine;
    SetSummary variants{};
    std::vector<SpecSummary> specs{};
    std::vector<Caution> warnings{};
    /// The variants that were checked, for a later run that takes this report as its baseline.
    std::optional<Diagram> selected{};
    /// If the user chose one.
    std::optional<VariantSummary> onlyVariant{};
    /// Null unless one was asked for.
    std::shared_ptr<const InspectionSummary> inspection{};
    /// Absent if there was no time to count them.
    std::optional<SetSummary> satisfying{};
    std::optional<RecommendationSummary> recommendation{};
};

// Each of these fills in a summary that has only its first four members. `known` has the variants that
// violated each specification in the baseline, and is empty without one.
[[nodiscard]] Summary described(Summary summary, const std::vector<VariantSet>& known);
/// Only the verdicts and their counts, for when there is no time for more.
[[nodiscard]] Summary onlyCounted(Summary summary, const std::vector<VariantSet>& known);
/// For when there is no time even to count. A specification keeps its verdict, but at most one violating
/// variant; the others are unknown for this `reason`, unless all hold.
[[nodiscard]] Summary withOneViolatorEach(Summary summary, const std::vector<VariantSet>& known,
                                          const std::string& reason);

/// `known` has the values of each specification in the baseline, and is empty without one.
void addChangedValues(Summary& summary, const std::vector<Values>& known);

[[nodiscard]] SetSummary summarise(const ProductLine& line, const VariantSet& set);
[[nodiscard]] VariantSummary summarise(const ProductLine& line, const Variant& variant);
[[nodiscard]] VariantSummary summarise(const ProductLine& line, const Configurations::Product& product);
[[nodiscard]] Names namesOf(const FeatureSpace& space, const FeatureIndices& features);
[[nodiscard]] SimulationSummary summarise(const ProductLine& line, const Simulation& simulation);
/// The names of the specifications that it violates, and of those that are unknown for it.
[[nodiscard]] std::pair<Names, Names> verdictsOn(const Variant& variant, const Summary& summary);
/// All features, where one that is abstract or always on says nothing.
[[nodiscard]] VariantSummary allFeaturesOf(const ProductLine& line);

/// The trace and its continuations as one path, with `falseHere` in place of `falseAtEnd`.
[[nodiscard]] TraceSummary joined(TraceSummary trace);

/// `3 variants: Park & !Shuttle`, or with examples where the set has no short condition.
[[nodiscard]] std::string inWords(const SetSummary& set);
/// `{A, B} are harmless alone and violate it together`
[[nodiscard]] std::string inWords(const InteractionSummary& interaction);

/// `a path with the value 7, counted from state 2`
[[nodiscard]] std::string inWords(const WorstCaseSummary& worst, bool hasFeatures);

/// `3 to infinity`, or the only value. There is at least one.
[[nodiscard]] std::string rangeOf(const std::vector<ValueSummary>& values);

/// A count as it is, or as in `1.3e30` if it has many digits.
[[nodiscard]] std::string roughly(const std::string& count, std::size_t mostDigits = 12);

/// `TRANS at file:4:7, with Reset`
[[nodiscard]] std::string inWords(const ConflictSummary::Part& part);
/// The lines that qualify "holds": a label and its text for each.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> caveatsOf(const SpecSummary& spec,
                                                                         bool hasFeatures);
/// Empty if all interactions are listed, or none is.
[[nodiscard]] std::string_view moreInteractionsInWords(const SpecSummary& spec);
/// What to call a variant with no feature that says anything.
[[nodiscard]] std::string plainestInWords(const VariantSummary& variant);
/// `{Park, Shuttle}`
[[nodiscard]] std::string inBraces(const Names& features);

inline constexpr std::string_view unsoundNotice =
    "--method paper applies the paper's rewrites as printed. They are unsound: any verdict here may be "
    "wrong.";

}  // namespace fsmv
