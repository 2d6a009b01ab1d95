// Whose turn it is, among strategies that work on the same specifications.
#pragma once

#include <cstddef>
#include <vector>

namespace fsmv {

/// Each strategy has a clock, which its work advances, and the slower the larger its share. The one whose
/// clock is furthest behind goes next. Deciding variants sets a clock back, so work flows to what succeeds.
class Turns {
public:
    /// Strategies are known by the order of these calls. One comes last until the others have done `delay`.
    void add(double share, std::size_t delay);

    void spend(std::size_t strategy, std::size_t work);
    /// `fraction` is what it decided, of all that was open.
    void reward(std::size_t strategy, double fraction);
    /// For one with nothing to do, which must not save up for more than an opening against the `busy` ones.
    void keepUp(std::size_t strategy, const std::vector<std::size_t>& busy);

    /// The most deserving first.
    [[nodiscard]] std::vector<std::size_t> inOrder() const;
    /// Whether it has earned more than it has spent.
    [[nodiscard]] bool isInCredit(std::size_t strategy) const {
        return accounts_.at(strategy).earned > accounts_.at(strategy).spent;
    }
    /// Whether it has had more than all the others together, beyond what it earned.
    [[nodiscard]] bool isInDebt(std::size_t strategy) const;

private:
    struct Account {
        double share;
        double delay;
        double clock;
        double spent = 0;
        double earned = 0;
    };

    [[nodiscard]] double spentByAll() const;

    std::vector<Account> accounts_;
};

}  // namespace fsmv
