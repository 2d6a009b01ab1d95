#include "verify/abstractions.h"

#include <algorithm>

#include "model/passes/reductions.h"
#include "rewrite/abstract_program.h"

namespace fsmv {
namespace {

std::ptrdiff_t variablesBesideFeatures(const Model& model) {
    return std::ssize(model.variables) - std::ranges::count(model.variables, Role::Feature, &Variable::role);
}

FeatureIndices ignoredIn(const Partition& part, const ProductLine& line) {
    FeatureIndices ignored;
    std::ranges::set_difference(line.ignored, part.kept, std::back_inserter(ignored));
    return ignored;
}

}  // namespace

std::vector<std::optional<Composition>> programsOf(const std::vector<Model>& models,
                                                   const AbstractedPart& abstracted,
                                                   const ProductLine& line) {
    if (abstracted.refutingValue) return std::vector<std::optional<Composition>>(models.size());
    return asPrograms(models, std::get<Abstraction>(abstracted.models), line.composition, line.asWritten,
                      line.space, abstracted.part.variants, ignoredIn(abstracted.part, line));
}

const AbstractedPart& Abstractions::of(const Partition& part, MustModel mustModel) {
    FSMV_ASSERT(std::ranges::is_sorted(part.specs));
    const auto known = std::ranges::find_if(made_, [&](const AbstractedPart& made) {
        return made.part.name == part.name && made.part.variants == part.variants &&
               isAnyOf(made.mustModel, mustModel, MustModel::Build) &&
               std::ranges::includes(made.part.specs, part.specs);
    });
    return known != made_.end() ? *known : made_.emplace_back(make(part, mustModel));
}

const AbstractedPart& Abstractions::of(const Partition& part, const Continuation& continuation) {
    return made_.emplace_back(
        AbstractedPart{.part = part,
                       .models = abstract(continuation.model, line_.space, part.variants, line_.ignored),
                       .isSliced = true,
                       .refutingValue = continuation.refutingValue});
}

AbstractedPart Abstractions::make(const Partition& part, MustModel mustModel) const {
    if (asPrinted_)
        return {part, abstractAsPrinted(line_.composition, line_.space, part.variants, line_.ignored)};
    // A feature that changes only what is outside the cone would cost must steps for nothing.
    Model model = withSpecs(line_.model, part.specs);
    if (!part.specs.empty()) model = coneOfInfluence(model);
    return {.part = part,
            .models = abstract(model, line_.space, part.variants, ignoredIn(part, line_), mustModel),
            .isSliced = variablesBesideFeatures(model) < variablesBesideFeatures(line_.model),
            .mustModel = mustModel};
}

}  // namespace fsmv
