#pragma once

#include "compose/composition.h"
#include "model/model.h"

namespace fsmv {

/// Expands instances and arrays, resolves names and checks types. Specifications keep their order in
/// the source; one without a name is called `specN` after its place in that order.
[[nodiscard]] Family flatten(const Composition& composition);

}  // namespace fsmv
