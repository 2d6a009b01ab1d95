#include "verify/strategies/strategies.h"

namespace fsmv {
namespace {

class SingleAbstraction : public Batch {
public:
    SingleAbstraction(const Situation& situation, const Partitions& parts) {
        for (const Partition& part : parts) {
            for (Run& run : abstractRuns(situation.abstractions, situation.engine, part)) add(std::move(run));
        }
    }

    [[nodiscard]] std::string shortcoming() const override {
        return "the abstraction is too coarse; use finer partitions, or --method auto";
    }
};

}  // namespace

std::unique_ptr<Strategy> singleAbstraction(const Situation& situation, const Partitions& parts) {
    return std::make_unique<SingleAbstraction>(situation, parts);
}

}  // namespace fsmv
