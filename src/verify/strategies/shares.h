#pragma once

#include "verify/strategies/strategies.h"

namespace fsmv {

/// What is still open in `parts`, with the specifications dealt out so that each share can have `coresEach`.
[[nodiscard]] inline Partitions sharesOf(const Situation& situation, const Partitions& parts,
                                         std::size_t coresEach) {
    Partitions shares;
    for (const Partition& part : parts) {
        const SpecIndices specs = situation.ledger.openAmong(part.specs, part.variants);
        const std::size_t count =
            std::min(specs.size(), std::max<std::size_t>(situation.cores / parts.size() / coresEach, 1));
        for (std::size_t first = 0; first < count; ++first) {
            Partition& share = shares.emplace_back(Partition{part.name, {}});
            for (std::size_t i = first; i < specs.size(); i += count) {
                share.specs.push_back(specs[i]);
                share.variants |= part.variants & situation.ledger.open(specs[i]);
            }
        }
    }
    return shares;
}

}  // namespace fsmv
