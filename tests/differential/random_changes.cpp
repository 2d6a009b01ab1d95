#include <algorithm>

#include "draft.h"
#include "treatable_places.h"

namespace differential {
namespace {

using Words = std::vector<std::string>;

/// Draws the changes of one feature to one module.
class ChangeMaker {
public:
    ChangeMaker(Draft& draft, int feature)
        : draft_(draft),
          feature_(feature),
          module_(draft.percent(40) ? "main" : draft.pick(draft.modulesFor(feature))),
          names_(draft.vocabulary(module_, feature)) {}

    Change make() {
        Change change{{anyClause()}};
        if (draft_.percent(30)) return change;
        if (draft_.percent(20)) change.clauses.push_back(anyClause());
        const bool decidesStep = std::ranges::all_of(change.clauses, [](const Clause& clause) {
            return clause.section() == "next" || clause.section() == "TRANS";
        });
        const Scope scope = decidesStep ? draft_.scopeFor("next", names_) : names_.state();
        change.condition.push_back(draft_.single(Sort::Boolean, scope, draft_.below(2)));
        return change;
    }

private:
    Clause anyClause() {
        if (draft_.percent(50)) return draft_.percent(40) ? treatInPlace() : treat(names_.readable);
        return draft_.percent(17) ? imposeConstraint() : imposeValue();
    }

    Clause imposeConstraint() {
        const std::string kind = draft_.pick(Words{"INIT", "INVAR", "TRANS"});
        return {{draft_.constraintFor(module_, kind, names_)}, {.hasLastSemicolon = draft_.percent(50)}};
    }

    Clause imposeValue() {
        std::string section = draft_.pick(Words{"next", "next", "next", "init", "always", "DEFINE"});
        if (section == "DEFINE" && names_.ownDefinitions.empty()) section = "next";
        const Term target = draft_.pick(section == "DEFINE" ? names_.ownDefinitions : names_.assignable);
        return {{draft_.lineFor(module_, section, target, draft_.scopeFor(section, names_))}};
    }

    // Mostly of a name that is read there. Any other would seldom change a thing.
    Clause treatInPlace() {
        const auto places = namesReadByPlace(draft_.family, module_, feature_);
        if (places.empty()) return treat(names_.readable);
        const auto place = std::next(places.begin(), draft_.below(places.size()));
        const std::vector<Term> read =
            those(names_.readable, [&](const Term& name) { return place->second.contains(name.name); });
        Clause clause = treat(read.empty() || draft_.percent(20) ? names_.readable : read);
        clause.place = place->first;
        return clause;
    }

    Clause treat(const std::vector<Term>& targets) {
        Clause clause{.lines = {}, .spelling = {draft_.percent(50), draft_.percent(50), draft_.percent(30)}};
        do {
            const Term target = draft_.pick(targets);
            clause.lines.push_back(draft_.lineFor(module_, "TREAT", target, names_.state()));
        } while (draft_.percent(15));
        return clause;
    }

    Draft& draft_;
    int feature_;
    std::string module_;
    Vocabulary names_;
};

/// Of a few draws, the one that gives the family the most forms. The rarer ones would hardly occur by chance.
void addChange(Draft& draft, int feature) {
    std::optional<Change> best;
    std::size_t mostForms = 0;
    for (int draws = draft.percent(70) ? 5 : 2; draws > 0; --draws) {
        const Change change = ChangeMaker(draft, feature).make();
        const std::optional<Forms> forms =
            draft.formsAfter([&](Family& family) { family.features[feature].changes.push_back(change); });
        if (!forms || (best && forms->size() <= mostForms)) continue;
        best = change;
        mostForms = forms->size();
    }
    if (best) draft.family.features[feature].changes.push_back(*best);
}

}  // namespace

void addChanges(Draft& draft) {
    for (int feature = 0; feature < draft.family.featureCount(); ++feature) {
        for (int count = 1 + draft.below(3); count > 0; --count) addChange(draft, feature);
    }
}

}  // namespace differential
