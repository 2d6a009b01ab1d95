#include "engine/sat/encoding/problem.h"

#include <unordered_map>

namespace fsmv {

Gates Problem::atFirst() const {
    Gates conditions{initial};
    for (const Latch& latch : latches) {
        if (latch.initially) conditions.push_back(latch.now.negatedIf(!*latch.initially));
    }
    return conditions;
}

Gates Problem::gates() const {
    Gates roots{initial, step, bad};
    for (const Latch& latch : latches) roots.insert(roots.end(), {latch.now, latch.next});
    return coneOf(roots);
}

Problem Problem::withinCone(const Gates& alsoRead) const {
    std::unordered_map<std::uint32_t, Gate> nextOf;
    for (const Latch& latch : latches) nextOf.emplace(latch.now.node(), latch.next);
    std::vector<bool> isRead(Gate::nodeCount());
    Gates open{initial, step, bad};
    open.insert(open.end(), alsoRead.begin(), alsoRead.end());
    while (!open.empty()) {
        const Gate gate = open.back();
        open.pop_back();
        if (isRead[gate.node()]) continue;
        isRead[gate.node()] = true;
        if (gate.isAnd()) {
            open.insert(open.end(), {gate.left(), gate.right()});
        } else if (const auto next = nextOf.find(gate.node()); next != nextOf.end()) {
            open.push_back(next->second);
        }
    }
    Problem cone = *this;
    std::erase_if(cone.latches,
                  [&](const Latch& latch) { return !isRead[latch.now.node()] && latch.next != latch.now; });
    return cone;
}

}  // namespace fsmv
