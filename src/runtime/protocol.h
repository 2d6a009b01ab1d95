// Jobs and their answers as they travel to and from a worker: one JSON value on each line.
#pragma once

#include <ostream>

#include "runtime/listener.h"
#include "syntax/diagnostic.h"

namespace fsmv {

struct WorkOrder {
    Job job;
    /// The worker keeps to this itself, since it may run on another machine.
    std::optional<std::size_t> memoryBytes;
};

/// The tuning of this process goes with it, and `decodeOrder` applies that.
[[nodiscard]] std::string encodeOrder(WorkOrder order);
[[nodiscard]] WorkOrder decodeOrder(std::istream& input);

/// A listener that writes down what it is told.
[[nodiscard]] Listener encodingListener(std::ostream& output);
void encodeInputError(std::ostream& output, const InputError& error);

/// Tells `listener` what a line from `encodingListener` says, or throws the `InputError` in it.
/// Throws an `EngineFailure` for any other line.
void decodeMessage(std::string_view line, std::size_t specCount, const Listener& listener);

}  // namespace fsmv
