#include "variants/feature_models/configuration_file.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <charconv>
#include <set>

#include "syntax/diagnostic.h"
#include "syntax/file_kinds.h"
#include "syntax/xml.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

/// `0x1F`, `+31` and `31.0` as `31`. Any other text stays as it is.
std::string inDecimal(std::string_view value) {
    const bool isHexadecimal = value.starts_with("0x") || value.starts_with("0X");
    const std::string_view digits =
        value.substr(isHexadecimal ? 2 : static_cast<int>(value.starts_with('+')));
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number, isHexadecimal ? 16 : 10);
    const std::string_view rest(end, digits.end());
    const bool isWhole =
        rest.empty() || (rest[0] == '.' && rest.find_first_not_of('0', 1) == std::string::npos);
    return error == std::errc{} && isWhole ? std::to_string(number) : std::string(value);
}

std::optional<bool> selectionIn(pugi::xml_node feature, Location where) {
    std::optional<bool> isOn;
    for (const char* by : {"manual", "automatic"}) {
        const std::string_view state = feature.attribute(by).as_string("undefined");
        if (state == "undefined") continue;
        if (state != "selected" && state != "unselected")
            throw InputError(
                where, fmt::format("`{}` must be selected, unselected or undefined, not `{}`", by, state));
        if (isOn == (state != "selected"))
            throw InputError(where, "this feature is both selected and unselected");
        isOn = state == "selected";
    }
    return isOn;
}

std::vector<Choice> readXml(const Source& source) {
    const pugi::xml_document document = parsedXml(source);
    const pugi::xml_node root = document.document_element();
    if (!std::string_view(root.name()).ends_with("onfiguration"))
        throw InputError(placeOf(root, source), "expected <configuration> or <extendedConfiguration>");
    std::vector<Choice> choices;
    const auto valued = [&](pugi::xml_node element) {
        const Location where = placeOf(element, source);
        const std::string name = element.attribute("name").value();
        if (name.empty()) throw InputError(where, fmt::format("this {} has no name", element.name()));
        return choiceWithValue(name, element.attribute("value").value(), where);
    };
    for (const pugi::xpath_node& found : root.select_nodes(".//feature")) {
        Choice choice = valued(found.node());
        if (const auto isOn = selectionIn(found.node(), choice.where)) choice.isOn = isOn;
        if (choice.isOn || !choice.value.empty()) choices.push_back(choice);
        for (const pugi::xml_node attribute : found.node().children("attribute"))
            choices.emplace_back(valued(attribute)).isAttribute = true;
    }
    if (root.child("feature").empty() && choices.empty() && !root.select_node("*").node().empty())
        throw InputError(placeOf(root, source), "this configuration has no <feature>");
    return choices;
}

/// The UVL language server nests the choices for an imported model, and writes an attribute as
/// `Feature.name`.
class JsonConfigurationReader {
public:
    JsonConfigurationReader(const Source& source, const IsKnownName& isKnown)
        : source_(source), isKnown_(isKnown) {}

    std::vector<Choice> read() {
        const auto refuseDepth = [this](int depth, Json::parse_event_t, Json&) {
            checkNesting(depth, source_.at(position_));
            return true;
        };
        try {
            const Json json = Json::parse(source_.text, refuseDepth);
            readObject(json.contains("config") && json["config"].is_object() ? json["config"] : json, "");
        } catch (const Json::parse_error& error) {
            throw InputError(source_.at(std::min(error.byte, source_.text.size() + 1) - 1),
                             "this is not JSON");
        } catch (const Json::out_of_range&) {
            throw InputError(source_.at(position_), "this JSON has a number that is too large");
        }
        return std::move(choices_);
    }

private:
    using Json = nlohmann::ordered_json;

    /// The library keeps no places, but the keys come in the order of the text.
    Location placeOf(const std::string& key) {
        const std::size_t found = source_.text.find('"' + key + '"', position_);
        if (found != std::string::npos) position_ = found;
        return source_.at(position_);
    }

    void readObject(const Json& object, const std::string& prefix) {
        for (const auto& [key, value] : object.items()) {
            const std::string name = prefix + key;
            const Location where = placeOf(key);
            if (value.is_array()) {
                throw InputError(
                    where, fmt::format("`{}` is given a list, but can only have one value", name),
                    R"(a configuration in JSON is like {"config": {"Park": true, "FLOORS": 5}})");
            }
            if (value.is_object()) {
                readObject(value, name + ".");
            } else if (!value.is_null()) {
                const std::size_t dot = name.rfind('.');
                const bool isAttribute =
                    dot != std::string::npos && !isKnown_(name) && isKnown_(name.substr(0, dot));
                choices_.push_back(
                    choiceWithValue(isAttribute ? name.substr(dot + 1) : name,
                                    value.is_string() ? value.get<std::string>() : value.dump(), where));
                choices_.back().isAttribute = isAttribute;
            }
        }
    }

    const Source& source_;
    const IsKnownName& isKnown_;
    std::size_t position_ = 0;
    std::vector<Choice> choices_;
};

}  // namespace

Choice choiceWithValue(std::string name, std::string_view value, Location where) {
    static const std::set<std::string> on{"y", "m", "yes", "true", "on", "1", "selected"};
    static const std::set<std::string> off{"n", "no", "false", "off", "0", "unselected"};
    Choice choice{.name = std::move(name), .value = inDecimal(value), .where = where};
    if (const std::string word = lowerCase(choice.value); on.contains(word) || off.contains(word))
        choice.isOn = on.contains(word);
    return choice;
}

std::vector<Choice> readConfiguration(const Source& source, const IsKnownName& isKnown) {
    const FileKind kind = kindOf(source);
    const std::string_view text = withoutOuterBlanks(source.text);
    if (kind != FileKind::Configuration && kind != FileKind::Unknown) {
        if (text.empty()) throw InputError(Location::Nowhere, source.name + " is empty");
        throw InputError(
            Location::Nowhere, fmt::format("{} is {}, not a configuration", source.name, describe(kind)),
            kind == FileKind::Model || isTransitionSystem(kind) ? "give it without --configuration"
                                                                : "give it with --feature-model");
    }
    if (text.starts_with('<')) return readXml(source);
    if (text.starts_with('{')) return JsonConfigurationReader(source, isKnown).read();
    return readConfigurationLines(source, isKnown);
}

}  // namespace fsmv
