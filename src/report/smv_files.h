// The NuSMV files that --emit writes. Each has a header that says what it can prove.
#pragma once

#include "verify/abstractions.h"

namespace fsmv {

struct SmvFile {
    std::string name;  ///< made of our own words and numbers, never of the user's
    std::string text;
};

[[nodiscard]] SmvFile composedFile(const ProductLine& line, const Composition& projected);

/// The may file and the must file.
[[nodiscard]] std::vector<SmvFile> abstractFiles(const ProductLine& line, const AbstractedPart& abstracted);

[[nodiscard]] SmvFile productFile(const ProductLine& line, const Composition& product);

}  // namespace fsmv
