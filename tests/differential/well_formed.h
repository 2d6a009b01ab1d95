// Whether a family is one that the product must accept, faults in its variants aside.
#pragma once

#include <optional>

#include "family.h"
#include "forms.h"

namespace differential {

/// The forms in effect with every feature on, which shows all cycles and nearly all other mistakes. Nothing
/// if there is one.
std::optional<Forms> formsIfWellFormed(const Family& family);
/// Looks at every variant.
bool isWellFormed(const Family& family);

}  // namespace differential
