#include "logic/order/variable_order.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "logic/order/arrangement.h"
#include "logic/order/disjoint_sets.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "model/terms/codes.h"
#include "syntax/cases.h"
#include "tuning.h"

namespace fsmv {
namespace {

using Groups = std::vector<std::vector<Variable>>;
using Members = std::vector<std::size_t>;

/// Unites the wide variables that are added, compared or assigned to each other.
class DataFlow {
public:
    explicit DataFlow(const Model& model) {
        for (const Variable& variable : model.variables) {
            if (variable.values.empty() && bitsOf(variable) >= tuning::order::narrowestInterleaved)
                wide_.insert(variable.ref);
        }
        if (wide_.size() < 2) return;
        model.visitNodes([this](Expr node) {
            for (const Expr operand : node->operands.first(isShift(node->op) ? 1 : node.size())) {
                if (operand->type.kind != Kind::Boolean) unite(node, operand);
            }
        });
        for (const Assignment& assignment : model.assignments) unite(assignment.variable, assignment.value);
    }

    Expr leaderOf(Expr node) { return sets_.leaderOf(node); }

private:
    void unite(Expr node, Expr source) {
        if (!wide_.contains(source) || (node.is(Op::Variable) && !wide_.contains(node))) return;
        wide_.insert(node);
        sets_.unite(source, node);
    }

    /// The wide variables, and the terms that they flow into.
    ExprSet wide_;
    DisjointSets<Expr> sets_;
};

/// `next(x) = e` or the like, as a TRANS has it in place of an assignment.
bool isStepOfVariable(Expr term) {
    return isAnyOf(term->op, Op::Equal, Op::In, Op::Iff) && term[0].is(Op::Next) &&
           term[0][0].is(Op::Variable);
}

bool keepsValue(Expr term) {
    return isStepOfVariable(term) && term[0][0] == term[1];
}

class BondList {
public:
    void add(const Members& members, double strength = 1) {
        if (members.size() < 2 || members.size() > tuning::order::largestBond) return;
        const auto others = static_cast<double>(members.size()) - 1;
        Tally& tally = tallies_[members];
        tally.weight += strength / (others * others);
        ++tally.count;
    }

    /// A term that many others repeat costs the BDDs little more than one.
    [[nodiscard]] std::vector<Bond> merged() const {
        std::vector<Bond> bonds;
        for (const auto& [members, tally] : tallies_)
            bonds.push_back({members, tally.weight / std::sqrt(tally.count)});
        return bonds;
    }

private:
    struct Tally {
        double weight = 0;
        int count = 0;
    };

    std::map<Members, Tally> tallies_;
};

class Orderer {
public:
    explicit Orderer(const Model& model) : steps_(model) {
        std::erase_if(steps_.assignments,
                      [](const Assignment& assignment) { return assignment.timing == Timing::Init; });
        std::erase_if(steps_.constraints,
                      [](const Constraint& constraint) { return constraint.section == Section::Init; });
        // A projection on a few features is small in any order, and must not pull them from their places.
        ExprSet selecting;
        for (const Constraint& constraint : steps_.constraints) {
            if (selectsVariants(constraint))
                std::ranges::copy(variablesIn(constraint.condition),
                                  std::inserter(selecting, selecting.end()));
        }
        if (selecting.size() <= tuning::order::largestBond)
            std::erase_if(steps_.constraints, selectsVariants);
        DataFlow flow(model);
        ExprMap<std::size_t> byLeader;
        for (const Variable& variable : model.variables) {
            const std::size_t group =
                byLeader.emplace(flow.leaderOf(variable.ref), groups_.size()).first->second;
            groups_.resize(byLeader.size());
            groups_[group].push_back(variable);
            groupOf_.emplace(variable.ref, group);
        }
        isHub_.resize(groups_.size());
    }

