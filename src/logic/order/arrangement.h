// A linear order for things that belong near each other, as the variables of a BDD do.
#pragma once

#include <cstddef>
#include <vector>

namespace fsmv {

struct Bond {
    std::vector<std::size_t> members;
    double weight = 1;
};

/// The distance that each bond spans in `order`, weighted and added up.
[[nodiscard]] double totalSpan(const std::vector<std::size_t>& order, const std::vector<Bond>& bonds);

/// Improves `order`, a permutation of the things, so that the members of each bond stand close together.
[[nodiscard]] std::vector<std::size_t> arrange(std::vector<std::size_t> order,
                                               const std::vector<Bond>& bonds);

}  // namespace fsmv
