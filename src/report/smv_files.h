// The NuSMV files that --emit writes. Each has a header that says what it can prove.
#pragma once

#include "syntax/comments.h"
#include "verify/abstractions.h"

namespace fsmv {

struct SmvFile {
    std::string name;  ///< made of our own words and numbers, never of the user's
    std::string text;

    // The rest is for the index.
    struct Reading {
        std::string spec;
        std::string ifTrue;
        std::string ifFalse;
    };
    std::string title{};
    std::vector<Reading> readings{};
    std::string remark{};
    std::string options{};  ///< for NuSMV, each with a blank after it
    /// Those of the `PlanStep` that checks it.
    std::string partition{};
    std::string run{};
};

class SmvFiles {
public:
    explicit SmvFiles(const ProductLine& line);

    [[nodiscard]] SmvFile composed(Composition projected) const;
    /// The may file and the must file.
    [[nodiscard]] std::vector<SmvFile> abstracted(const AbstractedPart& part) const;
    [[nodiscard]] SmvFile product(Composition program) const;

private:
    /// `header` follows the title.
    [[nodiscard]] SmvFile finished(SmvFile file, const std::string& header,
                                   std::vector<Module> modules) const;
    /// With just those specifications of the line that `isAsked` takes, each to be read as given.
    [[nodiscard]] SmvFile asWritten(SmvFile file, const std::string& header, Composition program,
                                    const SmvFile::Reading& reading,
                                    const std::function<bool(const Spec&)>& isAsked) const;
    [[nodiscard]] std::vector<SmvFile> soundFiles(AbstractedPart abstracted) const;
    [[nodiscard]] SmvFile paperFile(const Partition& part, const Composition& composition,
                                    std::string_view kind) const;

    const ProductLine& line_;
    Comments comments_;
    bool assignsSingleValue_;
};

}  // namespace fsmv
