#include "well_formed.h"

#include "variant.h"

namespace differential {
namespace {

/// Bit `i` stands for the variable in slot `i`.
using Slots = unsigned;

Slots slotsRead(const Term& term, bool onlyUnderNext) {
    if (term.op == "state") return onlyUnderNext ? 0 : 1U << term.value;
    Slots slots = 0;
    for (const Term& argument : term.args) slots |= slotsRead(argument, onlyUnderNext && term.op != "next");
    return slots;
}

/// Whether a variable depends on itself within the state that assignments of this timing decide.
bool isCircular(const FlatModel& model, const std::string& timing) {
    std::vector<Slots> reads(model.domains.states.size());
    for (const Assignment& assignment : model.assignments) {
        if (assignment.timing == timing || assignment.timing == "always")
            reads[assignment.slot] |= slotsRead(assignment.value, assignment.timing == "next");
    }
    for (std::size_t via = 0; via < reads.size(); ++via) {
        if ((reads[via] >> via & 1U) != 0) return true;
        for (Slots& slots : reads) slots |= (slots >> via & 1U) != 0 ? reads[via] : 0;
    }
    return false;
}

}  // namespace

std::optional<Forms> formsIfWellFormed(const Family& family) try {
    const FlatModel model = flatten(Hierarchy(family), ~Features{0});
    if (isCircular(model, "init") || isCircular(model, "next")) return std::nullopt;
    return model.forms;
} catch (const Malformed&) {
    return std::nullopt;
}

bool isWellFormed(const Family& family) try {
    if (!formsIfWellFormed(family)) return false;
    const Hierarchy hierarchy(family);
    for (Features on = 0; on < only(family.featureCount()); ++on) {
        // It is no error, as the text is absent, and yet the language gives the variable no value.
        if (absentVariableHasFault(flatten(hierarchy, on))) return false;
    }
    return true;
} catch (const Malformed&) {
    return false;
}

}  // namespace differential
