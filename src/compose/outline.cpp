#include "compose/outline.h"

#include <fmt/core.h>

#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

std::pair<Location, Location> placesOf(Expr choice, const CaseBranch& branch) {
    return {choice->where, branch.guard ? branch.guard->where : Location::Nowhere};
}

std::string inWords(const Item& clause) {
    const std::string condition = clause.extra ? fmt::format("IF {} THEN ", abbreviated(clause.extra)) : "";
    return fmt::format("{}{} {} {}", condition, keywordOf(clause.section),
                       clause.name ? toString(clause.name) + " :=" : toString(clause.place),
                       abbreviated(clause.value));
}

}  // namespace

Outline::Outline(const Program& program) {
    addBranches(program.modules);
    addBranches(program.additions);
    for (const FeatureBlock& feature : program.features) {
        addBranches(feature.introduced);
        addBranches(feature.changed);
        for (const Module& fragment : feature.introduced) {
            for (const Item& item : fragment.items) {
                if (declaresName(item.section)) introducers_.emplace(item.where, feature.name);
            }
        }
        for (const Module& fragment : feature.changed) {
            for (const Item& clause : fragment.items) {
                if (clause.section != Section::Extend)
                    clauses_.emplace(clause.where,
                                     Clause{clause.where, clause.section, feature.name, inWords(clause)});
            }
        }
    }
}

void Outline::addBranches(const std::vector<Module>& modules) {
    const auto add = [this](Expr node) {
        if (isComparison(node->op) || node.is(Op::In)) comparisons_.emplace(node->where, abbreviated(node));
        if (!isAnyOf(node->op, Op::Case, Op::Conditional)) return;
        for (const CaseBranch& branch : branchesOf(node)) {
            branches_.emplace(placesOf(node, branch),
                              fmt::format("{} : {}", branch.guard ? abbreviated(branch.guard) : "...",
                                          abbreviated(branch.value)));
        }
    };
    ExprSet seen;
    for (const Module& module : modules) {
        for (const Item& item : module.items) {
            for (const Expr part : {item.value, item.extra}) visitOnce(part, seen, add);
        }
    }
}

const std::string* Outline::textOf(Expr choice, const CaseBranch& branch) const {
    const auto found = branches_.find(placesOf(choice, branch));
    return found == branches_.end() ? nullptr : &found->second;
}

const Outline::Clause* Outline::clauseBehind(Expr guard) const {
    if (!guard) return nullptr;
    for (const Expr part : guard.is(Op::And) ? guard->operands : std::span(&guard, 1)) {
        if (const Clause* clause = part.is(Op::Member) ? clauseAt(part->where) : nullptr) return clause;
    }
    return nullptr;
}

const std::string* Outline::comparisonAt(Location where) const {
    const auto found = comparisons_.find(where);
    return found == comparisons_.end() ? nullptr : &found->second;
}

const std::string* Outline::introducerOf(Location where) const {
    const auto found = introducers_.find(where);
    return found == introducers_.end() ? nullptr : &found->second;
}

const Outline::Clause* Outline::clauseAt(Location where) const {
    const auto found = clauses_.find(where);
    return found == clauses_.end() ? nullptr : &found->second;
}

}  // namespace fsmv
