// What a file is, for the message when it is given as something else.
#pragma once

#include "syntax/source.h"

namespace fsmv {

enum class FileKind : std::uint8_t {
    Unknown,
    Model,
    Uvl,
    FeatureIde,
    Dimacs,
    Tvl,
    Sxfm,
    Configuration,
    Fts4vmc,
    Vibes
};

[[nodiscard]] constexpr bool isTransitionSystem(FileKind kind) {
    return kind == FileKind::Fts4vmc || kind == FileKind::Vibes;
}

/// Going by the name's ending, and failing that by the text.
[[nodiscard]] FileKind kindOf(const Source& source);

/// As in "a UVL feature model".
[[nodiscard]] std::string_view describe(FileKind kind);

}  // namespace fsmv
