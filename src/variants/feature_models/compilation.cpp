#include "variants/feature_models/compilation.h"

#include <algorithm>
#include <numeric>

#include "logic/algebra.h"
#include "logic/bdd/manager.h"
#include "logic/order/arrangement.h"
#include "tuning.h"

namespace fsmv {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t defaultMemory = std::size_t{512} << 20;

void collectFeatures(Expr constraint, std::vector<std::size_t>& features) {
    if (constraint.is(Op::Name)) features.push_back(constraint.featureIndex());
    for (const Expr operand : constraint) collectFeatures(operand, features);
}

bool demandsNothing(const FeatureModel::Group& group) {
    return group.least == 0 && group.most >= group.children.size();
}

/// The features that are on in every configuration because all their ancestors are mandatory.
std::vector<bool> alwaysOn(const FeatureModel& model) {
    std::vector<bool> on(model.names.size());
    std::vector<const FeatureModel::Group*> groups;
    for (const FeatureModel::Group& group : model.groups) groups.push_back(&group);
    std::ranges::stable_sort(groups, {}, &FeatureModel::Group::parent);
    for (const FeatureModel::Group* group : groups) {
        if (group->least < group->children.size() || (group->parent && !on[*group->parent])) continue;
        for (const std::size_t child : group->children) on[child] = true;
    }
    return on;
}

std::vector<std::size_t> orderOf(const FeatureModel& model, const std::vector<bool>& fixed) {
    std::vector<Bond> bonds;
    for (const Expr constraint : model.constraints) {
        if (constraint.is(Op::Implies) && constraint[1].is(Op::Name) && fixed[constraint[1].featureIndex()])
            continue;
        collectFeatures(constraint, bonds.emplace_back().members);
    }
    for (const FeatureModel::Group& group : model.groups) {
        if (!demandsNothing(group)) bonds.push_back({group.children});
    }
    for (Bond& bond : bonds) std::erase_if(bond.members, [&](std::size_t member) { return fixed[member]; });
    std::erase_if(bonds, [](const Bond& bond) { return bond.members.size() < 2; });
    std::vector<std::size_t> order(model.names.size());
    std::iota(order.begin(), order.end(), 0);
    return arrange(std::move(order), bonds);
}

bool startsLower(const Bdd& a, const Bdd& b) {
    const auto top = [](const Bdd& function) { return function.isConstant() ? -1 : function.topLevel(); };
    return top(a) > top(b);
}

Bdd encode(const FeatureModel::Group& group, const std::vector<Bdd>& features) {
    std::vector<Bdd> children;
    for (const std::size_t child : group.children) children.push_back(features[child]);
    std::sort(children.begin(), children.end(), startsLower);
    const Bdd parent = group.parent ? features[*group.parent] : Bdd::constant(true);
    if (group.least == children.size() && group.most >= group.least)
        return implies(parent, conjunction(children));
    // Entry `n` says whether the children below can complete `n` chosen above. The last entry stands for all
    // larger `n`.
    const std::size_t largest =
        std::min(group.most < children.size() ? group.most + 1 : group.least, children.size());
    std::vector<Bdd> completes;
    for (std::size_t count = 0; count <= largest; ++count)
        completes.push_back(Bdd::constant(count >= group.least && count <= group.most));
    for (const Bdd& child : children) {
        for (std::size_t count = 0; count < largest; ++count)
            completes[count] = ifThenElse(child, completes[count + 1], completes[count]);
    }
    return implies(parent, completes.front());
}

/// From the bottom of the order up, so that each step changes only the top of the result, and each helper
/// can go as soon as the parts above no longer read it.
Bdd conjoin(std::vector<Bdd> parts, const std::vector<int>& helpers, const std::function<void()>& checkTime) {
    std::stable_sort(parts.begin(), parts.end(), startsLower);
    std::vector<std::vector<int>> leaving(parts.size());
    std::unordered_set<int> open(helpers.begin(), helpers.end());
    for (std::size_t part = parts.size(); part-- > 0 && !helpers.empty();) {
        for (const int variable : parts[part].support()) {
            if (open.erase(variable) > 0) leaving[part].push_back(variable);
        }
    }
    Bdd all = Bdd::constant(true);
    for (std::size_t part = 0; part < parts.size(); ++part) {
        all = all.andExists(parts[part], Bdd::variableSet(leaving[part]));
        checkTime();
    }
    return all;
}

}  // namespace

CompiledModel compile(const FeatureModel& model, const LoadingLimits& limits) {
    const std::vector<bool> fixed = alwaysOn(model);
    const std::vector<std::size_t> order = orderOf(model, fixed);
    const auto checkTime = [deadline = limits.deadline.value_or(Clock::now() + std::chrono::minutes(1))] {
        throwIfCancelled();
        if (Clock::now() > deadline) throw BddFailure("building it took longer than the time limit", true);
    };
    useBddVariables(static_cast<int>(order.size()), tuning::table::initialNodesForFeatureModel);
    limitBddMemory(limits.memoryBytes.value_or(defaultMemory));
    interruptBddsBy(checkTime);

    CompiledModel compiled;
    std::vector<Bdd> features(order.size());
    std::vector<Bdd> parts;
    std::vector<int> helpers;
    Renaming closeGaps;
    for (int variable = 0; variable < std::ssize(order); ++variable) {
        const std::size_t position = order[variable];
        features[position] = fixed[position] ? Bdd::constant(true) : Bdd::literal(variable);
        if (fixed[position]) parts.push_back(Bdd::literal(variable));
        if (model.names[position].empty()) {
            helpers.push_back(variable);
            continue;
        }
        if (!helpers.empty()) closeGaps.add(variable, static_cast<int>(compiled.order.size()));
        compiled.order.push_back(position);
    }
    for (const Expr constraint : model.constraints)
        parts.push_back(proposition(constraint, [&](Expr name) { return features[name.featureIndex()]; }));
    for (const FeatureModel::Group& group : model.groups) parts.push_back(encode(group, features));
    compiled.valid = closeGaps(conjoin(std::move(parts), helpers, checkTime));
    interruptBddsBy({});
    limitBddMemory(SIZE_MAX);
    return compiled;
}

}  // namespace fsmv
