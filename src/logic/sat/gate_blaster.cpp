#include "logic/sat/gate_blaster.h"

#include "logic/bit_blaster_impl.h"

namespace fsmv {

template class BitBlaster<Gate>;

}  // namespace fsmv
