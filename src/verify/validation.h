// Failing cases, divisions by zero and values out of range. They are errors only in the variants to check.
#pragma once

#include "engine/engine.h"
#include "model/passes/suspects.h"
#include "verify/product_line.h"

namespace fsmv {

class Validation {
public:
    /// Finds the configurations that have a fault, and throws an `InputError` for one that all of them have.
    Validation(const Family& family, Engine& builtin, JobRunner& runner);

    /// How the search ended. No verdict may be given on a model that could not be cleared.
    [[nodiscard]] const JobEnd& end() const { return end_; }
    [[nodiscard]] bool foundFaults() const { return !faults_.empty(); }

    /// The program without any fault. It means the same in each configuration that had none.
    [[nodiscard]] Composition shielded(Composition composition) const;
    /// Throws an `InputError` if one of the line's variants has a fault.
    void refuseFaultsIn(const ProductLine& line);

private:
    struct Fault {
        std::size_t suspect;
        Expr configurations;
        /// Those, and the states that do not exist if it has a fault there too.
        Expr excluded;
    };

    FaultFindings search(Suspects suspects, Expr selected);
    void explain(const Fault& fault, Expr selected);

    Engine& builtin_;
    JobRunner& runner_;
    Suspects suspects_;
    std::vector<Fault> faults_;
    JobEnd end_;
};

}  // namespace fsmv
