#include <fmt/format.h>

#include <utility>

#include "syntax/encoding.h"
#include "syntax/expr_printer.h"
#include "tuning.h"
#include "variants/description.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {
namespace {

Expr connected(Op op, const Exprs& operands) {
    return operands.size() == 1 ? operands.front() : written(op, operands, Location::Nowhere);
}

/// The totalizer of Bailleux and Boufkhad: a balanced tree of unary counters. Once those of a node's halves
/// are known, the halves are independent, and a model counter can take them apart.
class Totalizer {
public:
    /// It counts up to `highest`.
    Totalizer(const Exprs& operands, std::size_t highest) : highest_(highest), digits_(countOf(operands)) {}

    [[nodiscard]] Expr isAtLeast(std::size_t count) const { return digits_.at(count - 1); }
    [[nodiscard]] Expr isAtMost(std::size_t count) const {
        return written(Op::Not, {digits_.at(count)}, Location::Nowhere);
    }
    /// `condition`, and the first time what lets unit propagation rule out digits that spell no number.
    [[nodiscard]] Expr withLemmas(Expr condition) {
        Exprs all = std::exchange(lemmas_, {});
        all.push_back(condition);
        return connected(Op::And, all);
    }

private:
    /// Entry `n` says whether more than `n` are true.
    Exprs countOf(std::span<const Expr> operands) {
        if (operands.size() == 1) return {operands.front()};
        const Exprs left = countOf(operands.first(operands.size() / 2));
        const Exprs right = countOf(operands.subspan(operands.size() / 2));
        Exprs digits;
        for (std::size_t sum = 1; sum <= std::min(left.size() + right.size(), highest_); ++sum) {
            Exprs ways;
            for (std::size_t ofLeft = sum - std::min(sum, right.size()); ofLeft <= std::min(sum, left.size());
                 ++ofLeft) {
                Exprs both;
                if (ofLeft > 0) both.push_back(left[ofLeft - 1]);
                if (ofLeft < sum) both.push_back(right[sum - ofLeft - 1]);
                ways.push_back(connected(Op::And, both));
            }
            digits.push_back(connected(Op::Or, ways));
            if (sum > 1)
                lemmas_.push_back(written(Op::Implies, {digits.back(), digits[sum - 2]}, Location::Nowhere));
        }
        return digits;
    }

    std::size_t highest_;
    Exprs lemmas_;
    Exprs digits_;
};

Expr noTwoOf(const Exprs& operands) {
    Exprs pairs;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j)
            pairs.push_back(written(Op::And, {operands[j], operands[i]}, Location::Nowhere));
    }
    return written(Op::Not, {written(Op::Or, pairs, Location::Nowhere)}, Location::Nowhere);
}

std::string listOf(const std::vector<std::size_t>& features, const FeatureModel& model) {
    constexpr std::size_t mostListed = 8;
    std::vector<std::string> names;
    for (const std::size_t feature : std::span(features).first(std::min(features.size(), mostListed)))
        names.push_back(model.names[feature]);
    if (features.size() > mostListed) names.emplace_back("...");
    return fmt::format("{}", fmt::join(names, ", "));
}

void addRulesOf(const FeatureModel::Group& group, const FeatureModel& model, std::vector<Rule>& rules) {
    const std::string owner = group.parent ? model.names[*group.parent] : "";
    const auto withParent = [&](Expr condition) {
        return group.parent ? written(Op::Implies, {featureAt(*group.parent, Location::Nowhere), condition},
                                      Location::Nowhere)
                            : condition;
    };
    Exprs children;
    for (const std::size_t child : group.children) {
        children.push_back(featureAt(child, Location::Nowhere));
        if (group.least != group.children.size()) continue;
        rules.push_back(
            {withParent(children.back()), model.declarations[child].where,
             model.names[child] + (group.parent ? " is mandatory under " + owner : " is the root")});
    }
    std::optional<Totalizer> counter;
    const auto add = [&](Expr condition, std::string_view demand, std::size_t count) {
        rules.push_back({counter ? counter->withLemmas(condition) : condition,
                         model.declarations[group.parent.value_or(0)].where,
                         fmt::format("{} {} {} of {}", owner, demand, count, listOf(group.children, model))});
    };
    const bool hasLeast = group.least > 0 && group.least != children.size();
    const bool hasMost = group.most < children.size();
    const bool isPlain =
        group.least <= 1 &&
        (!hasMost || (group.most == 1 && children.size() <= tuning::counting::mostAlternativesInPairs));
    if (!isPlain && !children.empty() && (hasLeast || hasMost))
        counter.emplace(children, std::max(hasLeast ? group.least : 0, hasMost ? group.most + 1 : 0));
    if (hasLeast) {
        const Expr plain = group.least > children.size() ? written(Op::False, {}, Location::Nowhere)
                                                         : written(Op::Or, children, Location::Nowhere);
        add(withParent(counter && group.least <= children.size() ? counter->isAtLeast(group.least) : plain),
            "needs at least", group.least);
    }
    // No child is on without the parent.
    if (hasMost)
        add(counter ? counter->isAtMost(group.most) : noTwoOf(children), "allows at most", group.most);
}

Expr withNames(Expr condition, const FeatureModel& model) {
    if (!condition.is(Op::Name))
        return mapWritten(condition, [&](Expr operand) { return withNames(operand, model); });
    const std::size_t position = condition.featureIndex();
    const std::string& name = model.names[position];
    return writtenName(name.empty() ? std::to_string(position + 1) : quotedName(name), Location::Nowhere);
}

}  // namespace

std::vector<Rule> rulesOf(const FeatureModel& model) {
    std::vector<Rule> rules;
    for (std::size_t child = 0; child < model.names.size(); ++child) {
        const FeatureModel::Declaration& declaration = model.declarations[child];
        if (!declaration.parent) continue;
        rules.push_back(
            {written(Op::Implies,
                     {featureAt(child, Location::Nowhere), featureAt(*declaration.parent, Location::Nowhere)},
                     Location::Nowhere),
             declaration.where,
             fmt::format("{} needs its parent {}", model.names[child], model.names[*declaration.parent])});
    }
    for (const FeatureModel::Group& group : model.groups) addRulesOf(group, model, rules);
    rules.insert(rules.end(), model.constraints.begin(), model.constraints.end());
    return rules;
}

std::vector<std::size_t> positionsReadBy(const Rule& rule) {
    std::vector<std::size_t> positions;
    ExprSet seen;
    visitOnce(rule.condition, seen, [&](Expr node) {
        if (node.is(Op::Name)) positions.push_back(node.featureIndex());
    });
    return positions;
}

std::string inWords(const Rule& rule, const FeatureModel& model) {
    std::string text = rule.text;
    if (text.empty())
        text = rule.condition.size() == 0 && rule.condition.is(Op::Or)
                   ? "FALSE"
                   : toString(withNames(rule.condition, model));
    return (rule.where == Location::Nowhere ? "" : describe(rule.where) + ": ") + onOneLine(text);
}

}  // namespace fsmv
