// The choices that make one variant, as a tool has saved them.
#pragma once

#include "syntax/source.h"

namespace fsmv {

struct Choice {
    std::string name;
    bool isOn = true;
    /// Of a parameter.
    std::string value{};
    Location where = Location::Nowhere;
};

/// FeatureIDE's XML, its list with a name on each line, or a Kconfig `.config`.
[[nodiscard]] std::vector<Choice> readConfiguration(const Source& source);

}  // namespace fsmv
