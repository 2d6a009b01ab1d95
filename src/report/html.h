#pragma once

#include "report/summary.h"

namespace fsmv {

/// One page that needs no other file, no network and no script.
[[nodiscard]] std::string htmlReport(const Summary& summary, const Names& modelFiles);

}  // namespace fsmv
