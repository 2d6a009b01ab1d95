// Which operators and variables each section may use.
#pragma once

#include "elaborate/resolver.h"

namespace fsmv {

/// Refuses `written`, which resolves to `flat`, if it uses any of the `forbidden` traits.
/// `place` names where it stands, as in "INIT".
void refuseTraits(Resolver& resolver, const Instance& scope, Expr written, Expr flat, unsigned forbidden,
                  std::string_view place);

/// The traits that a constraint or specification of this section cannot have.
[[nodiscard]] unsigned forbiddenIn(Section section);

/// Refuses a temporal operator of another logic.
void refuseForeignOperators(Expr written, Section kind);

}  // namespace fsmv
