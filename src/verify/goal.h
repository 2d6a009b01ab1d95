#pragma once

#include "variants/feature_models/amounts.h"

namespace fsmv {

/// What `--minimize` or `--maximize` asks for.
struct Goal {
    std::string text;
    bool isMaximized;
    Amount amount;
};

}  // namespace fsmv
