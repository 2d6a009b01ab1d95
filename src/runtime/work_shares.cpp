#include "runtime/work_shares.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fsmv {

WorkShares::WorkShares(const std::vector<Share>& shares) {
    for (const Share& share : shares) add(share);
}

void WorkShares::charge(std::size_t party, std::size_t work) {
    accounts_.at(party).spent += work;
    spentByAll_ += work;
}

void WorkShares::reward(std::size_t party, double work) {
    accounts_.at(party).earned += work;
}

void WorkShares::keepUp(std::size_t party, std::size_t busy) {
    accounts_.at(party).credit -= std::max(leadOver(party, busy) - accounts_.at(party).opening, 0.0);
}

double WorkShares::passOf(std::size_t party) const {
    const Account& account = accounts_.at(party);
    return account.weight == 0 ? HUGE_VAL : (debtOf(party) - account.credit) / account.weight;
}

double WorkShares::leadOver(std::size_t party, std::size_t other) const {
    return (passOf(other) - passOf(party)) * accounts_.at(party).weight;
}

std::size_t WorkShares::next() const {
    std::size_t best = 0;
    for (std::size_t party = 1; party < accounts_.size(); ++party)
        best = passOf(party) < passOf(best) ? party : best;
    return best;
}

std::vector<std::size_t> WorkShares::inOrder() const {
    std::vector<std::size_t> order(accounts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [this](std::size_t party) { return std::pair(passOf(party), party); });
    return order;
}

}  // namespace fsmv
