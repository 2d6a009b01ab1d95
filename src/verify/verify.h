#pragma once

#include "verify/inspection/inspection.h"

namespace fsmv {

struct Request {
    Method method = Method::Auto;
    bool wantsTraces = true;
    /// The user chose an abstraction, or wants its files, so `auto` tries it whatever its prospects.
    bool insistsOnAbstraction = false;
    bool wantsWitnesses = false;
    /// Given if the user wants an inspection.
    std::optional<Originals> originals{};
    /// By specification; empty without a baseline.
    std::vector<VariantSet> knownViolators{};
};

/// Divides the variants into holds, violated and unknown for each specification. `builtin` may be `engine`.
[[nodiscard]] Results verify(const ProductLine& line, Abstractions& abstractions, const Request& request,
                             Engine& engine, Engine& builtin, JobRunner& runner, const Observer& observer);

}  // namespace fsmv
