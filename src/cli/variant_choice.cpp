#include "cli/variant_choice.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "compose/borrowed_features.h"
#include "model/terms/build.h"
#include "model/terms/codes.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "variants/conditions.h"
#include "variants/feature_models/spelling.h"
#include "variants/values.h"

namespace fsmv {

VariantChoice::VariantChoice(const BoundModel& bound, Input& input, const Options& options)
    : bound_(bound), space_(bound.space()), isNamed_(space_.size()) {
    if (options.variant) takeNames(*options.variant);
    if (options.configuration) takeFile(*options.configuration, input);
    for (std::size_t feature = 0; feature < bound.behaviouralCount(); ++feature) {
        if (!isNamed_[feature] && !space_.isBit(feature) && !isBorrowed(input.composition, feature))
            setFeature(feature, false, Location::Nowhere,
                       space_.name(feature) + " is not named, so it is off");
    }
}

void VariantChoice::takeNames(const std::vector<std::string>& names) {
    description_ = fmt::format("the variant with exactly the features {{{}}}", fmt::join(names, ", "));
    const std::vector<std::string>& others = bound_.model().names;
    for (const std::string& given : names) {
        const bool isQuoted = given.size() > 1 && given.starts_with('"');
        Choice choice{isQuoted ? given.substr(1, given.size() - 2) : given};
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
        if (!parameter && !choice.value.empty() && choice.value != "TRUE" && choice.isOn)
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

void VariantChoice::takeFile(const std::string& file, Input& input) {
    constexpr std::size_t mostListed = 10;
    description_ = "the configuration in " + file;
    input.files.emplace_back(file);
    std::map<std::string, std::set<std::string>> alike;
    for (const std::string& name : bound_.model().names) alike[loosely(name)].insert(name);
    for (const Feature& feature : space_.features()) {
        if (!alike.contains(loosely(feature.name))) alike[loosely(feature.name)].insert(feature.name);
    }
    std::vector<std::string> unknown;
    std::vector<Choice> choices = readConfiguration(readSource(file));
    if (choices.empty())
        input.warnings.push_back({file + " chooses nothing, so the variant is the smallest one"});
    for (Choice& choice : choices) {
        if (take(choice)) continue;
        const std::set<std::string>& candidates = alike[loosely(choice.name)];
        if (candidates.size() > 1) {
            throw InputError(choice.where, fmt::format("`{}` could be any of {}", choice.name,
                                                       fmt::join(candidates, ", ")));
        }
        if (!candidates.empty()) choice.name = *candidates.begin();
        if (!take(choice) && (unknown.empty() || unknown.back() != choice.name))
            unknown.push_back(choice.name);
    }
    if (unknown.empty()) return;
    const std::size_t listed = std::min(unknown.size(), mostListed);
    input.warnings.push_back({fmt::format(
        "{} names what neither model has: {}{}", file, fmt::join(std::span(unknown).first(listed), ", "),
        listed < unknown.size() ? fmt::format(" and {} more", unknown.size() - listed) : "")});
}

bool VariantChoice::take(const Choice& choice) {
    if (const Expr parameter = parameterNamed(choice.name)) {
        if (!choice.value.empty()) setParameter(parameter, choice);
        return true;
    }
    const std::optional<std::size_t> position = bound_.model().find(choice.name);
    std::optional<std::size_t> feature = space_.find(choice.name);
    if (!feature && position) feature = bound_.featureAt(*position);
    const std::string text = choice.name + (choice.isOn ? " is chosen" : " is turned off");
    if (feature) {
        setFeature(*feature, choice.isOn, choice.where, text);
    } else if (position) {
        const Expr name = featureAt(*position, choice.where);
        hidden_.emplace_back(*position, choice.isOn);
        rules_.push_back({choice.isOn ? name : written(Op::Not, {name}, choice.where), choice.where, text});
    }
    return feature || position;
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
