// The choices that make one variant, as a tool has saved them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "syntax/source.h"

namespace fsmv {

/// What a file says of one name. Only the models tell whether that is a feature or a parameter.
struct Choice {
    std::string name;
    /// For a feature. Absent where the file leaves it open, or where `value` says neither.
    std::optional<bool> isOn{};
    /// For a parameter; empty if there is none.
    std::string value{};
    Location where = Location::Nowhere;
    /// An attribute of a feature can only be a parameter, and is skipped if there is none of its name.
    bool isAttribute = false;
    /// Kconfig's `0` and `""` are values of a symbol that is no Boolean, so they are no mistake for a
    /// feature.
    bool mayBeIgnored = false;
};

/// Whether one of the models has a feature or a parameter of this name.
using IsKnownName = std::function<bool(const std::string&)>;

/// In the order of the file, where a later choice overrides an earlier one. Refuses a file of no known shape.
[[nodiscard]] std::vector<Choice> readConfiguration(const Source& source, const IsKnownName& isKnown);

/// The formats with a line for each choice: those of Kconfig, FeatureIDE and flamapy.
[[nodiscard]] std::vector<Choice> readConfigurationLines(const Source& source, const IsKnownName& isKnown);

/// Takes `y`, `false`, `1` and the like for truth values, and spells a whole number in plain decimal.
[[nodiscard]] Choice choiceWithValue(std::string name, std::string_view value, Location where);

}  // namespace fsmv
