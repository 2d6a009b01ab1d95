#include "logic/order/arrangement.h"

#include <algorithm>

#include "logic/order/disjoint_sets.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// For each thing, the first place in `order` of any that a chain of bonds connects with it. Things that none
/// connects gain nothing from being mixed.
Order componentsOf(const Order& order, const std::vector<Bond>& bonds) {
    DisjointSets<std::size_t> connected;
    for (const Bond& bond : bonds) {
        for (const std::size_t member : bond.members) connected.unite(bond.members.front(), member);
    }
    std::unordered_map<std::size_t, std::size_t> firstPlaces;
    Order components(order.size());
    for (std::size_t place = 0; place < order.size(); ++place)
        components[order[place]] = firstPlaces.emplace(connected.leaderOf(order[place]), place).first->second;
    return components;
}

}  // namespace

Order positionsIn(const Order& order) {
    Order positions(order.size());
    for (std::size_t place = 0; place < order.size(); ++place) positions[order[place]] = place;
    return positions;
}

double totalSpan(const Order& order, const std::vector<Bond>& bonds) {
    const Order positions = positionsIn(order);
    double total = 0;
    for (const Bond& bond : bonds) {
        const auto [first, last] = std::ranges::minmax_element(
            bond.members, {}, [&](std::size_t member) { return positions[member]; });
        total += bond.weight * static_cast<double>(positions[*last] - positions[*first]);
    }
    return total;
}

// Each thing moves to the mean of the centres of its bonds.
Order arrange(Order order, const std::vector<Bond>& bonds) {
    const Order components = componentsOf(order, bonds);
    std::ranges::stable_sort(order, {}, [&](std::size_t thing) { return components[thing]; });
    Order best = order;
    double bestSpan = totalSpan(order, bonds);
    for (int round = 0, stale = 0;
         round < tuning::order::mostRounds && stale < tuning::order::mostStaleRounds; ++round) {
        const Order positions = positionsIn(order);
        std::vector<double> pull(order.size());
        std::vector<double> weight(order.size());
        for (const Bond& bond : bonds) {
            double centre = 0;
            for (const std::size_t member : bond.members)
                centre += static_cast<double>(positions[member]) / static_cast<double>(bond.members.size());
            for (const std::size_t member : bond.members) {
                pull[member] += bond.weight * centre;
                weight[member] += bond.weight;
            }
        }
        std::ranges::stable_sort(order, {}, [&](std::size_t thing) {
            return std::pair(components[thing], weight[thing] > 0 ? pull[thing] / weight[thing] : 0);
        });
        const double span = totalSpan(order, bonds);
        stale = span < bestSpan ? 0 : stale + 1;
        if (stale > 0) continue;
        best = order;
        bestSpan = span;
    }
    return best;
}

}  // namespace fsmv
