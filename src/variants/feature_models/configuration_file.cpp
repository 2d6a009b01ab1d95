#include "variants/feature_models/configuration_file.h"

#include <fmt/core.h>

#include "syntax/diagnostic.h"
#include "syntax/file_kinds.h"
#include "syntax/xml.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

std::vector<Choice> readXml(const Source& source) {
    const pugi::xml_document document = parsedXml(source);
    std::vector<Choice> choices;
    for (const pugi::xml_node feature : document.document_element().children("feature")) {
        const Location where = placeOf(feature, source);
        const std::string name = feature.attribute("name").value();
        if (name.empty()) throw InputError(where, "this feature has no name");
        const std::string value = feature.attribute("value").value();
        if (!value.empty()) choices.push_back({name, true, value, where});
        for (const char* by : {"manual", "automatic"}) {
            const std::string_view state = feature.attribute(by).as_string("undefined");
            if (state != "selected" && state != "unselected" && state != "undefined")
                throw InputError(
                    where,
                    fmt::format("`{}` must be selected, unselected or undefined, not `{}`", by, state));
            if (state != "undefined" && value.empty())
                choices.push_back({name, state == "selected", {}, where});
        }
    }
    return choices;
}

std::string unquoted(std::string_view text) {
    text = withoutOuterBlanks(text);
    const bool isQuoted = text.size() > 1 && text.starts_with('"') && text.ends_with('"');
    return std::string(isQuoted ? text.substr(1, text.size() - 2) : text);
}

void readLine(std::string_view line, const Source& source, std::vector<Choice>& choices) {
    constexpr std::string_view notSet = " is not set";
    const Location where = source.at(line.data());
    if (line.starts_with('#')) {
        if (line.ends_with(notSet))
            choices.push_back({unquoted(line.substr(1, line.size() - 1 - notSet.size())), false, {}, where});
    } else if (const std::size_t equals = line.find('=');
               equals != std::string_view::npos && !line.starts_with('"')) {
        const std::string value = unquoted(line.substr(equals + 1));
        choices.push_back({unquoted(line.substr(0, equals)), value != "n" && value != "FALSE", value, where});
    } else if (!line.empty()) {
        choices.push_back({unquoted(line), true, {}, where});
    }
}

}  // namespace

std::vector<Choice> readConfiguration(const Source& source) {
    const FileKind kind = kindOf(source);
    if (kind != FileKind::Configuration && kind != FileKind::Unknown) {
        throw InputError(
            Location::Nowhere, fmt::format("{} is {}, not a configuration", source.name, describe(kind)),
            kind == FileKind::Model || isTransitionSystem(kind) ? "give it without --configuration"
                                                                : "give it with --feature-model");
    }
    if (withoutOuterBlanks(source.text).starts_with('<')) return readXml(source);
    std::vector<Choice> choices;
    for (std::string_view rest = source.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        readLine(withoutOuterBlanks(line), source, choices);
    }
    return choices;
}

}  // namespace fsmv
