// Every independent error of a run. The faulty item is blanked out, and the rest is read again, so one
// mechanism recovers from errors of syntax, composition and types alike.
#pragma once

#include <functional>

#include "pipeline/query.h"
#include "syntax/diagnostic.h"

namespace fsmv {

/// Throws an `InputError` for the first fault that it meets.
using Attempt = std::function<void(const Sources&, const Query&)>;

/// `first` and up to 19 other errors, in the order of the sources. None only follows from another.
[[nodiscard]] InputError withOtherErrors(const InputError& first, const Sources& sources, Query query,
                                         const Attempt& attempt);

}  // namespace fsmv
