#include "verify/turns.h"

#include <algorithm>
#include <numeric>

#include "tuning.h"

namespace fsmv {

void Turns::add(const Entitlement& entitlement) {
    accounts_.push_back({entitlement, -(entitlement.opening / entitlement.share)});
}

void Turns::spend(std::size_t strategy, std::size_t work) {
    Account& account = accounts_.at(strategy);
    account.spent += static_cast<double>(work);
    account.clock += static_cast<double>(work) / account.share;
}

// What one helper decides shows that the leader is in trouble, but not who is best at the rest: a search
// that refutes many variants may never prove one.
void Turns::reward(std::size_t strategy, double fraction) {
    const auto isHelper = [](const Account& account) { return account.share < 1; };
    std::vector<Account*> earners;
    for (Account& account : accounts_) {
        if (&account == &accounts_.at(strategy) || (isHelper(account) && isHelper(accounts_.at(strategy))))
            earners.push_back(&account);
    }
    const double work = tuning::turns::reward * fraction * spentByAll() / static_cast<double>(earners.size());
    for (Account* account : earners) {
        account->earned += work;
        account->clock -= work / account->share;
    }
}

void Turns::keepUp(std::size_t strategy, const std::vector<std::size_t>& busy) {
    if (busy.empty()) return;
    const auto clockOf = [this](std::size_t other) { return accounts_.at(other).clock; };
    Account& account = accounts_.at(strategy);
    const double now = clockOf(std::ranges::min(busy, {}, clockOf));
    account.clock = std::max(account.clock, now - account.opening / account.share);
}

std::vector<std::size_t> Turns::inOrder() const {
    std::vector<std::size_t> order(accounts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [this](std::size_t strategy) { return accounts_[strategy].clock; });
    return order;
}

bool Turns::isInDebt(std::size_t strategy) const {
    const Account& account = accounts_.at(strategy);
    return account.spent - account.earned > spentByAll() - account.spent + account.opening;
}

double Turns::spentByAll() const {
    double spent = 0;
    for (const Account& account : accounts_) spent += account.spent;
    return spent;
}

}  // namespace fsmv
