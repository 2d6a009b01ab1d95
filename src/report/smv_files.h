// The NuSMV files that --emit writes. Each has a header that says what it can prove.
#pragma once

#include "verify/results.h"

namespace fsmv {

struct SmvFile {
    std::string name;  ///< made of our own words and numbers, never of the user's
    std::string text;
};

[[nodiscard]] SmvFile composedFile(const ProductLine& line);

/// The may file and the must file.
[[nodiscard]] std::vector<SmvFile> abstractFiles(const ProductLine& line, const Partition& part,
                                                 Method method);

/// The one variant in `line`, without any features.
[[nodiscard]] SmvFile productFile(const ProductLine& line);

}  // namespace fsmv
