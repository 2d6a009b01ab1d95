#include <algorithm>

#include "model/elaborate/flatten.h"
#include "model/terms/build.h"
#include "rewrite/paper.h"
#include "verify/methods.h"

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

}  // namespace

void checkAsPrinted(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts) {
    const ProductLine& line = ledger.line();
    // A mixed formula holds where it is true in both models, so the first "true" waits here for the second.
    std::vector<VariantSet> trueOnce(line.model.specs.size());
    const auto interpret = [&](const Question& question, const VariantSet& whereTrue,
                               const VariantSet& whereFalse, PlanStep& step) {
        const PaperRuns runs = runsAsPrinted(line.model.specs[question.spec]);
        ledger.decide(question.spec, runs.may && runs.must ? whereTrue & trueOnce[question.spec] : whereTrue,
                      whereFalse, step);
        trueOnce[question.spec] |= whereTrue;
    };
    for (const Partition& part : parts) {
        const auto& abstraction = std::get<PaperAbstraction>(ledger.abstractions().of(part).models);
        for (const bool isMay : {true, false}) {
            const Model model = flatModelOf(isMay ? abstraction.may : abstraction.must, line.space);
            Run run{{part.name, part.variants, isMay ? "may" : "must"},
                    {Task::Check, withSpecs(model, {})},
                    {},
                    true,
                    interpret};
            for (const std::size_t spec : part.specs) {
                const PaperRuns runs = runsAsPrinted(line.model.specs[spec]);
                if (!(isMay ? runs.may : runs.must)) continue;
                run.job.model.specs.push_back(
                    *std::ranges::find(model.specs, line.model.specs[spec].name, &Spec::name));
                run.questions.push_back({spec, Question::Sense::Decides});
            }
            if (!run.questions.empty()) launch(ledger, engine, std::move(run));
        }
    }
    ledger.runner().run();
}

}  // namespace fsmv
