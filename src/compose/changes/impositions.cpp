#include "compose/changes/impositions.h"

#include <boost/range/adaptor/reversed.hpp>
#include <fmt/core.h>

#include <algorithm>

#include "compose/changes/free_values.h"
#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

bool haveSameTiming(Expr a, Expr b) {
    return a.is(Op::Next) == b.is(Op::Next) && a.is(Op::Init) == b.is(Op::Init);
}

/// Flattening would refuse it too, but cannot know of the features.
void refuseSecond(const Slot& first, const Slot& second) {
    const bool isSameProcess = !first.target.is(Op::Next) || first.home->process == second.home->process;
    if (!haveSameTiming(first.target, second.target) || !isSameProcess || first.item->era == second.item->era)
        return;
    const auto [older, newer] = first.item->era < second.item->era ? std::pair(first.item, second.item)
                                                                   : std::pair(second.item, first.item);
    throw InputError(newer->where, fmt::format("`{}` is assigned twice", first.variable->key()),
                     fmt::format("it is also assigned at {}; to override that, use IMPOSE under CHANGE",
                                 describe(older->where)));
}

void addOverride(Slot& slot, const Branch& branch, const Item& clause) {
    const Instance& writer = *branch.site.instance;
    const bool isRepeated = !slot.overrides.empty() && slot.overrides.back().site.instance != &writer &&
                            slot.overrides.back().site.instance->module == writer.module &&
                            slot.overrides.back().site.era == clause.era;
    if (isRepeated) {
        throw InputError(clause.where, fmt::format("`{}` is assigned twice", slot.variable->key()),
                         fmt::format("the instances `{}` and `{}` both impose on it",
                                     nameOf(*slot.overrides.back().site.instance), nameOf(writer)));
    }
    slot.overrides.push_back(branch);
}

}  // namespace

Impositions::Impositions(Drafts& drafts, Treatments& treatments, const std::vector<FeatureBlock>& features)
    : drafts_(drafts), treatments_(treatments), features_(features) {
    for (const Instance& instance : drafts.instances()) {
        for (const Item& item : instance.module->items) {
            if (item.section == Section::Assign) addAssignment(item, instance);
        }
    }
}

std::vector<AssignedElement> Impositions::elementsOf(const Item& item, const Instance& scope) {
    Scopes& scopes = drafts_.scopes();
    const Expr name = assignedName(item.name);
    const bool isFromFeature = !erasOf(item.era, scope).empty();
    for (Expr part = name; part.is(Op::Index) && isFromFeature; part = part[0]) {
        if (!scopes.constantOf(part[1], scope))
            throw InputError(part[1]->where, "an index on the left of an assignment must be constant");
    }
    std::vector<const Entity*> parameters;
    std::vector<AssignedElement> elements = assignedElements(item, scope, scopes, &parameters);
    for (const Entity* parameter : parameters) treatments_.pin(*parameter);
    return elements;
}

void Impositions::addAssignment(const Item& item, const Instance& scope) {
    for (const auto& [target, value, variable] : elementsOf(item, scope)) {
        Slot& slot = slots_.emplace_back(Slot{.home = &scope, .target = target, .item = &item});
        if (variable && variable->is(Entity::Sort::Variable)) {
            slot.variable = variable;
            slot.introducedBy = without(erasOf(item.era, scope), erasOf(*variable->entity));
            for (const Slot* other : slotsOf_[variable->key()]) refuseSecond(*other, slot);
            slotsOf_[variable->key()].push_back(&slot);
        }
        const Site site{&scope, item.era, Section::Assign, variable ? variable->key() : ""};
        const Branch branch{site, guardFor(slot.introducedBy, features_), value};
        if (slot.introducedBy.empty()) {
            slot.old = branch;
        } else {
            slot.overrides.push_back(branch);
        }
    }
}

void Impositions::add(const Item& clause, const Instance& writer) {
    for (const AssignedElement& element : elementsOf(clause, writer)) {
        const std::optional<Referent>& variable = element.variable;
        const bool isDeclared =
            variable && (variable->is(Entity::Sort::Variable) || variable->is(Entity::Sort::Define));
        Eras needed = isDeclared ? without(erasOf(0, writer), erasOf(*variable->entity)) : Eras{};
        needed.insert(clause.era);
        const bool isDefinition = isDeclared && variable->is(Entity::Sort::Define) &&
                                  variable->indices.empty() && element.target == assignedName(element.target);
        const Branch branch{{&writer, clause.era, isDefinition ? Section::Define : Section::Assign,
                             variable ? variable->key() : ""},
                            writtenAnd({guardFor(needed, features_, &clause), clause.extra}),
                            element.value};
        if (isDefinition) {
            requireOlder(itemOf(*variable->entity), *variable->entity->scope, clause, writer);
            definitions_[variable->entity].push_back(branch);
            treatments_.noteOverride(*variable->entity, branch);
            continue;
        }
        const auto [old, fallback] = oldAssignments(element, writer, clause.era);
        if (old != nullptr) requireOlder(*old->item, *old->home, clause, writer);
        Slot& slot = old != nullptr ? *old : newSlot(clause, element, writer);
        const Eras introducing = without(slot.introducedBy, needed);
        if (fallback == nullptr || introducing.empty()) {
            addOverride(slot, branch, clause);
            continue;
        }
        const Expr isThere = guardFor(introducing, features_);
        const Expr isAbsent = written(Op::Not, {isThere}, clause.where);
        addOverride(slot, {branch.site, writtenAnd({branch.guard, isThere}), branch.value}, clause);
        addOverride(*fallback, {branch.site, writtenAnd({branch.guard, isAbsent}), branch.value}, clause);
    }
}

