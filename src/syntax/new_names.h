// Names for what is generated.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

namespace fsmv {

/// `stem`, with as many underscores after it as make it new to `taken`, which then holds it.
std::string claimName(std::string stem, std::unordered_set<std::string>& taken);

/// In double quotes, with those within it doubled, as a feature expression takes any name.
[[nodiscard]] std::string inQuotes(std::string_view name);

/// The reverse. A name that is not in quotes stays as it is.
[[nodiscard]] std::string withoutQuotes(std::string_view name);

/// `text` with an underscore for each run of characters that cannot stand in a name.
[[nodiscard]] std::string asIdentifier(std::string_view text);

}  // namespace fsmv
