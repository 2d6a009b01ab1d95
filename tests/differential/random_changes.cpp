#include <algorithm>

#include "draft.h"

namespace differential {
namespace {

Change anyChange(Draft& draft, int feature) {
    const std::string module = draft.percent(40) ? "main" : draft.pick(draft.modulesFor(feature));
    const Vocabulary names = draft.vocabulary(module, feature);
    std::string section = draft.pick(std::vector<std::string>{"TREAT", "TREAT", "TREAT", "TREAT", "next",
                                                              "next", "next", "init", "always", "DEFINE"});
    if (section == "DEFINE" && names.ownDefinitions.empty()) section = "next";
    const std::vector<Term>& targets = section == "TREAT" ? names.readable : names.assignable;
    const Term target = draft.pick(section == "DEFINE" ? names.ownDefinitions : targets);
    const Scope scope = draft.scopeFor(section, names);
    Change change{draft.lineFor(module, section, target, scope)};
    if (draft.percent(70)) change.condition.push_back(draft.single(Sort::Boolean, scope, draft.below(2)));
    return change;
}

/// Of a few draws, the one that gives the family the most forms. The rarer ones would hardly occur by chance.
void addChange(Draft& draft, int feature) {
    std::optional<Change> best;
    std::size_t mostForms = 0;
    for (int draws = draft.percent(70) ? 5 : 2; draws > 0; --draws) {
        const Change change = anyChange(draft, feature);
        const std::optional<Forms> forms =
            draft.formsAfter([&](Family& family) { family.features[feature].changes.push_back(change); });
        if (!forms || (best && forms->size() <= mostForms)) continue;
        best = change;
        mostForms = forms->size();
    }
    if (best) draft.family.features[feature].changes.push_back(*best);
}

Term fallible(Draft& draft, Sort sort, const Scope& scope) {
    if (sort == Sort::Number && draft.percent(90))
        return {
            draft.percent(50) ? "successor" : "quotient", sort, {draft.single(sort, scope, draft.below(2))}};
    return {"partial", sort, {draft.onVariable(scope), draft.single(sort, scope, 0)}};
}

/// A line of `main` in the base model, or an IMPOSE.
struct Site {
    int feature;
    std::size_t index;

    [[nodiscard]] Line& in(Family& family) const {
        return feature == baseModel ? family.base[index] : family.features[feature].changes[index].line;
    }
};

std::vector<Site> sitesForFault(Family& family) {
    std::vector<Site> sites;
    for (std::size_t index = 0; index < family.base.size(); ++index) {
        if (family.base[index].module == "main") sites.push_back({baseModel, index});
    }
    for (int feature = 0; feature < family.featureCount(); ++feature) {
        for (std::size_t index = 0; index < family.features[feature].changes.size(); ++index)
            sites.push_back({feature, index});
    }
    return those(sites, [&](const Site& site) {
        return isAssignment(site.in(family)) && !site.in(family).subject.isArray;
    });
}

}  // namespace

void addChanges(Draft& draft) {
    for (int feature = 0; feature < draft.family.featureCount(); ++feature) {
        for (int count = 1 + draft.below(3); count > 0; --count) addChange(draft, feature);
    }
}

void addFault(Draft& draft) {
    const std::vector<Site> sites = sitesForFault(draft.family);
    const std::vector<Site> numeric =
        those(sites, [&](const Site& site) { return site.in(draft.family).subject.sort == Sort::Number; });
    if (sites.empty() || !draft.percent(numeric.empty() ? 20 : 65)) return;
    const Site site = draft.pick(numeric.empty() ? sites : numeric);
    const Line line = site.in(draft.family);
    Term value = fallible(draft, line.subject.sort, draft.vocabulary(line.module, site.feature).state());
    Term guard{.op = "feature", .value = site.feature};
    if (site.feature == baseModel || draft.percent(40)) {
        guard = draft.feature();
        if (draft.percent(30)) guard = {"!", Sort::Boolean, {guard}};
        if (draft.percent(40)) guard = {"&", Sort::Boolean, {guard, draft.feature()}};
        value = conditional(guard, value, line.terms[0]);
    }
    const bool isAdded = draft.attempt([&](Family& family) { site.in(family).terms[0] = value; });
    if (isAdded && draft.percent(35))
        draft.family.base.push_back({"main", "RULE", {}, {{"!", Sort::Boolean, {guard}}}});
}

}  // namespace differential
