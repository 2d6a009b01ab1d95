// Unit propagation by two watched literals, with values that can be taken back.
#pragma once

#include <cstdint>

#include "logic/counting/cnf.h"

namespace fsmv {

class Propagator {
public:
    explicit Propagator(const Cnf& cnf);

    [[nodiscard]] bool isTrue(int literal) const { return isTrue_[slotOf(literal)] != 0; }
    [[nodiscard]] bool isOpen(int literal) const { return !isTrue(literal) && !isTrue(-literal); }
    /// The true literals, oldest first.
    [[nodiscard]] const std::vector<int>& trail() const { return trail_; }
    /// Whether propagation alone refutes the CNF.
    [[nodiscard]] bool isRefuted() const { return isRefuted_; }

    /// Makes `literal` true, with all that follows. Returns false on a conflict, which must be undone.
    bool assume(int literal);
    void undoTo(std::size_t trailSize);

    /// What clauses of two literals make of `literal`.
    [[nodiscard]] const std::vector<int>& impliedBy(int literal) const { return implied_[slotOf(literal)]; }
    /// The clauses of three or more literals.
    [[nodiscard]] const std::vector<Clause>& longClauses() const { return long_; }
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    bool enqueue(int literal);
    bool visitWatchers(int falsified);

    std::vector<std::uint8_t> isTrue_;
    std::vector<int> trail_;
    std::vector<std::vector<int>> implied_;
    /// The first two literals of each are watched.
    std::vector<Clause> long_;
    std::vector<std::vector<std::uint32_t>> watchers_;
    bool isRefuted_ = false;
    std::size_t work_ = 0;
};

}  // namespace fsmv
