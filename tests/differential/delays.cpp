#include "delays.h"

#include <algorithm>
#include <set>

namespace differential {

std::string delayIn(const Variant& variant, const std::string& op, const DelayQuestion& question) {
    const bool hasFairState = std::ranges::count(question.isFair, true) > 0;
    const auto occurs = [&](const std::vector<bool>& states) {
        for (std::size_t i = 0; i < states.size(); ++i) {
            if (states[i] && (question.isFair[i] || !hasFairState)) return true;
        }
        return false;
    };
    if (op == "MAX" && !(occurs(question.isStart) && occurs(question.isFinal))) return "undefined";

    // The states after exactly so many steps from a start, with no final one on the way.
    std::set<int> front;
    for (std::size_t i = 0; i < variant.states.size(); ++i) {
        if (question.isStart[i] && question.isFair[i]) front.insert(static_cast<int>(i));
    }
    for (std::size_t steps = 0; steps <= variant.states.size(); ++steps) {
        const std::size_t arrived = std::erase_if(front, [&](int state) { return question.isFinal[state]; });
        if (op == "MIN" ? arrived > 0 : front.empty()) return std::to_string(steps);
        std::set<int> later;
        for (const Edge& edge : variant.edges) {
            if (front.contains(edge.from) && question.isFair[edge.to]) later.insert(edge.to);
        }
        front = later;
    }
    return "infinity";
}

}  // namespace differential
