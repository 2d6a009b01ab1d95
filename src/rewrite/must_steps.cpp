#include "rewrite/must_steps.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "rewrite/wording.h"
#include "syntax/new_names.h"
#include "variants/values.h"

namespace fsmv {
namespace {

/// `lift.fsmv:12`
std::string lineOf(Location where) {
    const Position position = positionOf(where);
    return fmt::format("{}:{}", std::filesystem::path(position.file).filename().string(), position.line);
}

FeatureIndices featuresOf(const Override& branch) {
    FeatureIndices features;
    for (const Expr feature : branch.features) features.push_back(feature.featureIndex());
    return features;
}

const Override* overrideWith(Expr guard, const Assignment& assignment) {
    const auto found = std::ranges::find(assignment.overrides, guard, &Override::guard);
    return found == assignment.overrides.end() ? nullptr : &*found;
}

}  // namespace

// A step is allowed in all variants exactly if, for each branch, it is allowed in all that take the branch.
void MustSteps::require(const Assignment& assignment) {
    const Expr next = nextOf(assignment.variable);
    const auto addPart = [&](const Override* origin, Expr condition, Expr source) {
        const std::string variable(assignment.variable->text);
        if (origin == nullptr) {
            return add("base_allows_" + variable, fmt::format("As written at {}", lineOf(assignment.where)),
                       condition, source);
        }
        const FeatureIndices features = featuresOf(*origin);
        add(namesOf(features, "_") + "_allows_" + variable,
            fmt::format("As {} imposes it at {}", namesOf(features, " with "), lineOf(origin->where)),
            condition, source);
    };
    std::vector<CaseBranch> branches{{truth(true), assignment.value}};
    if (assignment.value.is(Op::Case)) branches = splicedBranchesOf(assignment.value);
    Exprs earlier;
    while (branches.size() > 1 && overrideWith(branches.front().guard, assignment) != nullptr) {
        const auto [guard, value] = branches.front();
        addPart(overrideWith(guard, assignment),
                allowedInAll(next, value, anyOf({anyOf(earlier), negation(guard)})), value);
        earlier.push_back(guard);
        branches.erase(branches.begin());
    }
    const Expr rest = simplified(Op::Case, operandsOf(branches));
    addPart(overrideWith(truth(true), assignment), allowedInAll(next, rest, anyOf(earlier)), rest);
}

void MustSteps::require(const Constraint& constraint, Expr onStep) {
    const std::string_view keyword = keywordOf(constraint.section);
    add(fmt::format("{}_of_line_{}_allows_step", keyword, positionOf(constraint.where).line),
        fmt::format("As the {} at {} asks", keyword, lineOf(constraint.where)),
        asImplications(quantifier_.inAll(onStep)), onStep);
}

/// In each variant, `excuse` is true or `next` has one of the values.
Expr MustSteps::allowedInAll(Expr next, Expr choices, Expr excuse) {
    constexpr std::size_t mostAsImplications = 3;
    if (!choices.is(Op::Case))
        return asImplications(quantifier_.inAll(anyOf({excuse, isMember(next, choices)})));
    std::vector<CaseBranch> branches = splicedBranchesOf(choices);
    if (branches.size() <= mostAsImplications) {
        Exprs parts;
        for (const auto& [guard, result] : branches) {
            parts.push_back(allowedInAll(next, result, anyOf({excuse, negation(guard)})));
            excuse = anyOf({excuse, guard});
        }
        return allOf(parts);
    }
    const bool isSameInAll = std::ranges::none_of(
        branches, [this](const CaseBranch& branch) { return quantifier_.readsAbstracted(branch.guard); });
    for (CaseBranch& branch : branches)
        branch.value = isSameInAll ? allowedInAll(next, branch.value, excuse) : isMember(next, branch.value);
    if (isSameInAll) return shortestForm(branches);
    return asImplications(quantifier_.inAll(anyOf({excuse, typed(Op::Case, operandsOf(branches))})));
}

void MustSteps::add(const std::string& name, const std::string& note, Expr condition, Expr source) {
    constexpr std::size_t mostNamed = 8;
    if (condition.is(Op::True)) return;
    parts_.push_back(named(asIdentifier(name), condition));
    const FeatureIndices read = featuresIn(source);
    const std::size_t count = variablesOf(space_, read).size();
    const std::string readers = count > mostNamed ? fmt::format("{} features", count) : namesOf(read, ", ");
    const std::string whole = read.empty() ? note : fmt::format("{}, which depends on {}", note, readers);
    // The instances of one module need the note only once.
    notes_.emplace(parts_.back(), written_.insert(whole).second ? whole : "");
}

std::string MustSteps::namesOf(const FeatureIndices& features, std::string_view separator) const {
    std::vector<std::string> names;
    for (const std::size_t feature : features) {
        if (names.empty() || names.back() != space_.name(feature)) names.push_back(space_.name(feature));
    }
    return fmt::format("{}", fmt::join(names, separator));
}

}  // namespace fsmv
