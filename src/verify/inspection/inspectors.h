// Each of these asks its questions, and returns what makes findings of the answers.
#pragma once

#include "compose/transition_systems/transition_system.h"
#include "verify/inspection/inspection.h"

namespace fsmv {

/// Branches, values and clauses that are not reached, and clauses that disagree.
[[nodiscard]] Review inspectText(const Outline& outline, const ProductLine& line, Questionnaire& questions);

/// Comparisons that the types decide, and clauses that read the names of absent features. These need no
/// engine.
[[nodiscard]] std::vector<Finding> findSlips(const Outline& outline, const ProductLine& line);

/// Implications in specifications that hold, whose left side is never true.
[[nodiscard]] Review inspectPremises(const ProductLine& line, const Results& results,
                                     Questionnaire& questions);

/// Dead and false-optional transitions, and hidden deadlocks.
[[nodiscard]] Review inspectTransitions(const TransitionSystem& system, const ProductLine& line,
                                        Questionnaire& questions);

}  // namespace fsmv
