// What --variant or --configuration asks for.
#pragma once

#include <map>
#include <set>

#include "pipeline/loading.h"
#include "variants/configurations.h"
#include "variants/feature_models/configuration_file.h"

namespace fsmv {

/// The behavioural model's features that are not named are off. The feature model decides the rest.
class VariantChoice {
public:
    /// Adds to the warnings of `input`. `configuration` may be null.
    VariantChoice(const BoundModel& bound, Input& input, const Query& query, const Source* configuration);

    [[nodiscard]] const VariantSet& variants() const { return variants_; }
    [[nodiscard]] const std::vector<HiddenChoice>& hidden() const { return hidden_; }
    /// Both of those, one by one.
    [[nodiscard]] const std::vector<Rule>& rules() const { return rules_; }
    /// For messages: `the variant with ...`.
    [[nodiscard]] const std::string& description() const { return description_; }

private:
    void takeNames(const std::vector<std::string>& names);
    void takeFile(const Source& source, Input& input);
    /// Null if that is none.
    [[nodiscard]] Expr parameterNamed(const std::string& name) const;
    /// The models' names that are `name`, or else that differ from it only as `Heat` does from `CONFIG_HEAT`.
    std::set<std::string> namesLike(const std::string& name);
    /// The one name for what a file's choice speaks of; absent if neither model has it.
    std::optional<std::string> nameFor(const Choice& choice);
    /// Refuses a value that makes no sense for a feature.
    [[nodiscard]] bool saysAnything(const Choice& choice, const Composition& composition) const;
    /// Precondition: one of the models has its name.
    void take(const Choice& choice);
    void setParameter(Expr variable, const Choice& choice);
    void setFeature(std::size_t feature, bool on, Location where, const std::string& text);

    const BoundModel& bound_;
    const FeatureSpace& space_;
    VariantSet variants_ = VariantSet::all();
    std::vector<bool> isNamed_;
    std::vector<HiddenChoice> hidden_;
    std::vector<Rule> rules_;
    std::string description_;
    std::map<std::string, std::set<std::string>> alike_;
};

}  // namespace fsmv
