#include "draft.h"

namespace differential {
namespace {

Term fallible(Draft& draft, Sort sort, const Scope& scope) {
    if (sort == Sort::Number && draft.percent(90))
        return {
            draft.percent(50) ? "successor" : "quotient", sort, {draft.single(sort, scope, draft.below(2))}};
    return {"partial", sort, {draft.onVariable(scope), draft.single(sort, scope, 0)}};
}

/// A line of `main` in the base model, or the first line of a change.
struct Site {
    int feature;
    std::size_t index;

    [[nodiscard]] Line& in(Family& family) const {
        return feature == baseModel ? family.base[index]
                                    : family.features[feature].changes[index].clauses[0].lines[0];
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
