// The solutions of a CNF as a graph that can be counted in one pass: a decision-DNNF.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "logic/counting/cnf.h"

namespace fsmv {

class Dnnf {
public:
    /// A conjunction, of which no two members share a variable.
    struct Branch {
        /// Of the variables that are false, only those that are asked about.
        std::span<const int> literals;
        /// Variables that may have either value.
        std::span<const int> free;
        std::span<const int> nodes;
    };

    /// A node's branches exclude each other, and with none it is false. Each node comes after those that it
    /// has, and the root is the last.
    [[nodiscard]] std::span<const Branch> branchesOf(std::size_t node) const;
    [[nodiscard]] std::size_t size() const { return ends_.size(); }
    [[nodiscard]] std::size_t root() const { return size() - 1; }
    [[nodiscard]] std::size_t bytes() const { return bytes_; }

    /// A branch that stays valid for as long as this graph does.
    Branch stored(const Branch& branch) {
        return {keep(branch.literals), keep(branch.free), keep(branch.nodes)};
    }
    int add(std::span<const Branch> branches);

    Dnnf() = default;
    // The branches point into the blocks, which a move leaves where they are.
    Dnnf(Dnnf&&) = default;
    Dnnf& operator=(Dnnf&&) = default;

private:
    std::span<const int> keep(std::span<const int> numbers);

    std::vector<std::vector<int>> blocks_;
    std::vector<Branch> branches_;
    std::vector<std::size_t> ends_;
    std::size_t bytes_ = 0;
};

}  // namespace fsmv
