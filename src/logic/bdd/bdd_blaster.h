#pragma once

#include "logic/bdd/bdd.h"
#include "logic/bit_blaster.h"

namespace fsmv {

extern template class BitBlaster<Bdd>;

class BddBlaster : public BitBlaster<Bdd> {
private:
    std::optional<Bdd> compareDirectly(Expr comparison) override;
};

}  // namespace fsmv
