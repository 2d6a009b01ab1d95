#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "logic/order/arrangement.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// What it costs, up to a constant, to put `thing` at each place among the others, which have these
/// positions.
std::vector<double> costsOfPlaces(std::size_t thing, const Order& positions, const std::vector<Bond>& bonds) {
    // The changes from each place to the next, of the cost and of its slope.
    std::vector<double> jumps(positions.size() + 1);
    std::vector<double> bends(positions.size() + 1);
    for (const auto& [members, weight] : bonds) {
        std::size_t first = SIZE_MAX;
        std::size_t last = 0;
        for (const std::size_t member : members) {
            if (member == thing) continue;
            first = std::min(first, positions[member]);
            last = std::max(last, positions[member]);
        }
        if (std::ranges::count(members, thing) > 0) {
            bends[1] -= weight;
            bends[first + 1] += weight;
            bends[last + 2] += weight;
        } else {
            jumps[first + 1] += weight;
            jumps[last + 1] -= weight;
        }
    }
    std::partial_sum(bends.begin(), bends.end(), bends.begin());
    std::ranges::transform(jumps, bends, jumps.begin(), std::plus{});
    std::partial_sum(jumps.begin(), jumps.end(), jumps.begin());
    jumps.pop_back();
    return jumps;
}

/// As in sifting, each thing in turn moves to its best place.
Order sifted(Order order, const std::vector<Bond>& bonds, std::size_t rounds) {
    constexpr double roundingError = 1e-6;
    Order positions(order.size());
    for (bool hasMoved = true; hasMoved && rounds > 0; --rounds) {
        hasMoved = false;
        for (const std::size_t thing : Order(order)) {
            const auto gap = order.erase(std::ranges::find(order, thing));
            const auto place = gap - order.begin();
            for (std::size_t i = 0; i < order.size(); ++i) positions[order[i]] = i;
            const std::vector<double> costs = costsOfPlaces(thing, positions, bonds);
            const auto best = std::ranges::min_element(costs);
            const bool gains = *best < costs[place] - roundingError;
            order.insert(order.begin() + (gains ? best - costs.begin() : place), thing);
            hasMoved = hasMoved || gains;
        }
    }
    return order;
}

/// For each thing, how strongly each other is bound to it.
using Ties = std::vector<std::map<std::size_t, double>>;

Ties tiesOf(const std::vector<Bond>& bonds, std::size_t things) {
    Ties ties(things);
    for (const auto& [members, weight] : bonds) {
        for (const std::size_t a : members) {
            for (const std::size_t b : members) {
                if (a != b) ties[a][b] += weight / static_cast<double>(members.size() - 1);
            }
        }
    }
    return ties;
}

/// Positive if `other` is bound more to the end of `chain` than to its start.
double pullOnEnd(const Order& chain, const Order& other, const Ties& ties) {
    double pull = 0;
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const double lever = static_cast<double>(2 * i + 1) - static_cast<double>(chain.size());
        for (const auto& [thing, tie] : ties[chain[i]])
            pull += std::ranges::count(other, thing) > 0 ? tie * lever : 0;
    }
    return pull;
}

/// As in Pettis and Hansen's placement of code, the two chains that are bound most tightly for their lengths
/// are joined, again and again.
Order clustered(const Order& order, const std::vector<Bond>& bonds) {
    const Ties ofThings = tiesOf(bonds, order.size());
    Ties ofChains = ofThings;
    std::vector<Order> chains(order.size());
    for (const std::size_t thing : order) chains[thing] = {thing};
    while (true) {
        auto [a, b, strongest] = std::tuple<std::size_t, std::size_t, double>();
        for (const std::size_t chain : order) {
            for (const auto& [other, tie] : ofChains[chain]) {
                const double strength =
                    tie / static_cast<double>(chains[chain].size() * chains[other].size());
                if (strength > strongest) std::tie(a, b, strongest) = std::tuple(chain, other, strength);
            }
        }
        if (strongest == 0) break;
        if (pullOnEnd(chains[a], chains[b], ofThings) < 0) std::ranges::reverse(chains[a]);
        if (pullOnEnd(chains[b], chains[a], ofThings) > 0) std::ranges::reverse(chains[b]);
        std::ranges::copy(std::exchange(chains[b], {}), std::back_inserter(chains[a]));
        for (const auto& [other, tie] : std::exchange(ofChains[b], {})) {
            ofChains[other].erase(b);
            if (other != a) ofChains[other][a] = ofChains[a][other] += tie;
        }
    }
    Order joined;
    for (const std::size_t chain : order) std::ranges::copy(chains[chain], std::back_inserter(joined));
    return joined;
}

/// Spans do not tell an order from its reverse, but BDDs do.
Order facingAs(Order improved, const Order& order, const std::vector<Bond>& bonds) {
    const Order own = positionsIn(improved);
    const Order theirs = positionsIn(order);
    double agreement = 0;
    for (const auto& [members, weight] : bonds) {
        const auto [a, b] = std::pair(members.front(), members.back());
        agreement += (own[a] < own[b]) == (theirs[a] < theirs[b]) ? 1 : -1;
    }
    if (agreement < 0) std::ranges::reverse(improved);
    return improved;
}

}  // namespace

Order improvedLocally(const Order& order, const std::vector<Bond>& bonds) {
    const std::size_t rounds = tuning::order::mostForLocalSearch / (order.size() * bonds.size() + 1);
    double leastSpan = 0;
    for (const auto& [members, weight] : bonds) leastSpan += weight * static_cast<double>(members.size() - 1);
    const double spanToBeat = tuning::order::spanForNewOrder * totalSpan(order, bonds);
    if (leastSpan >= spanToBeat || rounds == 0) return order;
    const Order moved = sifted(order, bonds, rounds);
    const Order grouped = sifted(clustered(order, bonds), bonds, rounds);
    const Order& best = totalSpan(grouped, bonds) < totalSpan(moved, bonds) ? grouped : moved;
    return totalSpan(best, bonds) < spanToBeat ? facingAs(best, order, bonds) : order;
}

}  // namespace fsmv
