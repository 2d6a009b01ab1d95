#include <fmt/format.h>

#include "syntax/encoding.h"
#include "syntax/expr_printer.h"
#include "tuning.h"
#include "variants/description.h"
#include "variants/feature_models/feature_model.h"

namespace fsmv {
namespace {

Expr atLeast(std::size_t count, const Exprs& operands) {
    if (count == 1) return written(Op::Or, operands, Location::Nowhere);
    if (count > operands.size()) return written(Op::False, {}, Location::Nowhere);
    // Entry `n` says whether that many of the operands so far are true.
    Exprs reached{written(Op::True, {}, Location::Nowhere)};
    for (const Expr operand : operands) {
        for (std::size_t n = std::min(reached.size(), count); n > 0; --n) {
            const Expr now =
                n == 1 ? operand : written(Op::And, {reached[n - 1], operand}, Location::Nowhere);
            if (n == reached.size()) {
                reached.push_back(now);
            } else {
                reached[n] = written(Op::Or, {reached[n], now}, Location::Nowhere);
            }
        }
    }
    return reached.back();
}

Expr atMost(std::size_t count, const Exprs& operands) {
    if (count != 1) return written(Op::Not, {atLeast(count + 1, operands)}, Location::Nowhere);
    if (operands.size() > tuning::counting::mostAlternativesInPairs)
        return atMostOne(operands, Location::Nowhere);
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
    const auto add = [&](Expr condition, std::string_view demand, std::size_t count) {
        rules.push_back({condition, model.declarations[group.parent.value_or(0)].where,
                         fmt::format("{} {} {} of {}", owner, demand, count, listOf(group.children, model))});
    };
    if (group.least > 0 && group.least != children.size())
        add(withParent(atLeast(group.least, children)), "needs at least", group.least);
    // No child is on without the parent.
    if (group.most < children.size()) add(atMost(group.most, children), "allows at most", group.most);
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

std::string inWords(const Rule& rule, const FeatureModel& model) {
    std::string text = rule.text;
    if (text.empty())
        text = rule.condition.size() == 0 && rule.condition.is(Op::Or)
                   ? "FALSE"
                   : toString(withNames(rule.condition, model));
    return (rule.where == Location::Nowhere ? "" : describe(rule.where) + ": ") + onOneLine(text);
}

}  // namespace fsmv
