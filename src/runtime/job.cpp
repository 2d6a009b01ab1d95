#include "runtime/job.h"

namespace fsmv {

Findings completed(Findings later, const Findings& earlier) {
    for (const auto condition : {&Findings::withoutInitialState, &Findings::withoutJustPath,
                                 &Findings::withoutFairPath, &Findings::withDeadEnd}) {
        if (!(later.*condition)) later.*condition = earlier.*condition;
    }
    if (!earlier.idleFeatures.empty()) later.idleFeatures = earlier.idleFeatures;
    later.atStart = earlier.atStart;
    later.atDeadEnd = earlier.atDeadEnd;
    return later;
}

}  // namespace fsmv
