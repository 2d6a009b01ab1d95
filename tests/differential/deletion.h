#pragma once

#include <optional>

#include "family.h"

namespace differential {

/// The family with the feature's text deleted, and with it the specifications that read what it introduces.
/// Nothing if other text reads that, or if it introduces a process, which takes turns in every variant.
std::optional<Family> withoutFeature(Family family, int feature);
/// The same for all features at once, processes included.
std::optional<Family> withoutAnyFeature(Family family);

}  // namespace differential
