// The NuSMV files that --emit writes. Each has a header that says what it can prove.
#pragma once

#include "syntax/comments.h"
#include "verify/abstractions.h"

namespace fsmv {

struct SmvFile {
    std::string name;  ///< made of our own words and numbers, never of the user's
    std::string text;
};

class SmvFiles {
public:
    explicit SmvFiles(const ProductLine& line);

    [[nodiscard]] SmvFile composed(Composition projected) const;
    /// The may file and the must file.
    [[nodiscard]] std::vector<SmvFile> abstracted(const AbstractedPart& part) const;
    [[nodiscard]] SmvFile product(Composition program) const;

private:
    [[nodiscard]] SmvFile fileOf(std::string name, const std::string& header,
                                 const std::vector<Module>& modules) const;
    [[nodiscard]] std::vector<SmvFile> soundFiles(const AbstractedPart& abstracted,
                                                  const Abstraction& sound) const;
    [[nodiscard]] SmvFile paperFile(const Partition& part, const Composition& composition,
                                    std::string_view kind) const;

    const ProductLine& line_;
    Comments comments_;
    /// For the end of each header.
    std::string advice_;
};

}  // namespace fsmv
