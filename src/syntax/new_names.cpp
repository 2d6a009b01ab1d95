#include "syntax/new_names.h"

#include <cctype>
#include <iomanip>
#include <sstream>

namespace fsmv {

std::string claimName(std::string stem, std::unordered_set<std::string>& taken) {
    while (!taken.insert(stem).second) stem += '_';
    return stem;
}

std::string inQuotes(std::string_view name) {
    std::ostringstream text;
    text << std::quoted(name, '"', '"');
    return text.str();
}

std::string withoutQuotes(std::string_view name) {
    if (name.size() < 2 || !name.starts_with('"') || !name.ends_with('"')) return std::string(name);
    std::string plain;
    for (std::size_t i = 1; i + 1 < name.size(); i += name.substr(i).starts_with("\"\"") ? 2 : 1)
        plain += name[i];
    return plain;
}

std::string asIdentifier(std::string_view text) {
    std::string name;
    for (const char letter : text) {
        if (std::isalnum(static_cast<unsigned char>(letter)) != 0) {
            name += letter;
        } else if (!name.ends_with('_')) {
            name += '_';
        }
    }
    if (name.size() > 1 && name.ends_with('_')) name.pop_back();
    return name.empty() || std::isdigit(static_cast<unsigned char>(name.front())) != 0 ? "_" + name : name;
}

}  // namespace fsmv
