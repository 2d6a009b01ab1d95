#pragma once

#include <iosfwd>

namespace fsmv {

/// Reads one job and writes its answers. BDDs are unusable afterwards, so the process should exit.
void runWorker(std::istream& input, std::ostream& output);

}  // namespace fsmv
