#include "variants/feature_models/compilation.h"

#include <algorithm>
#include <numeric>

#include "logic/order/arrangement.h"

namespace fsmv {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t defaultMemory = std::size_t{512} << 20;

Clock::time_point deadline;

void checkTime(int isStarting = 0, bddGbcStat* /*statistics*/ = nullptr) {
    throwIfCancelled();
    if (isStarting == 0 && Clock::now() > deadline)
        throw BddFailure("building it took longer than the time limit", true);
}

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

bdd encode(Expr constraint, const std::vector<bdd>& features) {
    if (constraint.is(Op::Name)) return features[constraint.featureIndex()];
    if (constraint.isConstant()) return constraint.is(Op::True) ? bdd_true() : bdd_false();
    std::vector<bdd> operands;
    for (const Expr operand : constraint) operands.push_back(encode(operand, features));
    return connect(constraint->op, std::move(operands));
}

bool startsLower(const bdd& a, const bdd& b) {
    const auto top = [](const bdd& function) {
        return function.id() <= 1 ? -1 : bdd_var2level(bdd_var(function));
    };
    return top(a) > top(b);
}

bdd encode(const FeatureModel::Group& group, const std::vector<bdd>& features) {
    std::vector<bdd> children;
    for (const std::size_t child : group.children) children.push_back(features[child]);
    std::sort(children.begin(), children.end(), startsLower);
    const bdd parent = group.parent ? features[*group.parent] : bdd_true();
    if (group.least == children.size() && group.most >= group.least)
        return bdd_imp(parent, combineAll(children, bddop_and));
    // Entry `n` says whether the children below can complete `n` chosen above. The last entry stands for all
    // larger `n`.
    const std::size_t largest =
        std::min(group.most < children.size() ? group.most + 1 : group.least, children.size());
    std::vector<bdd> completes;
    for (std::size_t count = 0; count <= largest; ++count)
        completes.push_back(count >= group.least && count <= group.most ? bdd_true() : bdd_false());
    for (const bdd& child : children) {
        for (std::size_t count = 0; count < largest; ++count)
            completes[count] = bdd_ite(child, completes[count + 1], completes[count]);
    }
    return bdd_imp(parent, completes.front());
}

/// From the bottom of the order up, so that each step changes only the top of the result, and each helper
/// can go as soon as the parts above no longer read it.
bdd conjoin(std::vector<bdd> parts, const std::vector<int>& helpers) {
    std::stable_sort(parts.begin(), parts.end(), startsLower);
    std::vector<std::vector<int>> leaving(parts.size());
    std::vector<bool> isOpen(bdd_varnum());
    for (const int helper : helpers) isOpen[helper] = true;
    for (std::size_t part = parts.size(); part-- > 0 && !helpers.empty();) {
        for (const int variable : supportOf(parts[part])) {
            if (isOpen[variable]) leaving[part].push_back(variable);
            isOpen[variable] = false;
        }
    }
    bdd all = bdd_true();
    for (std::size_t part = 0; part < parts.size(); ++part) {
        all = bdd_relprod(all, parts[part], variableSet(leaving[part]));
        checkTime();
    }
    return all;
}

}  // namespace

CompiledModel compile(const FeatureModel& model, const LoadingLimits& limits) {
    const std::vector<bool> fixed = alwaysOn(model);
    const std::vector<std::size_t> order = orderOf(model, fixed);
    deadline = limits.deadline.value_or(Clock::now() + std::chrono::minutes(1));
    useBddVariables(static_cast<int>(order.size()), 200'000);
    limitBddMemory(limits.memoryBytes.value_or(defaultMemory));
    bdd_gbc_hook(checkTime);

    CompiledModel compiled;
    std::vector<bdd> features(order.size());
    std::vector<bdd> parts;
    std::vector<int> helpers;
    bddPair* closeGaps = bdd_newpair();
    for (int variable = 0; variable < std::ssize(order); ++variable) {
        const std::size_t position = order[variable];
        features[position] = fixed[position] ? bdd_true() : bdd_ithvar(variable);
        if (fixed[position]) parts.push_back(bdd_ithvar(variable));
        if (model.names[position].empty()) {
            helpers.push_back(variable);
            continue;
        }
        if (!helpers.empty()) bdd_setpair(closeGaps, variable, static_cast<int>(compiled.order.size()));
        compiled.order.push_back(position);
    }
    for (const Expr constraint : model.constraints) parts.push_back(encode(constraint, features));
    for (const FeatureModel::Group& group : model.groups) parts.push_back(encode(group, features));
    compiled.valid = bdd_replace(conjoin(std::move(parts), helpers), closeGaps);
    bdd_freepair(closeGaps);
    bdd_gbc_hook(cancelIfDue);
    limitBddMemory(SIZE_MAX);
    return compiled;
}

}  // namespace fsmv
