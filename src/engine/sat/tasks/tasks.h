#pragma once

#include "runtime/listener.h"

namespace fsmv {

void checkBySat(const Job& job, const Listener& listener);
/// It finds the variants without a path, but no dead ends.
void auditBySat(const Job& job, const Listener& listener);
void findFaultsBySat(const Job& job, const Listener& listener);
void simulateBySat(const Job& job, const Listener& listener);

}  // namespace fsmv
