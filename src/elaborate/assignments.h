// The rules for ASSIGN, and the merging of the assignments of processes.
#pragma once

#include "elaborate/resolver.h"

namespace fsmv {

class AssignmentTable {
public:
    explicit AssignmentTable(const Resolver& resolver) : resolver_(resolver) {}

    /// Takes an assignment to a variable or to a whole array.
    void add(const Assignment& assignment, std::size_t process);

    /// Refuses assignments that depend on each other's result. Gives at most one assignment of each
    /// timing for each variable.
    [[nodiscard]] std::vector<Assignment> finish() const;

private:
    struct Entry {
        Assignment assignment;
        std::size_t process;
    };

    void check(const Assignment& assignment, std::size_t process) const;
    void refuseCycles(Timing timing, std::size_t process) const;

    const Resolver& resolver_;
    Exprs assigned_;
    ExprMap<std::vector<Entry>> entries_;
};

}  // namespace fsmv
