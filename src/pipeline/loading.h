// From texts and formulas to a family.
#pragma once

#include "pipeline/front_ends.h"
#include "pipeline/query.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {

struct Input {
    Composition composition;
    /// As written, with only the specifications to check.
    Family family;
    std::vector<Spec> allSpecs;
    /// Only for an inspection.
    std::optional<Originals> originals;
    /// Empty if none is given.
    FeatureModel featureModel;
    /// That in which the user says which variants are valid.
    FileKind constraintFormat = FileKind::Unknown;
    /// Of features that something beside the query and the model will ask about.
    std::vector<std::string> otherNames;
    std::vector<Warning> warnings;
    /// As in the query, with the names of its formulas.
    std::vector<std::string> wantedSpecs;
    std::vector<std::string> skippedSpecs;

    /// Takes `woven` for the composition, and flattens it into the family.
    void recompose(Composition woven);
};

[[nodiscard]] Input readModels(const Sources& sources, const Query& query);

}  // namespace fsmv
