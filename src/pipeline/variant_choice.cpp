#include "pipeline/variant_choice.h"

#include <fmt/format.h>

#include "compose/borrowed_features.h"
#include "model/terms/build.h"
#include "model/terms/codes.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "variants/conditions.h"
#include "variants/feature_models/spelling.h"
#include "variants/values.h"

namespace fsmv {

VariantChoice::VariantChoice(const BoundModel& bound, Input& input, const Query& query,
                             const Source* configuration)
    : bound_(bound), space_(bound.space()), isNamed_(space_.size()) {
    if (query.variant) takeNames(*query.variant);
    if (configuration != nullptr) takeFile(*configuration, input);
    for (std::size_t feature = 0; feature < bound.behaviouralCount(); ++feature) {
        if (!isNamed_[feature] && !space_.isBit(feature) && !isBorrowed(input.composition, feature))
            setFeature(feature, /*on=*/false, Location::Nowhere,
                       space_.name(feature) + " is not named, so it is off");
    }
}

void VariantChoice::takeNames(const std::vector<std::string>& names) {
    description_ = fmt::format("the variant with exactly the features {{{}}}", fmt::join(names, ", "));
    const std::vector<std::string>& others = bound_.model().names;
    for (const std::string& given : names) {
        Choice choice{.name = withoutQuotes(given), .isOn = true};
        if (const std::size_t equals = given.find('=');
            equals != std::string::npos && !bound_.model().find(choice.name)) {
            choice.name = withoutOuterBlanks(std::string_view(given).substr(0, equals));
            choice.value = withoutOuterBlanks(std::string_view(given).substr(equals + 1));
            choice.isOn = choice.value != "FALSE";
        }
        const auto spelt = std::ranges::find_if(others, [&](const std::string& name) {
            return name == choice.name ||
                   (choice.name.starts_with("f.") && "f." + asIdentifier("f" + name) == choice.name);
        });
        if (!space_.find(choice.name))
            choice.name =
                spelt != others.end() ? *spelt : space_.name(space_.indexOf(choice.name, Location::Nowhere));
        const Expr parameter = parameterNamed(choice.name);
        if (parameter && choice.value.empty())
            throw InputError(fmt::format("`{0}` is a parameter, so --variant needs its value, as in {0}={1}",
                                         choice.name,
                                         toString(valueWithCode(space_.parameter(parameter), 0))));
        if (!parameter && !choice.value.empty() && choice.value != "TRUE" && choice.value != "FALSE")
            throw InputError(
                fmt::format("`{}` is a feature, so it cannot have the value {}", choice.name, choice.value));
        take(choice);
    }
}

Expr VariantChoice::parameterNamed(const std::string& name) const {
    if (const auto feature = space_.find(name))
        return space_.isBit(*feature) ? space_.variableOf(*feature) : Expr{};
    const std::optional<std::size_t> position = bound_.model().find(name);
    return position ? bound_.parameterAt(*position) : Expr{};
}

std::set<std::string> VariantChoice::namesLike(const std::string& name) {
    if (alike_.empty()) {
        for (const std::string& own : bound_.model().names) alike_[loosely(own)].insert(own);
        for (const Feature& feature : space_.features()) {
            if (!alike_.contains(loosely(feature.name))) alike_[loosely(feature.name)].insert(feature.name);
        }
        alike_.erase("");
    }
    if (space_.find(name) || bound_.model().find(name)) return {name};
    if (const auto found = alike_.find(loosely(name)); found != alike_.end()) return found->second;
    return {};
}

std::optional<std::string> VariantChoice::nameFor(const Choice& choice) {
    std::set<std::string> candidates = namesLike(choice.name);
    // An imported feature, where the feature model that imports it is not given.
    if (candidates.empty() && bound_.model().names.empty())
        candidates = namesLike(choice.name.substr(choice.name.rfind('.') + 1));
    if (candidates.size() > 1)
        throw InputError(choice.where,
                         fmt::format("`{}` could be any of {}", choice.name, fmt::join(candidates, ", ")));
    if (candidates.empty()) return std::nullopt;
    const std::string& name = *candidates.begin();
    if (const Expr parameter = parameterNamed(name)) return std::string(parameter->text);
    const auto position = space_.find(name) ? std::nullopt : bound_.model().find(name);
    const auto feature = position ? bound_.featureAt(*position) : std::nullopt;
    return feature ? space_.name(*feature) : name;
}

void VariantChoice::takeFile(const Source& source, Input& input) {
    const std::string& file = source.name;
    description_ = "the configuration in " + file;
    const std::vector<Choice> choices =
        readConfiguration(source, [this](const std::string& name) { return !namesLike(name).empty(); });
    if (choices.empty())
        input.warnings.push_back({{Concern::EmptyConfiguration,
                                   file + " chooses nothing, so the variant is the smallest one", file}});
    std::vector<std::string> unknown;
    std::vector<Choice> effective;
    std::map<std::string, std::size_t> positions;
    for (Choice choice : choices) {
        const std::optional<std::string> name = nameFor(choice);
        if (!name && !choice.isAttribute && (unknown.empty() || unknown.back() != choice.name))
            unknown.push_back(choice.name);
        if (!name) continue;
        choice.name = *name;
        if (!saysAnything(choice, input.composition)) continue;
        const auto [position, isFirst] = positions.emplace(*name, effective.size());
        // Two features' attributes do not override each other, so they must agree.
        if (isFirst || choice.isAttribute) {
            effective.push_back(choice);
            continue;
        }
        const Choice earlier = std::exchange(effective[position->second], choice);
        if (parameterNamed(*name) ? earlier.value == choice.value : earlier.isOn == choice.isOn) continue;
        input.warnings.push_back({{Concern::OverriddenChoice,
                                   fmt::format("{}: this overrides what {} says of {}",
                                               describe(choice.where), describe(earlier.where), *name),
                                   *name}});
    }
    for (const Choice& choice : effective) take(choice);
    if (!unknown.empty())
        input.warnings.push_back(
            {{Concern::UnknownChoice,
              fmt::format("{} names what neither model has: {}", file, firstFew(unknown)), file}});
}

bool VariantChoice::saysAnything(const Choice& choice, const Composition& composition) const {
    if (parameterNamed(choice.name)) return !choice.value.empty();
    // A Boolean parameter counts as a feature everywhere else.
    if (choice.isAttribute &&
        std::ranges::count(composition.parameters, choice.name, &ParameterName::name) == 0)
        return false;
    const std::optional<std::size_t> position = bound_.model().find(choice.name);
    const bool isTyped = position && bound_.model().declarations[*position].hasValue;
    if (choice.isOn || choice.mayBeIgnored || choice.value.empty() || isTyped) return choice.isOn.has_value();
    throw InputError(choice.where,
                     fmt::format("`{}` is a feature, so it cannot have the value `{}`", choice.name,
                                 excerptOf(choice.value)),
                     "write y or n, or true or false");
}

void VariantChoice::take(const Choice& choice) {
    if (const Expr parameter = parameterNamed(choice.name)) return setParameter(parameter, choice);
    const std::optional<std::size_t> position = bound_.model().find(choice.name);
    std::optional<std::size_t> feature = space_.find(choice.name);
    if (!feature) feature = bound_.featureAt(position.value());
    const bool isOn = choice.isOn.value();
    const std::string text = choice.name + (isOn ? " is chosen" : " is turned off");
    if (feature) return setFeature(*feature, isOn, choice.where, text);
    const Expr name = featureAt(*position, choice.where);
    hidden_.emplace_back(*position, isOn);
    rules_.push_back({isOn ? name : written(Op::Not, {name}, choice.where), choice.where, text});
}

void VariantChoice::setParameter(Expr variable, const Choice& choice) {
    const Expr constant = constantSpelt(choice.value, space_.parameters());
    const Variable& parameter = space_.parameter(variable);
    if (!constant || !codeOf(parameter, constant)) {
        throw InputError(choice.where, fmt::format("`{}` has no value `{}`", parameter.name(), choice.value),
                         "its values are " + valuesInWords(parameter));
    }
    variants_ &= having(space_, variable, constant);
    rules_.push_back({isMember(variable, constant), choice.where,
                      fmt::format("{} is given the value {}", choice.name, choice.value)});
}

void VariantChoice::setFeature(std::size_t feature, bool on, Location where, const std::string& text) {
    const Expr variable = space_.features()[feature].variable;
    isNamed_[feature] = true;
    variants_ &= space_.with(feature, on);
    rules_.push_back({on ? variable : negation(variable), where, text});
}

}  // namespace fsmv
