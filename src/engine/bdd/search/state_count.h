// The number of states in a set, for all variants at once.
#pragma once

#include "engine/bdd/encoding/system.h"

namespace fsmv {

/// Its bits, lowest first, each as a function of the features. States that differ only in variables that the
/// variant lacks count as one. Empty if that takes too much work.
[[nodiscard]] std::vector<Bdd> stateCountOf(const Bdd& states, const System& system, Encoder& encoder);

}  // namespace fsmv
