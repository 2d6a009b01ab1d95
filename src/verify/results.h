// What checking found out.
#pragma once

#include <map>
#include <memory>

#include "runtime/job.h"
#include "verify/inspection/findings.h"
#include "verify/product_line.h"

namespace fsmv {

enum class Method : std::uint8_t { Auto, Refine, Abstract, Family, Enumerate, Paper };

[[nodiscard]] std::string_view nameOf(Method method);

struct Counterexample {
    /// It has the state and input variables that can influence the specification, but none of a feature that
    /// the variant lacks, unless something else reads it.
    Trace trace;
    /// All variants that can take these steps.
    VariantSet runnable;
    /// For each state, the features without which a variable could not have got its value there, by
    /// the variable's position in the trace. A constraint that they satisfy stands at the position past the
    /// last.
    std::vector<std::map<std::size_t, FeatureIndices>> decidedBy;
    /// If not, more variants than `runnable` may be able to.
    bool isRunnableExact = true;
    struct Definition {
        Expr name;
        /// In each state. Null where it reads a step that the path does not take.
        Exprs values;
        /// In each state, the features whose clauses gave it that value.
        std::vector<FeatureIndices> decidedBy;
    };
    /// Those that the specification reads, that a feature overrides on the way, or that the user wants shown.
    std::vector<Definition> definitions{};
    /// From the last state on, to show why the formula that is false there is.
    std::shared_ptr<const Counterexample> continuation{};
};

/// One violating variant, and why.
struct Violator {
    Variant variant;
    std::optional<Counterexample> counterexample{};
    bool isCounterexampleTooLong = false;
};

struct Witness {
    Variant variant;
    /// What the path shows: the specification, or a way to one of its E-operators.
    Expr formula;
    Counterexample path;
    /// Where a path cannot show more: a formula that is true in the last state.
    Expr trueAtEnd{};
};

/// The variants with each value of a COMPUTE.
using Values = std::map<Delay, VariantSet>;

struct WorstCase {
    Delay value;
    Variant variant;
    Counterexample path;
    /// The position from which the steps count.
    std::size_t start;
};

struct SpecResult {
    VariantSet holds{};
    VariantSet violated{};
    /// Why the other variants are unknown.
    std::string reason{};
    /// A violating variant with the fewest features, once the verdicts are in.
    std::optional<Violator> smallest{};
    /// The same among those that a baseline does not know.
    std::optional<Violator> smallestNew{};
    std::optional<Witness> witness{};
    /// Of a COMPUTE, which holds in a variant once that has its value.
    Values values{};
    std::optional<WorstCase> worstCase{};
    // Parts of `holds` that do not overlap.
    VariantSet notApplicable{};   ///< a feature that the specification belongs to is off
    VariantSet vacuous{};         ///< there is no initial state, or no fair path
    VariantSet perhapsVacuous{};  ///< the search for one was not finished

    /// For when a limit has kept those parts from being told.
    void doubtAllThatHolds() {
        notApplicable = vacuous = {};
        perhapsVacuous = holds;
    }

    /// The part of `holds` where that is not known to say nothing.
    [[nodiscard]] VariantSet holdsInEarnest() const { return holds - notApplicable - vacuous; }
};

/// A part of the variants that a strategy made, in the tree of all of them.
struct PlanNode {
    std::string name;
    VariantSet variants;
    /// Why it was made from its parent.
    std::string origin{};
    std::shared_ptr<const PlanNode> parent{};
};

/// One run of an engine.
struct PlanStep {
    std::string partition;
    VariantSet variants;
    std::string run;  ///< `may`, `must`, `family`, `variant` or `trace`
    /// The part that this one was made from, if any, and why.
    std::shared_ptr<const PlanNode> parent{};
    std::string origin{};
    /// The features that refinement kept concrete.
    FeatureIndices kept{};
    struct Decision {
        std::size_t spec;
        VariantSet holds{};
        VariantSet violated{};
    };
    /// What was new, for each specification that was asked.
    std::vector<Decision> decisions{};
    double seconds = 0;
    std::size_t work = 0;  ///< until its last outcome; 0 if the engine did not say
};

/// One variant without an initial state, or with a dead end and a path to it.
struct ConflictExample {
    Variant variant;
    std::optional<Counterexample> path;
    std::vector<Conflict::Part> parts;
};

struct Warning : Remark {
    std::optional<VariantSet> variants{};
    std::optional<ConflictExample> example{};
};

struct Results {
    std::vector<SpecResult> specs;
    std::vector<PlanStep> plan{};
    std::vector<Warning> warnings{};
    VariantSet withoutInitialState{};
    std::optional<Inspection> inspection{};
    std::size_t launches = 0;
    /// Why an engine failed; empty if none did.
    std::string failure{};
};

enum class Verdict : std::uint8_t { Holds, Violated, Unknown };

[[nodiscard]] inline VariantSet unknownIn(const ProductLine& line, const SpecResult& result) {
    return line.variants - result.holds - result.violated;
}
[[nodiscard]] Verdict verdictOf(const ProductLine& line, const SpecResult& result);
[[nodiscard]] std::string_view nameOf(Verdict verdict);

}  // namespace fsmv
