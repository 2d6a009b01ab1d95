// The one way in which rivals share out work: strategies the cores, and provers and searches a worker.
#pragma once

#include <cstddef>
#include <vector>

namespace fsmv {

struct Share {
    /// In the long run, work is divided in proportion to the weights.
    double weight = 1;
    /// The work that it gets at once when it joins in. If it is negative, it waits until it has saved that
    /// up.
    double opening = 0;
};

/// Stride scheduling (Waldspurger and Weihl). Each party has a pass, which its work advances, and the slower
/// the larger its weight. The party with the lowest pass goes next, and of equals the first. Parties are
/// known by their position.
class WorkShares {
public:
    explicit WorkShares(const std::vector<Share>& shares = {});

    void add(const Share& share) { accounts_.push_back({share, share.opening}); }
    /// It also applies to the work that is done. A party of weight 0 goes last.
    void setWeight(std::size_t party, double weight) { accounts_.at(party).weight = weight; }
    void charge(std::size_t party, std::size_t work);
    /// Charges `party` with all of `total` that nobody has been charged with.
    void chargeRest(std::size_t party, std::size_t total) { charge(party, total - spentByAll_); }
    /// Sets its pass back, so that work flows to what succeeds.
    void reward(std::size_t party, double work);
    /// For a party with nothing to do, which must not save up more than an opening against the `busy` one.
    void keepUp(std::size_t party, std::size_t busy);

    [[nodiscard]] std::size_t next() const;
    [[nodiscard]] std::vector<std::size_t> inOrder() const;
    /// The work that `party` may do before its pass is that of `other`.
    [[nodiscard]] double leadOver(std::size_t party, std::size_t other) const;
    [[nodiscard]] std::size_t spentBy(std::size_t party) const { return accounts_.at(party).spent; }
    [[nodiscard]] std::size_t spentByAll() const { return spentByAll_; }
    /// Its work, less its rewards.
    [[nodiscard]] double debtOf(std::size_t party) const {
        return static_cast<double>(spentBy(party)) - accounts_.at(party).earned;
    }

private:
    struct Account : Share {
        /// What is left of its opening.
        double credit;
        std::size_t spent = 0;
        double earned = 0;
    };

    [[nodiscard]] double passOf(std::size_t party) const;

    std::vector<Account> accounts_;
    std::size_t spentByAll_ = 0;
};

}  // namespace fsmv