    Groups run() {
        Members order = findHubs();
        const std::size_t hubCount = order.size();
        for (const std::size_t hub : order) isHub_[hub] = true;
        const std::vector<Bond> bonds = findBonds();
        Members declared(groups_.size());
        std::iota(declared.begin(), declared.end(), 0);
        const Members fromUse = arrange(inOrderOfUse(), bonds);
        const Members fromText = arrange(declared, bonds);
        const bool textIsBetter =
            totalSpan(fromText, bonds) < tuning::order::spanForTextOrder * totalSpan(fromUse, bonds);
        std::ranges::copy_if(improvedLocally(textIsBetter ? fromText : fromUse, bonds),
                             std::back_inserter(order), [this](std::size_t group) { return !isHub_[group]; });
        if (hubCount > 0) raiseFeaturesOfHubs(std::span(order).subspan(hubCount), bonds);
        Groups ordered;
        for (const std::size_t group : order) ordered.push_back(groups_[group]);
        return ordered;
    }

private:
    [[nodiscard]] bool isFeature(std::size_t group) const {
        return groups_[group].front().role == Role::Feature;
    }

    /// Bonds leave the hubs out, so nothing else would draw a feature that only they read towards them.
    void raiseFeaturesOfHubs(std::span<std::size_t> belowHubs, const std::vector<Bond>& bonds) const {
        std::vector<bool> meetsState(groups_.size());
        for (const Bond& bond : bonds) {
            if (std::ranges::all_of(bond.members, [this](std::size_t group) { return isFeature(group); }))
                continue;
            for (const std::size_t member : bond.members) meetsState[member] = true;
        }
        std::stable_partition(belowHubs.begin(), belowHubs.end(),
                              [&](std::size_t group) { return isFeature(group) && !meetsState[group]; });
    }

    [[nodiscard]] Members inOrderOfUse() const {
        Members order;
        std::vector<bool> placed(groups_.size());
        const auto place = [&](std::size_t group) {
            if (!placed[group]) order.push_back(group);
            placed[group] = true;
        };
        steps_.visitNodes([&](Expr node) {
            if (node.is(Op::Variable)) place(groupOf_.at(node));
        });
        for (std::size_t group = 0; group < groups_.size(); ++group) place(group);
        return order;
    }

    /// The groups that each term reads, hubs aside. The list stops once it is too long for a bond.
    [[nodiscard]] ExprMap<Members> findSupports(const Model& model) const {
        ExprMap<Members> supports;
        model.visitNodes([&](Expr node) {
            Members support;
            if (node.is(Op::Variable) && !isHub_[groupOf_.at(node)]) support.push_back(groupOf_.at(node));
            for (const Expr operand : node) support = united(support, supports.at(operand));
            supports.emplace(node, std::move(support));
        });
        return supports;
    }

    /// The groups that are combined with others all over the model. They steer it, so they go to the top.
    [[nodiscard]] Members findHubs() const {
        // What many specifications happen to read steers nothing.
        const ExprMap<Members> supports = findSupports({{}, steps_.assignments, steps_.constraints});
        std::vector<std::size_t> meetings(groups_.size());
        for (const auto& [node, support] : supports) {
            for (const Expr operand : node) {
                const Members& own = supports.at(operand);
                if (own.size() > 2 || own.size() == support.size()) continue;
                for (const std::size_t group : own) ++meetings[group];
            }
        }
        Members hubs(groups_.size());
        std::iota(hubs.begin(), hubs.end(), 0);
        std::ranges::stable_sort(hubs, std::greater{}, [&](std::size_t group) { return meetings[group]; });
        if (hubs.empty()) return hubs;
        const std::size_t least = std::max({tuning::order::fewestHubMeetings,
                                            groups_.size() / tuning::order::variablesPerHubMeeting,
                                            tuning::order::hubLead * meetings[hubs[hubs.size() / 2]]});
        std::erase_if(hubs, [&](std::size_t group) { return meetings[group] < least; });
        if (hubs.size() > tuning::order::mostHubs) hubs.clear();
        return hubs;
    }

