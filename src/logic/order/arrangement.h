// A linear order for things that belong near each other, as the variables of a BDD do.
#pragma once

#include <cstddef>
#include <vector>

namespace fsmv {

struct Bond {
    std::vector<std::size_t> members;
    double weight = 1;
};

/// A permutation of the things.
using Order = std::vector<std::size_t>;

[[nodiscard]] Order positionsIn(const Order& order);

/// The distance that each bond spans in `order`, weighted and added up.
[[nodiscard]] double totalSpan(const Order& order, const std::vector<Bond>& bonds);

/// Improves `order` by FORCE (Aloul, Markov and Sakallah), so that the members of each bond stand close
/// together.
[[nodiscard]] Order arrange(Order order, const std::vector<Bond>& bonds);

/// FORCE tends to mix components that are alike. This is an order with clearly shorter spans, if clustering
/// or a local search finds one, and otherwise `order`.
[[nodiscard]] Order improvedLocally(const Order& order, const std::vector<Bond>& bonds);

}  // namespace fsmv
