#pragma once

#include "logic/bit_blaster.h"
#include "logic/sat/gate.h"

namespace fsmv {

extern template class BitBlaster<Gate>;

}  // namespace fsmv
