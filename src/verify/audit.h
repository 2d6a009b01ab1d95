// What the verdicts do not say: where they hold for want of a path, dead ends, and idle features. The
// built-in engine finds these, whichever engine checks the specifications.
#pragma once

#include <array>

#include "verify/scheduler.h"

namespace fsmv {

class Audit {
public:
    Audit(Ledger& ledger, Scheduler& scheduler, Engine& builtin)
        : ledger_(ledger), scheduler_(scheduler), builtin_(builtin) {}
    Audit(const Audit&) = delete;
    Audit& operator=(const Audit&) = delete;

    /// Submits a brief job, which runs beside the checks.
    void start();
    /// Once the verdicts are in: works longer on the variants that hold and may be vacuous. With
    /// `areSound`, a violation shows that a variant has a path.
    void settleVacuity(bool areSound);
    /// Adds the warnings and each specification's vacuous variants to the results.
    void report();

private:
    /// What a variant needs for a specification to say anything. Each includes those before it.
    enum Need : std::uint8_t { InitialState, JustPath, FairPath };
    struct Knowledge {
        VariantSet having;
        VariantSet lacking;
    };

    [[nodiscard]] static Need needOf(const Spec& spec);
    void submit(AuditTask::Goal goal, const VariantSet& variants, std::size_t budget);
    void learn(const AuditFindings& findings, const VariantSet& variants);
    [[nodiscard]] VariantSet applicableHolds(std::size_t spec) const;
    [[nodiscard]] std::optional<ConflictExample> exampleOf(const std::optional<Conflict>& conflict,
                                                           const VariantSet& concerned) const;

    Ledger& ledger_;
    Scheduler& scheduler_;
    Engine& builtin_;
    Model model_;
    AuditFindings findings_;
    std::array<Knowledge, 3> known_;
};

}  // namespace fsmv
