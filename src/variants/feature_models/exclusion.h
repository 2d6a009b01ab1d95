// Constraints that rule variants out, in the language in which the user states what is valid.
#pragma once

#include "variants/feature_models/bound_model.h"

namespace fsmv {

struct Exclusion {
    /// `uvl`, `featureide`, `dimacs`, `tvl`, `fts4vmc` or `nusmv`.
    std::string format;
    /// Where it goes, as in "the feature model's constraints".
    std::string place;
    std::string text;
};

class ExclusionWriter {
public:
    /// `format` is that of the file that says which variants are valid.
    ExclusionWriter(const BoundModel& bound, FileKind format);

    /// What keeps just the members of `valid` that are not in `unwanted`. It is for the behavioural model
    /// where the feature model cannot say it, and absent where nothing short can.
    [[nodiscard]] std::optional<Exclusion> excluding(const FeatureSpace& space, const VariantSet& unwanted,
                                                     const VariantSet& valid) const;

private:
    struct Entry {
        std::string name;
        std::size_t position;
    };

    [[nodiscard]] bool canSay(Expr condition) const;
    [[nodiscard]] std::string spelt(Expr leaf) const;
    [[nodiscard]] std::string asInfix(Expr condition) const;
    [[nodiscard]] std::string asXml(Expr condition) const;
    [[nodiscard]] std::optional<Exclusion> asClauses(const FeatureSpace& space, Expr condition) const;

    FileKind format_;
    std::size_t behaviouralCount_;
    /// By the variable of a feature or a parameter.
    ExprMap<Entry> entries_;
};

}  // namespace fsmv
