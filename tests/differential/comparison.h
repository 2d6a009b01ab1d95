// The product's answers against the reference.
#pragma once

#include <filesystem>

#include "reference.h"

namespace differential {

/// One way to run the product. `projection` and the partitions are in `flags` too.
struct Trial {
    std::vector<std::string> flags;
    std::string projection = "TRUE";
    bool mayBeUnknown = false;
    bool usesNuSmv = false;
    bool isSound = true;
};

struct Tally {
    long runs = 0;
    long holds = 0;
    long violated = 0;
    long unknown = 0;
    /// Specifications on which the variants of a family disagree.
    long mixed = 0;
};

class Comparison {
public:
    Comparison(std::string binary, std::filesystem::path scratch)
        : binary_(std::move(binary)), scratch_(std::move(scratch)) {}

    /// What is wrong with the product's report; empty if nothing is.
    std::string mismatch(const Family& family, const Truth& truth, const Trial& trial);
    /// The same for NuSMV's own verdicts on the composed file that the product emits.
    std::string mismatchOfComposedFile(Family family, const Truth& truth, const std::string& nusmv);

    [[nodiscard]] const Tally& tally() const { return tally_; }

private:
    std::string binary_;
    std::filesystem::path scratch_;
    Tally tally_;
};

/// The variants that satisfy a condition made of one-letter features, `!`, `&`, `|` and brackets.
Variants variantsOf(const std::string& condition);

}  // namespace differential
