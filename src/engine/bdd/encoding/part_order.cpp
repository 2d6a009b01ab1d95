#include "engine/bdd/encoding/part_order.h"

#include <algorithm>

#include "tuning.h"

namespace fsmv {
namespace {

/// A greedy schedule in the manner of IWLS95: next comes the part that lets the most variables go and brings
/// in the fewest.
void sortGreedily(std::vector<OrderedPart>& parts, const std::vector<bool>& quantifiable,
                  std::vector<bool> present) {
    std::vector<int> users(quantifiable.size());
    for (const OrderedPart& part : parts) {
        for (const int variable : part.support) ++users[variable];
    }
    const auto gain = [&](const OrderedPart& part) {
        double score = 0;
        for (const int variable : part.support) {
            if (quantifiable[variable]) score += 1.0 / (users[variable] * users[variable]);
            if (!present[variable]) score -= 1;
        }
        return score;
    };
    for (auto place = parts.begin(); place != parts.end(); ++place) {
        const auto best = std::ranges::max_element(place, parts.end(), {}, gain);
        std::rotate(place, best, best + 1);
        for (const int variable : place->support) {
            --users[variable];
            present[variable] = true;
        }
    }
}

/// What `part` allows the variable with these bits to do, whatever the others are.
Bdd projectionOn(const std::vector<int>& bits, const OrderedPart& part) {
    std::vector<int> others = part.support;
    std::erase_if(others, [&bits](int bit) {
        return std::ranges::count(bits, bit) + std::ranges::count(bits, bit - 1) > 0;
    });
    return part.steps.exists(Bdd::variableSet(others));
}

/// A counter has few successors for each value. If a part brings in its other value long before its own part
/// comes, the product holds all pairs of values meanwhile. So that part gets the bound on the pairs as well.
void boundPairsEarly(std::vector<OrderedPart>& parts, const std::vector<int>& counter, Layout::Use leaving) {
    const int leavingBit = counter.front() + (leaving == Layout::Use::Next ? 1 : 0);
    const int arrivingBit = counter.front() + (leaving == Layout::Use::Next ? 0 : 1);
    OrderedPart* first = nullptr;
    for (OrderedPart& part : parts) {
        if (std::ranges::count(part.support, arrivingBit) == 0) continue;
        if (first == nullptr) {
            first = &part;
        } else if (std::ranges::count(part.support, leavingBit) > 0) {
            first->steps &= projectionOn(counter, part);
        }
    }
}

}  // namespace

std::vector<OrderedPart> orderParts(const std::vector<Bdd>& parts, const Layout& layout, Layout::Use leaving,
                                    const std::vector<bool>& quantifiable) {
    std::vector<OrderedPart> ordered;
    ordered.reserve(parts.size());
    for (const Bdd& part : parts) ordered.push_back({part, part.support()});
    if (parts.size() > tuning::search::mostPartsSorted) return ordered;
    std::vector<bool> present(layout.size());
    for (int variable = 0; variable < layout.size(); ++variable)
        present[variable] = isAnyOf(layout.useOf(variable), leaving, Layout::Use::Frozen);
    sortGreedily(ordered, quantifiable, std::move(present));
    for (const std::vector<int>& counter : layout.counters()) boundPairsEarly(ordered, counter, leaving);
    return ordered;
}

}  // namespace fsmv
