#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

class SingleAbstraction : public Batch {
public:
    SingleAbstraction(const Situation& situation, const Partitions& parts) : ledger_(situation.ledger) {
        for (const Partition& part : parts) {
            for (Run& run : abstractRuns(situation.abstractions, situation.engine, part)) add(std::move(run));
        }
    }

    [[nodiscard]] std::string shortcoming() const override {
        return "the abstraction is too coarse; use finer partitions, or --method auto";
    }

    /// The must run is often the slower, and has nothing to add to a proof.
    [[nodiscard]] bool needs(const Run& run) const override {
        SpecIndices specs;
        for (const Question& question : run.questions) specs.push_back(question.spec);
        return !ledger_.openAmong(specs, run.step.variants).empty();
    }

private:
    const Ledger& ledger_;
};

}  // namespace

std::unique_ptr<Strategy> singleAbstraction(const Situation& situation, const Partitions& parts) {
    return std::make_unique<SingleAbstraction>(situation, parts);
}

}  // namespace fsmv
