// The process's one table of BDD nodes: its size, its limits and its order.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <vector>

#include "logic/bdd/bdd.h"
#include "tuning.h"

namespace fsmv {

/// The BDDs ran out of nodes or memory, or were misused. No later result can be trusted.
class BddFailure : public std::runtime_error {
public:
    BddFailure(const std::string& message, bool outOfSpace)
        : std::runtime_error(message), outOfSpace_(outOfSpace) {}
    [[nodiscard]] static BddFailure outgrown() {
        return {"the BDDs outgrew the memory limit", /*outOfSpace=*/true};
    }
    [[nodiscard]] bool outOfSpace() const { return outOfSpace_; }

private:
    bool outOfSpace_;
};

/// Starts the table if need be, and makes sure that it has this many variables.
void useBddVariables(int count, int initialNodes = tuning::table::initialNodes);

/// Bounds the node table and its caches together.
void limitBddMemory(std::size_t bytes);

/// The nodes looked up and the nodes made so far. An operation can run for minutes and make none.
[[nodiscard]] std::size_t bddWork();

/// `check` runs now and then within an operation, and may throw to end it. It replaces the last.
void interruptBddsBy(std::function<void()> check);

/// The result of `compute`, unless that takes more than `allowance` of work. An enclosing call whose
/// allowance ends first ends this one too.
[[nodiscard]] std::optional<Bdd> withinWork(std::size_t allowance, const std::function<Bdd()>& compute);
/// Whether `compute` ends within `allowance`.
bool endsWithin(std::size_t allowance, const std::function<void()>& compute);

/// As `withinWork`, for a search that can go on where it stopped. Once `allowance` is spent it ends at the
/// next `betweenSteps`, where no work is lost, but at the latest after three times as much.
[[nodiscard]] std::optional<Bdd> withinTurn(std::size_t allowance, const std::function<Bdd()>& compute);
/// It must not be called within a `withinWork` inside that turn.
void betweenSteps();

/// For work that serves more than the enclosing turn, which therefore neither counts nor ends it.
void apartFromTurn(const std::function<void()>& compute);

/// A run of variables that must stay together and in their order.
struct VariableBlock {
    int first;
    int last;
};

/// For a long search: from now on these blocks may be reordered, and a large table grows only when it has
/// to.
void prepareForSearch(const std::vector<VariableBlock>& blocks);

/// To be called with each answer. Sifting is for a search that is stuck, so half of the work before it is
/// forgotten.
void postponeSifting();

/// If not, nobody needs to count nodes for `siftIfDue`.
[[nodiscard]] bool maySiftBetweenSteps();
/// To be called between the steps of a search, which holds about `heldNodes`. Within an operation there are
/// many more, so sifting is due later there, and costs more.
void siftIfDue(int heldNodes, std::size_t lastStepWork);

/// For a search that no answer can end early. Sifting then comes sooner, while the sets are still small.
void expectLongSearch();

}  // namespace fsmv
