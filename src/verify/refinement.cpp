#include "verify/methods.h"

namespace fsmv {

void refine(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts) {
    checkAbstractions(ledger, engine, parts);
    for (const Partition& part : parts) enumerate(ledger, engine, part);
}

}  // namespace fsmv
