#include "verify/methods.h"

namespace fsmv {

void checkAbstractions(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts) {
    for (const Partition& part : parts) {
        for (const std::size_t spec : part.specs) {
            ledger.explainUnknown(spec,
                                  "the abstraction is too coarse; use finer partitions, or --method auto");
        }
        for (Run& run : abstractRuns(ledger, engine, part)) launch(ledger, engine, std::move(run));
    }
    ledger.runner().run();
}

}  // namespace fsmv
