#include "verify/turns.h"

#include <algorithm>
#include <numeric>

#include "tuning.h"

namespace fsmv {

void Turns::add(double share, std::size_t delay) {
    accounts_.push_back(
        {share, static_cast<double>(delay), share < 1 ? -(tuning::turns::opening / share) : 0});
}

void Turns::spend(std::size_t strategy, std::size_t work) {
    Account& account = accounts_.at(strategy);
    account.spent += static_cast<double>(work);
    account.clock += static_cast<double>(work) / account.share;
}

void Turns::reward(std::size_t strategy, double fraction) {
    Account& account = accounts_.at(strategy);
    const double work = tuning::turns::reward * fraction * spentByAll();
    account.earned += work;
    account.clock -= work / account.share;
}

void Turns::keepUp(std::size_t strategy, const std::vector<std::size_t>& busy) {
    if (busy.empty()) return;
    const auto clockOf = [this](std::size_t other) { return accounts_.at(other).clock; };
    Account& account = accounts_.at(strategy);
    const double now = clockOf(std::ranges::min(busy, {}, clockOf));
    account.clock = std::max(account.clock, now - tuning::turns::opening / account.share);
}

std::vector<std::size_t> Turns::inOrder() const {
    std::vector<std::size_t> order(accounts_.size());
    std::iota(order.begin(), order.end(), 0);
    const double spent = spentByAll();
    std::ranges::stable_sort(order, {}, [&](std::size_t strategy) {
        return std::pair(spent < accounts_[strategy].delay, accounts_[strategy].clock);
    });
    return order;
}

bool Turns::isInDebt(std::size_t strategy) const {
    const Account& account = accounts_.at(strategy);
    return account.spent - account.earned > spentByAll() - account.spent + tuning::turns::opening;
}

double Turns::spentByAll() const {
    double spent = 0;
    for (const Account& account : accounts_) spent += account.spent;
    return spent;
}

}  // namespace fsmv
