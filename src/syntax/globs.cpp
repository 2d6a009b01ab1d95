#include "syntax/globs.h"

#include <fnmatch.h>

#include <string>

namespace fsmv {

bool matchesGlob(std::string_view pattern, std::string_view name) {
    std::string escaped;
    for (const char letter : pattern) escaped.append(letter == '[' || letter == '\\' ? 1 : 0, '\\') += letter;
    return fnmatch(escaped.c_str(), std::string(name).c_str(), 0) == 0;
}

}  // namespace fsmv
