#pragma once

#include "compose/composition.h"
#include "model/model.h"

namespace fsmv {

class Resolver;
struct Instance;

/// Sees an item of an instance, with the features that it needs; those are null for the base model.
using ItemVisitor = std::function<void(const Item&, const Instance&, Expr presence, Resolver&)>;

/// Expands instances and arrays, resolves names and checks types. Specifications keep their order in
/// the source; one without a name is called `specN` after its place in that order.
[[nodiscard]] Family flatten(const Composition& composition, const ItemVisitor& visit = {});

}  // namespace fsmv
