#include "edit.h"

namespace differential {
namespace {

void addEdits(const Clause& clause, const Term& condition, bool isElse, std::vector<Edit>& edits) {
    const bool isTreat = clause.section() == "TREAT";
    for (const Line& line : clause.lines) {
        Edit edit{&line, &clause, condition};
        if (isElse) edit.forms.insert(isTreat ? Form::ElseTreat : Form::ElseImpose);
        if (isTreat && &line != clause.lines.data()) edit.forms.insert(Form::TreatList);
        edits.push_back(edit);
    }
}

}  // namespace

std::vector<Edit> editsOf(const Feature& feature) {
    std::vector<Edit> edits;
    for (const Change& change : feature.changes) {
        const Term condition = change.condition.empty() ? constant(Sort::Boolean, 1) : change.condition[0];
        addEdits(change.clauses[0], condition, /*isElse=*/false, edits);
        if (change.clauses.size() > 1)
            addEdits(change.clauses[1], {"!", Sort::Boolean, {condition}}, /*isElse=*/true, edits);
    }
    return edits;
}

}  // namespace differential
