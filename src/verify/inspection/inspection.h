// Looks for the parts of a model that have no effect, or another effect than they seem to.
#pragma once

#include "compose/outline.h"
#include "verify/inspection/questionnaire.h"

namespace fsmv {

/// Makes findings of the answers to an inspector's questions.
using Review = std::function<void(std::vector<Finding>&)>;

/// A source in another format, whose text a front end has generated, and the questions that suit that format.
struct Conversion {
    const Source* source;
    std::function<Review(const ProductLine&, Questionnaire&)> inspect;
};

/// What the user wrote, beside the product line that was made of it.
struct Originals {
    Outline outline;
    std::optional<Conversion> conversion;
};

/// It reads the verdicts in `ledger`, and uses them only if they `areSound`.
[[nodiscard]] Inspection inspect(const Originals& originals, Ledger& ledger, Scheduler& scheduler,
                                 Engine& builtin, bool areSound);

}  // namespace fsmv
