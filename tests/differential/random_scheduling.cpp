#include <algorithm>

#include "draft.h"

namespace differential {
namespace {

Term recurring(const Term& condition) {
    return {"G", Sort::Boolean, {{"F", Sort::Boolean, {condition}}}};
}

/// Each `next` of main takes effect only on its own turn.
void interleave(Draft& draft) {
    const Term turn = named("turn", Sort::Number);
    const std::string section = draft.percent(50) ? "IVAR" : "VAR";
    draft.attempt([&](Family& family) {
        int steps = 0;
        for (Line& line : family.base) {
            if (line.module != "main" || line.section != "next") continue;
            const Term isDue{
                "=", Sort::Boolean, {turn, constant(Sort::Number, steps++ % valueCount(Sort::Number))}};
            line.terms = {{.op = "case",
                           .sort = line.subject.sort,
                           .args = {isDue, line.terms[0], line.subject},
                           .isArray = line.subject.isArray}};
        }
        family.base.push_back({"main", section, turn});
    });
}

void addFairness(Draft& draft) {
    const Vocabulary names = draft.vocabulary("main", baseModel);
    for (int count = 2 + draft.below(2); count > 0; --count)
        draft.attemptLines(baseModel, {{"main", "JUSTICE", {}, {draft.onVariable(names.turn())}}});
    // These two never fail together.
    if (const Term kept = draft.onVariable(names.state()); draft.percent(60)) {
        const Term other{"->", Sort::Boolean, {kept, draft.onVariable(names.state())}};
        draft.attemptLines(baseModel, {{"main", "JUSTICE", {}, {kept}}, {"main", "JUSTICE", {}, {other}}});
    }
    const Term response{
        "->",
        Sort::Boolean,
        {draft.onVariable(names.state()), {"AF", Sort::Boolean, {draft.onVariable(names.state())}}}};
    draft.attemptLines(baseModel,
                       {{"main", "CTLSPEC", named("responds"), {{"AG", Sort::Boolean, {response}}}}});
}

void addPremises(Draft& draft) {
    const Scope scope = draft.vocabulary("main", baseModel).state();
    const Term always{"G", Sort::Boolean, {draft.formula("LTLSPEC", scope, draft.below(2))}};
    const Term premises{"&",
                        Sort::Boolean,
                        {recurring(draft.onVariable(scope)),
                         draft.percent(50) ? always : recurring(draft.onVariable(scope))}};
    draft.attemptLines(baseModel,
                       {{"main",
                         "LTLSPEC",
                         named("assuming"),
                         {{"->", Sort::Boolean, {premises, draft.formula("LTLSPEC", scope, 1)}}}}});
}

}  // namespace

void addScheduling(Draft& draft) {
    if (draft.percent(25)) interleave(draft);
    if (draft.percent(15)) addFairness(draft);
    if (draft.percent(20)) addPremises(draft);
}

Forms schedulingFormsOf(const Family& family) {
    Forms forms;
    for (const Line& line : family.base) {
        if (line.section == "process") forms.insert(Form::Process);
        if (line.subject.name == "turn" && isVariable(line))
            forms.insert(line.section == "IVAR" ? Form::SchedulingInput : Form::SchedulingVariable);
        if (line.subject.name == "assuming") forms.insert(Form::FairnessPremise);
    }
    if (std::ranges::count(family.base, "JUSTICE", &Line::section) > 1)
        forms.insert(Form::SeveralJusticeConditions);
    return forms;
}

}  // namespace differential
