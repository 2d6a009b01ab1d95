// The ways to decide specifications. Each runs its jobs to the end, and records in the ledger what it finds.
#pragma once

#include "verify/run.h"

namespace fsmv {

struct FamilyOptions {
    bool wantsTraces = true;
    /// Where there are many features, a brief try at the may model joins the race.
    bool mayAbstract = false;
};

/// All variants at once. An engine that says only yes or no leaves most of a violating family unknown.
void checkFamilies(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts,
                   const FamilyOptions& options);

/// One variant at a time.
void enumerate(Ledger& ledger, Engine& engine, const Partition& part);

/// At most a may run and a must run for each part.
void checkAbstractions(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts);

/// Abstracts, and refines until everything is decided. For an engine that says only yes or no.
void refine(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts);

/// The paper's method. Its verdicts are unsound.
void checkAsPrinted(Ledger& ledger, Engine& engine, const std::vector<Partition>& parts);

}  // namespace fsmv