// With processes, a variable can have one `next` for each. The writer's own comes first, and then that of a
// process which the target names.
Impositions::Candidates Impositions::oldAssignments(const AssignedElement& element, const Instance& writer,
                                                    Era era) {
    if (!element.variable || !slotsOf_.contains(element.variable->key())) return {};
    const Instance& owner = *element.variable->entity->scope;
    Slot* own = nullptr;
    Slot* named = nullptr;
    for (Slot* slot : slotsOf_.at(element.variable->key())) {
        if (!haveSameTiming(slot->target, element.target)) continue;
        // If another feature decided whose turn this clause takes, it would do so while it is off, too.
        const bool isOwners = slot->item->section == Section::Assign && slot->introducedBy.empty() &&
                              slot->home->process == owner.process;
        if (!element.target.is(Op::Next) || slot->home->process == writer.process) {
            own = slot;
        } else if (isOwners && isWithin(owner, writer) && slot->item->era <= era) {
            named = slot;
        }
    }
    if (own == nullptr || (named != nullptr && own->item->era > era)) return {named};
    return {own, named};
}

Slot& Impositions::newSlot(const Item& clause, const AssignedElement& element, const Instance& writer) {
    Slot& slot = slots_.emplace_back(Slot{.home = &writer, .target = element.target, .item = &clause});
    const Branch unchanged{{&writer, clause.era, Section::Assign}, {}, assignedName(element.target)};
    if (!element.variable || !element.variable->is(Entity::Sort::Variable)) {
        slot.old = unchanged;
        return slot;
    }
    slot.variable = element.variable;
    slotsOf_[slot.variable->key()].push_back(&slot);
    if (element.target.is(Op::Next) && itemOf(*slot.variable->entity).era == clause.era) {
        slot.old = unchanged;
        slot.old->site.subject = slot.variable->key();
    }
    return slot;
}

void Impositions::requireOlder(const Item& old, const Instance& home, const Item& clause,
                               const Instance& writer) const {
    const Eras needed = without(erasOf(old.era, home), erasOf(0, writer));
    if (needed.empty() || *needed.rbegin() <= clause.era) return;
    const std::string& later = features_.at(*needed.rbegin() - 1).name;
    const std::string& earlier = features_.at(clause.era - 1).name;
    throw InputError(old.where, fmt::format("`{}` is assigned twice", keyOf(assignedName(old.name))),
                     fmt::format("the features are in the wrong order: {} overrides it at {}, before {} "
                                 "introduces it; give {} before {}",
                                 earlier, describe(clause.where), later, later, earlier));
}

std::vector<CaseBranch> Impositions::overriding(const std::vector<Branch>& branches, const Instance& home) {
    std::vector<CaseBranch> treated;
    for (const Branch& branch : boost::adaptors::reverse(branches)) {
        const auto here = [&](Expr expr) {
            return drafts_.moved(treatments_.apply(expr, branch.site), *branch.site.instance, home);
        };
        treated.push_back({here(branch.guard), here(branch.value)});
    }
    return treated;
}

void Impositions::finish(const Extensions& extensions) {
    rewriteDefinitions();
    rewriteAssignments(extensions);
}

void Impositions::rewriteDefinitions() {
    Hierarchy& hierarchy = drafts_.hierarchy();
    for (const std::string& name : hierarchy.definesInOrder()) {
        const Entity& entity = *hierarchy.find(name);
        Expr value = treatments_.apply(entity.expr, siteOf(entity, hierarchy));
        if (const auto imposed = definitions_.find(&entity); imposed != definitions_.end()) {
            value = writtenCase(overriding(imposed->second, *entity.scope), fitForCase(value, entity),
                                imposed->second.front().value->where);
        }
        drafts_.draftOf(entity).value = value;
    }
}

/// NuSMV takes a list of elements only as the whole text of a DEFINE.
Expr Impositions::fitForCase(Expr value, const Entity& definition) {
    if (!value.is(Op::Array)) return value;
    const Expr name =
        drafts_.newName(*definition.scope, keyOf(itemOf(definition).name) + "_before", value->where);
    drafts_.itemsOf(*definition.scope).push_back({Section::Define, definition.where, name, value});
    return name;
}

void Impositions::rewriteAssignments(const Extensions& extensions) {
    for (const Instance& instance : drafts_.instances())
        std::erase_if(drafts_.itemsOf(instance),
                      [](const Item& item) { return item.section == Section::Assign; });
    FreeValues freeValues(drafts_, extensions, features_, [this](const Slot& slot, const Instance& host) {
        return overriding(slot.overrides, host);
    });
    for (auto first = slots_.begin(); first != slots_.end();) {
        const auto last = std::find_if(first, slots_.end(), [&](const Slot& slot) {
            return slot.item != first->item || slot.home != first->home;
        });
        std::vector<Item> items;
        bool isAsWritten = true;
        for (; first != last; ++first) {
            const Slot& slot = *first;
            if (!slot.old) {
                freeValues.add(slot, slotsOf_.at(slot.variable->key()));
                isAsWritten = false;
                continue;
            }
            const Expr old = treatments_.apply(slot.old->value, slot.old->site);
            const Location where = slot.overrides.empty() ? old->where : slot.overrides.front().value->where;
            const Expr value = writtenCase(overriding(slot.overrides, *slot.home), old, where);
            items.push_back({Section::Assign, slot.item->where, slot.target, value});
            isAsWritten = isAsWritten && value == slot.old->value;
        }
        const Slot& done = *std::prev(last);
        if (isAsWritten) items = {*done.item};
        std::ranges::move(items, std::back_inserter(drafts_.itemsOf(*done.home)));
    }
}

}  // namespace fsmv
