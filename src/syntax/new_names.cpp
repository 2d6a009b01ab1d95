#include "syntax/new_names.h"

#include <cctype>

namespace fsmv {

std::string claimName(std::string stem, std::unordered_set<std::string>& taken) {
    while (!taken.insert(stem).second) stem += '_';
    return stem;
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