    /// One for each term that brings groups together, and the stronger the fewer they are.
    [[nodiscard]] std::vector<Bond> findBonds() const {
        const ExprMap<Members> supports = findSupports(steps_);
        BondList bonds;
        const auto bind = [&](Expr a, Expr b) {
            const Members both = united(supports.at(a), supports.at(b));
            if (both.size() > std::max(supports.at(a).size(), supports.at(b).size())) bonds.add(both);
        };
        const auto bindToSources = [&](Expr target, Expr value) {
            const Members& sources = supports.at(value);
            if (sources.size() > tuning::order::largestBond) return;
            for (const std::size_t source : sources)
                bonds.add(united(supports.at(target), {source}), 1 / static_cast<double>(sources.size()));
        };
        steps_.visitNodes([&](Expr node) {
            const std::vector<CaseBranch> branches =
                node.is(Op::Case) ? branchesOf(node) : std::vector<CaseBranch>();
            Exprs siblings;
            for (const CaseBranch& branch : branches) siblings.push_back(branch.guard);
            if (branches.empty()) std::ranges::remove_copy_if(node, std::back_inserter(siblings), keepsValue);
            for (std::size_t i = 1; i < siblings.size(); ++i) bind(siblings[i - 1], siblings[i]);
            for (const auto& [guard, value] : branches) bind(guard, value);
            if (isStepOfVariable(node)) bindToSources(node[0], node[1]);
        });
        for (const Assignment& assignment : steps_.assignments) {
            bind(assignment.variable, assignment.value);
            bindToSources(assignment.variable, assignment.value);
        }
        for (const Members& row : findRows()) bonds.add(row);
        for (const Members& gate : findGatekeepers(supports)) bonds.add(gate);
        return bonds.merged();
    }

    /// For each constant, the features that decide whether a variable gets that value, or what follows once
    /// it has. They never meet in a term, but the variants that get through depend on both.
    [[nodiscard]] std::vector<Members> findGatekeepers(const ExprMap<Members>& supports) const {
        ExprMap<std::size_t> places;
        std::vector<Members> gatekeepers;
        const auto note = [&](Expr constant, Expr term) {
            if (!isAnyOf(constant->op, Op::Symbol, Op::Integer) || !term.has(ReadsFeature)) return;
            Members features = supports.at(term);
            std::erase_if(features, [this](std::size_t group) { return !isFeature(group); });
            if (features.size() > 2) return;
            const std::size_t place = places.emplace(constant, places.size()).first->second;
            gatekeepers.resize(places.size());
            gatekeepers[place] = united(gatekeepers[place], features);
        };
        steps_.visitNodes([&](Expr node) {
            if (!node.is(Op::Case)) return;
            for (const auto& [guard, value] : branchesOf(node)) {
                note(value, guard);
                for (const Expr test : conjuncts(guard)) {
                    if (!test.is(Op::Equal)) continue;
                    note(test[1], guard);
                    note(test[1], value);
                }
            }
        });
        return gatekeepers;
    }

    /// Where a hub is an index, `a[3]` and `b[3]` never meet, but the assignments of both compare it with 3.
    /// A row has the groups that share such a comparison. Only a table counts: many rows of one length.
    [[nodiscard]] std::vector<Members> findRows() const {
        const auto hasManyValues = [this](const std::vector<Variable>& group) {
            return isHub_[groupOf_.at(group.front().ref)] &&
                   std::cmp_greater_equal(bitsOf(group.front()),
                                          std::bit_width(tuning::order::fewestRows - 1));
        };
        if (std::ranges::none_of(groups_, hasManyValues)) return {};
        std::vector<std::size_t> hubOfRow;
        const ExprMap<Members> rowsRead = findComparisons(hubOfRow);
        std::vector<Members> rows(hubOfRow.size());
        for (const Assignment& assignment : steps_.assignments) {
            const std::size_t group = groupOf_.at(assignment.variable);
            const Members& read = rowsRead.at(assignment.value);
            if (isHub_[group] || read.size() > tuning::order::largestBond) continue;
            for (const std::size_t row : read) rows[row] = united(rows[row], {group});
        }
        std::map<std::pair<std::size_t, std::size_t>, std::vector<Members>> byHubAndLength;
        for (std::size_t row = 0; row < rows.size(); ++row)
            byHubAndLength[{hubOfRow[row], rows[row].size()}].push_back(rows[row]);
        rows.clear();
        for (const auto& [key, table] : byHubAndLength) {
            if (table.size() >= tuning::order::fewestRows)
                rows.insert(rows.end(), table.begin(), table.end());
        }
        return rows;
    }

