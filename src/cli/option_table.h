// Each option: its name, its help, and what it sets.
#pragma once

#include "cli/options.h"

namespace fsmv {

struct OptionRow {
    const char* name;
    const char* valueName;  ///< null for a switch
    const char* help;
    void (*apply)(Options&, const std::string&);
    bool isRepeatable = false;
};

[[nodiscard]] const std::vector<OptionRow>& optionRows();
[[nodiscard]] std::string longName(const OptionRow& row);
/// `option` is for the error.
[[nodiscard]] EngineChoice engineNamed(std::string_view option, const std::string& value);

}  // namespace fsmv
