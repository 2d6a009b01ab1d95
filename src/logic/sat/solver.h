// Satisfiability of gates. A gate becomes clauses, by the Tseitin encoding, when it is first used.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "logic/sat/gate.h"

namespace fsmv {

class Solver {
public:
    enum class Use : std::uint8_t {
        FewHardQuestions,
        ManyEasyQuestions,  ///< it spends nothing on simplifying its clauses
    };

    explicit Solver(Use use);
    ~Solver();
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;

    /// From now on, one of these is true.
    void addClause(std::span<const Gate> gates);
    void add(Gate gate);
    /// So that `valueOf` can tell its value.
    void load(Gate gate) { literalOf(gate); }
    /// The same as `addClause`, for the next question only.
    void addClauseOnce(std::span<const Gate> gates);

    /// Whether all `assumed` can be true. Absent if that takes more than `allowance` of work.
    [[nodiscard]] std::optional<bool> solveWithin(std::span<const Gate> assumed, std::size_t allowance);
    [[nodiscard]] bool solve(std::span<const Gate> assumed) {
        return solveWithin(assumed, SIZE_MAX / 2).value();
    }

    /// After a yes: the value of a leaf, or of a gate that was loaded. A leaf that no clause has is false.
    [[nodiscard]] bool valueOf(Gate leaf) const;
    /// After a no: whether this assumption was needed for it.
    [[nodiscard]] bool needed(Gate assumption) const;

    [[nodiscard]] std::size_t conflicts() const;

private:
    class Backend;

    int literalOf(Gate gate);
    void define(Gate gate, Gates& open);

    std::unique_ptr<Backend> backend_;
    /// By node; 0 for one that has no clauses yet.
    std::vector<int> variables_;
    std::vector<int> once_;
    bool hasClauseOnce_ = false;
    int variableCount_ = 0;
};

/// An estimate of the effort of all solvers so far, in the units of tuning.def. It does not depend on the
/// clock.
[[nodiscard]] std::size_t satWork();
/// For effort on gates outside a solver.
void addSatWork(std::size_t more);

/// `check` runs now and then, also within a question, and may throw to end the work of all solvers.
void interruptSolversBy(std::function<void()> check);

}  // namespace fsmv
