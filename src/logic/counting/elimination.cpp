#include <algorithm>
#include <set>

#include "logic/counting/preprocessing.h"
#include "syntax/cancellation.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// Min-fill elimination: it removes a variable and joins its neighbours, always one that adds the
/// fewest edges.
class Elimination {
public:
    explicit Elimination(const Cnf& cnf)
        : neighbours_(cnf.variables + 1), costs_(cnf.variables + 1), marks_(cnf.variables + 1) {
        for (const Clause& clause : cnf.clauses) {
            for (const int literal : clause) {
                for (const int other : clause) {
                    if (other != literal) neighbours_[variableOf(literal)].push_back(variableOf(other));
                }
            }
        }
        for (std::vector<int>& list : neighbours_) {
            std::ranges::sort(list);
            list.erase(std::unique(list.begin(), list.end()), list.end());
        }
        for (int variable = 1; variable <= cnf.variables; ++variable) rate(variable);
    }

    std::vector<int> depths() {
        std::vector<int> order;
        for (; !queue_.empty(); throwIfCancelled()) {
            order.push_back(queue_.extract(queue_.begin()).value().second);
            if (work_ < tuning::counting::mostForOrder) eliminate(order.back());
        }
        std::vector<int> depths(neighbours_.size());
        for (auto variable = order.rbegin(); variable != order.rend(); ++variable) {
            for (const int above : neighbours_[*variable])
                depths[*variable] = std::max(depths[*variable], depths[above] + 1);
        }
        return depths;
    }

private:
    void mark(const std::vector<int>& variables) {
        ++mark_;
        for (const int variable : variables) marks_[variable] = mark_;
        work_ += variables.size();
    }

    std::size_t edgesAddedBy(int variable) {
        const std::vector<int>& around = neighbours_[variable];
        std::size_t missing = around.size() * (around.size() - 1);
        mark(around);
        for (const int neighbour : around) {
            const std::vector<int>& further = neighbours_[neighbour];
            missing -= std::ranges::count_if(further, [this](int each) { return marks_[each] == mark_; });
            work_ += further.size();
        }
        return missing / 2;
    }

    void rate(int variable) {
        queue_.erase({costs_[variable], variable});
        const std::size_t degree = neighbours_[variable].size();
        const std::size_t edges =
            degree > tuning::counting::mostNeighboursRated ? degree * degree : edgesAddedBy(variable);
        costs_[variable] = {edges, degree};
        queue_.emplace(costs_[variable], variable);
    }

    void eliminate(int variable) {
        const std::vector<int>& around = neighbours_[variable];
        for (const int neighbour : around) {
            std::vector<int>& own = neighbours_[neighbour];
            std::erase(own, variable);
            mark(own);
            std::ranges::copy_if(around, std::back_inserter(own),
                                 [&](int each) { return each != neighbour && marks_[each] != mark_; });
        }
        for (const int neighbour : around) rate(neighbour);
    }

    using Cost = std::pair<std::size_t, std::size_t>;

    /// Of a variable that is gone, those that it had then.
    std::vector<std::vector<int>> neighbours_;
    std::vector<Cost> costs_;
    std::set<std::pair<Cost, int>> queue_;
    std::vector<std::size_t> marks_;
    std::size_t mark_ = 0;
    std::size_t work_ = 0;
};

}  // namespace

std::vector<int> depthsInEliminationTree(const Cnf& cnf) {
    return Elimination(cnf).depths();
}

}  // namespace fsmv
