// The ways to decide specifications. Each runs its jobs to the end, and records in the ledger what it finds.
#pragma once

#include "verify/run.h"

namespace fsmv {

/// Without abstraction. An engine that says only yes or no leaves most of a violating family unknown.
void checkFamilies(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts, bool wantsTraces);

/// One variant at a time.
void enumerate(Ledger& ledger, Engine& engine, const Partition& part);

/// At most a may run and a must run for each part. With a `budget`, each gives up after that much work.
void checkAbstractions(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts, std::size_t budget = 0);

/// Abstracts, and refines until everything is decided. For an engine that says only yes or no.
void refine(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts);

/// The paper's method. Its verdicts are unsound.
void checkAsPrinted(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts);

}  // namespace fsmv
