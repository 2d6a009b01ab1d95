// The formats of behavioural models.
#pragma once

#include "syntax/file_kinds.h"
#include "verify/inspection/inspection.h"

namespace fsmv {

/// What later steps need to know of a model's format.
struct FormatTraits {
    /// Where the model itself says which variants are valid, the format in which to advise a constraint.
    FileKind constraintFormat = FileKind::Unknown;
    std::optional<Conversion> conversion{};
};

struct Reading {
    Program program;
    /// Of the text that the user wrote, before any front end has added to it.
    std::optional<Outline> outline{};
    FormatTraits traits{};
};

/// Gives each source to the first front end that takes it.
[[nodiscard]] Reading readSources(const std::vector<const Source*>& sources, Program start,
                                  bool needsOutline);

}  // namespace fsmv
