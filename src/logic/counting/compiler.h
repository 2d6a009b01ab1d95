#pragma once

#include <functional>

#include "logic/counting/dnnf.h"

namespace fsmv {

enum class VariableUse : std::uint8_t {
    Counted,
    Implied,  ///< it is counted, but propagation finds its value, so it is never decided
    Asked,    ///< it is counted, and the graph also says where it is false
    Helper,   ///< solutions that differ only in helpers are one
};

/// Says of the work done and the bytes held so far whether that is too much.
using IsTooCostly = std::function<bool(std::size_t work, std::size_t bytes)>;

/// `uses` is by variable. Absent if it proves too costly.
[[nodiscard]] std::optional<Dnnf> compileCnf(const Cnf& cnf, const std::vector<VariableUse>& uses,
                                             const IsTooCostly& isTooCostly);

}  // namespace fsmv
