#pragma once

#include <functional>

#include "family.h"

namespace differential {

/// A family that still `fails`, and from which no line can be dropped and no term replaced by a part of it or
/// a constant. `fails` sees only families that are well formed.
Family shrink(Family family, const std::function<bool(const Family&)>& fails);

}  // namespace differential
