// Whose turn it is, among strategies that work on the same specifications.
#pragma once

#include <cstddef>
#include <vector>

namespace fsmv {

/// What a strategy may expect while none decides anything.
struct Entitlement {
    /// Of the work, beside the 1 of a strategy that leads.
    double share = 1;
    /// The work that it gets at once when it joins in.
    std::size_t opening = 0;
    /// It joins in only once the others have done this much, or have given up.
    std::size_t delay = 0;
};

/// Each strategy has a clock, which its work advances, and the slower the larger its share. The one whose
/// clock is furthest behind goes next. Deciding variants sets a clock back, so work flows to what succeeds.
class Turns {
public:
    /// Strategies are known by the order of these calls.
    void add(const Entitlement& entitlement);

    void spend(std::size_t strategy, std::size_t work);
    /// `fraction` is what it decided, of all that was open.
    void reward(std::size_t strategy, double fraction);
    /// For one with nothing to do, which must not save up for more than an opening against the `busy` ones.
    void keepUp(std::size_t strategy, const std::vector<std::size_t>& busy);

    /// The most deserving first.
    [[nodiscard]] std::vector<std::size_t> inOrder() const;
    [[nodiscard]] bool isDelayed(std::size_t strategy) const {
        return spentByAll() < accounts_.at(strategy).delay;
    }
    /// Whether it has earned more than it has spent.
    [[nodiscard]] bool isInCredit(std::size_t strategy) const {
        return accounts_.at(strategy).earned > accounts_.at(strategy).spent;
    }
    /// Whether it has had more than all the others together, beyond what it earned.
    [[nodiscard]] bool isInDebt(std::size_t strategy) const;

private:
    struct Account : Entitlement {
        double clock;
        double spent = 0;
        double earned = 0;
    };

    [[nodiscard]] double spentByAll() const;

    std::vector<Account> accounts_;
};

}  // namespace fsmv
