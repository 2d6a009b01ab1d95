#include "engine/variable_order.h"

#include <bit>

namespace fsmv {

std::vector<std::vector<Variable>> orderVariables(const Model& model) {
    std::vector<std::vector<Variable>> groups;
    for (const Variable& variable : model.variables) groups.push_back({variable});
    return groups;
}

int bitsOf(const Variable& variable) {
    const Type type = variable.ref->type;
    if (type.kind == Kind::Boolean) return 1;
    if (type.isWord()) return type.width;
    const std::uint64_t largestCode = variable.values.empty() ? std::int64_t{type.high} - type.low : variable.values.size() - 1;
    return static_cast<int>(std::bit_width(largestCode));
}

}  // namespace fsmv
