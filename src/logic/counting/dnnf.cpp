#include "logic/counting/dnnf.h"

#include <algorithm>

namespace fsmv {

std::span<const Dnnf::Branch> Dnnf::branchesOf(std::size_t node) const {
    const std::size_t first = node == 0 ? 0 : ends_[node - 1];
    return std::span(branches_).subspan(first, ends_[node] - first);
}

int Dnnf::add(std::span<const Branch> branches) {
    branches_.insert(branches_.end(), branches.begin(), branches.end());
    ends_.push_back(branches_.size());
    bytes_ += branches.size_bytes() + sizeof(std::size_t);
    return static_cast<int>(root());
}

std::span<const int> Dnnf::keep(std::span<const int> numbers) {
    constexpr std::size_t blockSize = 1 << 14;
    if (blocks_.empty() || blocks_.back().size() + numbers.size() > blocks_.back().capacity())
        blocks_.emplace_back().reserve(std::max(blockSize, numbers.size()));
    std::vector<int>& block = blocks_.back();
    block.insert(block.end(), numbers.begin(), numbers.end());
    bytes_ += numbers.size_bytes();
    return std::span(block).last(numbers.size());
}

}  // namespace fsmv
