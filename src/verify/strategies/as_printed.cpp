#include <algorithm>

#include "elaborate/flatten.h"
#include "model/terms/build.h"
#include "rewrite/paper.h"
#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

/// The flat model of a rewritten program, with the product line's own variables for the features that are
/// left.
Model flatModelOf(const Composition& composition, const FeatureSpace& space) {
    const Family family = flatten(composition);
    ExprMap<Expr> own;
    for (const Feature& feature : family.features) {
        own.emplace(feature.variable,
                    space.features()[space.indexOf(feature.variable->text, Location::Nowhere)].variable);
    }
    Model model = family.model;
    for (const Constraint& constraint : family.featureConstraints)
        model.constraints.push_back({Section::Invar, constraint.condition});
    for (Variable& variable : model.variables) {
        if (variable.role == Role::Feature) variable.ref = own.at(variable.ref);
    }
    Substitution substitute(std::move(own));
    return mapExpressions(std::move(model), std::ref(substitute));
}

class AsPrinted : public Batch {
public:
    AsPrinted(const Situation& situation, const Partitions& parts)
        : line_(situation.ledger.line()), trueOnce_(line_.model.specs.size()) {
        for (const Partition& part : parts) {
            const auto& abstraction = std::get<PaperAbstraction>(situation.abstractions.of(part).models);
            addRun(part, abstraction.may, /*isMay=*/true);
            addRun(part, abstraction.must, /*isMay=*/false);
        }
    }

    Conclusion observe(const Observation& seen) override {
        const std::size_t spec = seen.question.spec;
        const PaperRuns runs = runsAsPrinted(line_.model.specs[spec]);
        Conclusion conclusion{runs.may && runs.must ? seen.whereTrue & trueOnce_[spec] : seen.whereTrue,
                              seen.whereFalse};
        trueOnce_[spec] |= seen.whereTrue;
        return conclusion;
    }

private:
    void addRun(const Partition& part, const Composition& program, bool isMay) {
        const Model model = flatModelOf(program, line_.space);
        Run run{.step = {part.name, part.variants, isMay ? "may" : "must"},
                .job = {.model = withSpecs(model, {})},
                .questions = {},
                .asksEachConfiguration = true,
                .isOnMustModel = !isMay};
        for (const std::size_t spec : part.specs) {
            if (!isRunAsPrinted(line_.model.specs[spec], isMay)) continue;
            run.job.model.specs.push_back(
                *std::ranges::find(model.specs, line_.model.specs[spec].name, &Spec::name));
            run.questions.push_back({spec, Question::Sense::Decides});
        }
        if (!run.questions.empty()) add(std::move(run));
    }

    const ProductLine& line_;
    /// A mixed formula holds where it is true in both models, so the first "true" waits here for the second.
    std::vector<VariantSet> trueOnce_;
};

}  // namespace

std::unique_ptr<Strategy> asPrinted(const Situation& situation, const Partitions& parts) {
    return std::make_unique<AsPrinted>(situation, parts);
}

}  // namespace fsmv