    /// The pairs of a hub and a constant that each term compares, as positions in `hubOfPair`.
    [[nodiscard]] ExprMap<Members> findComparisons(std::vector<std::size_t>& hubOfPair) const {
        ExprMap<std::map<std::size_t, std::size_t>> byConstantAndHub;
        ExprMap<Members> hubsRead;
        ExprMap<Members> pairsRead;
        steps_.visitNodes([&](Expr node) {
            Members& hubs = hubsRead[node];
            Members& pairs = pairsRead[node];
            if (node.is(Op::Variable) && isHub_[groupOf_.at(node)]) hubs.push_back(groupOf_.at(node));
            for (const Expr operand : node) {
                hubs = united(hubs, hubsRead.at(operand));
                pairs = united(pairs, pairsRead.at(operand));
            }
            if (!isAnyOf(node->op, Op::Equal, Op::In) || (!node[0].isConstant() && !node[1].isConstant()))
                return;
            for (const std::size_t hub : hubs) {
                const auto [pair, isNew] =
                    byConstantAndHub[node[node[0].isConstant() ? 0 : 1]].emplace(hub, hubOfPair.size());
                if (isNew) hubOfPair.push_back(hub);
                pairs = united(pairs, {pair->second});
            }
        });
        return pairsRead;
    }

    static Members united(const Members& a, const Members& b) {
        if (a.empty() || b.empty()) return a.empty() ? b : a;
        Members both;
        both.reserve(a.size() + b.size());
        std::ranges::set_union(a, b, std::back_inserter(both));
        both.resize(std::min(both.size(), tuning::order::largestBond + 1));
        return both;
    }

    Model steps_;
    Groups groups_;
    ExprMap<std::size_t> groupOf_;
    std::vector<bool> isHub_;
};

}  // namespace

Groups orderVariables(const Model& model) {
    Groups groups = Orderer(model).run();
    const auto rankOf = [](const std::vector<Variable>& group) { return group.front().rank; };
    Groups ranked;
    std::ranges::copy_if(groups, std::back_inserter(ranked), rankOf);
    std::ranges::sort(ranked, std::greater{}, rankOf);
    for (std::vector<Variable>& group : groups) {
        if (rankOf(group) == 0) continue;
        group = std::move(ranked.back());
        ranked.pop_back();
    }
    return groups;
}

std::vector<ParameterBit> orderParameterBits(const Model& model) {
    Groups groups;
    std::vector<Variable> wide;
    for (const Variable& variable : model.variables) {
        if (!isParameter(variable)) continue;
        if (bitsOf(variable) >= tuning::order::narrowestInterleaved) {
            wide.push_back(variable);
        } else {
            groups.push_back({variable});
        }
    }
    groups.push_back(wide);
    if (wide.size() > tuning::order::mostParametersAlwaysInterleaved) groups = orderVariables(model);
    std::vector<ParameterBit> order;
    for (const std::vector<Variable>& group : groups) {
        const auto first = std::ssize(order);
        for (const Variable& variable : group) {
            for (std::size_t bit = 0; isParameter(variable) && bit < variable.ref.featureWidth(); ++bit)
                order.push_back({variable, bit});
        }
        std::ranges::stable_sort(order.begin() + first, order.end(), std::greater{}, &ParameterBit::bit);
    }
    return order;
}

int bitsOf(const Variable& variable) {
    const Type type = variable.ref->type;
    if (type.kind == Kind::Boolean) return 1;
    if (type.isWord()) return type.width;
    const std::uint64_t largestCode =
        variable.values.empty() ? std::int64_t{type.high} - type.low : variable.values.size() - 1;
    return static_cast<int>(std::bit_width(largestCode));
}

int bitsOf(const Model& model) {
    int bits = 0;
    for (const Variable& variable : model.variables) bits += bitsOf(variable);
    return bits;
}

bool suits(const Model& model, const Model& cone) {
    if (bitsOf(cone) < tuning::search::nearlyAsLarge * bitsOf(model)) return false;
    const ExprSet variables = model.variableSet();
    return std::ranges::all_of(cone.variables,
                               [&](const Variable& each) { return variables.contains(each.ref); });
}

}  // namespace fsmv
