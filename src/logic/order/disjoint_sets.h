#pragma once

#include <unordered_map>

namespace fsmv {

/// Union-find. A thing that was never united is a set of its own.
template <class Thing>
class DisjointSets {
public:
    Thing leaderOf(Thing thing) {
        for (auto link = parents_.find(thing); link != parents_.end(); link = parents_.find(thing)) {
            // Uses path halving.
            if (const auto next = parents_.find(link->second); next != parents_.end())
                link->second = next->second;
            thing = link->second;
        }
        return thing;
    }

    void unite(Thing a, Thing b) {
        a = leaderOf(a);
        b = leaderOf(b);
        if (a != b) parents_.emplace(b, a);
    }

private:
    std::unordered_map<Thing, Thing> parents_;
};

}  // namespace fsmv
