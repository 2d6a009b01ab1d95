#pragma once

#include <vector>

namespace differential {

/// Bit `i` of each mask belongs to condition `i`. Justice is compassion whose premise always holds.
struct Arc {
    int from;
    int to;
    unsigned premises;
    unsigned responses;
};

/// The nodes with an infinite path on which each premise that recurs has a response that recurs.
std::vector<bool> nodesWithFairPath(int nodeCount, const std::vector<Arc>& arcs);

}  // namespace differential
