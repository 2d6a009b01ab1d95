#include "compose/changes/constraint_changes.h"

#include <algorithm>

#include "compose/instances/paths.h"

namespace fsmv {
namespace {

Section kindOf(const Item& clause) {
    return *sectionSpelt(clause.place->text);
}

}  // namespace

void ConstraintChanges::finish() {
    for (const Instance& instance : drafts_.instances()) {
        const Clauses clauses = imposed_[&instance];
        std::deque<Item>& items = drafts_.itemsOf(instance);
        for (Item& item : items) {
            if (!isConstraint(item.section)) continue;
            const auto first = std::ranges::lower_bound(clauses, item.era, {}, &Item::era);
            const bool gives = !clauses.empty() && !selectsVariants(item, {}, instance);
            rewrite(item, {}, gives ? Clauses(first, clauses.end()) : Clauses(), instance);
        }
        for (std::size_t position = 0; position < clauses.size(); ++position) {
            const Item& clause = *clauses[position];
            Item& constraint = items.emplace_back(Item{
                .section = kindOf(clause), .where = clause.where, .value = clause.value, .era = clause.era});
            const bool gives = !selectsVariants(constraint, clause.extra, instance);
            rewrite(constraint, clause.extra, gives ? clauses.subspan(position + 1) : Clauses(), instance);
        }
    }
}

/// The constraint applies where its features are on and its `condition` holds, unless it is overridden.
void ConstraintChanges::rewrite(Item& constraint, Expr condition, Clauses overriding,
                                const Instance& instance) {
    const Site site{&instance, constraint.era, constraint.section};
    Exprs premises{guardFor(erasOf(constraint.era, instance), features_),
                   condition ? treatments_.apply(condition, site) : Expr{}};
    for (const Item* clause : overriding) {
        if (kindOf(*clause) == constraint.section)
            premises.push_back(written(Op::Not, {conditionOf(*clause, instance)}, clause->where));
    }
    constraint.value = treatments_.apply(constraint.value, site);
    if (constraint.extra) constraint.extra = treatments_.apply(constraint.extra, site);
    const Op joint = constraint.section == Section::Compassion ? Op::And : Op::Implies;
    if (const Expr premise = writtenAnd(premises))
        constraint.value = written(joint, {premise, constraint.value}, constraint.value->where);
}

Expr ConstraintChanges::conditionOf(const Item& clause, const Instance& instance) {
    return treatments_.apply(writtenAnd({guardFor({clause.era}, features_), clause.extra}),
                             {&instance, clause.era, kindOf(clause)});
}

/// Which variants are valid is not a module's behaviour, so no IMPOSE changes it.
bool ConstraintChanges::selectsVariants(const Item& constraint, Expr condition, const Instance& instance) {
    if (constraint.section != Section::Init && constraint.section != Section::Invar) return false;
    bool readsFeature = constraint.era > 0;
    bool readsState = false;
    drafts_.scopes().forEachRead(
        writtenAnd({condition, constraint.value}), instance,
        [&](Expr path, const Instance& scope, const Entity* entity, bool) {
            const bool isFeature = (path.is(Op::Member) && drafts_.readsFeature(path, scope)) ||
                                   (entity != nullptr &&
                                    std::ranges::count(parameters_, drafts_.hierarchy().fullName(path, scope),
                                                       &ParameterName::name) > 0);
            readsFeature = readsFeature || isFeature;
            readsState = readsState || (entity != nullptr && !isFeature);
        });
    return readsFeature && !readsState;
}

}  // namespace fsmv
