#include "compose/changes/free_values.h"

#include <algorithm>

#include "compose/instances/paths.h"

namespace fsmv {

void FreeValues::add(const Slot& slot, const std::vector<Slot*>& rivals) {
    const bool hasProcesses = drafts_.hierarchy().processes().size() > 1;
    if (!hasProcesses || !slot.target.is(Op::Next)) return assign(slot, anyValue(slot));

    std::vector<const Slot*> steps;
    std::ranges::copy_if(rivals, std::back_inserter(steps),
                         [](const Slot* rival) { return rival->target.is(Op::Next); });
    const auto isRivalInOwnProcess = [&](const Slot* rival) {
        return rival != &slot && rival->home->process == slot.home->process;
    };
    const auto keepsValue = [](const Slot* rival) { return rival->old.has_value(); };
    // A second assignment in one process, or one beside `v := e`, stays an assignment for flattening to
    // refuse.
    const bool isDetermined =
        std::ranges::any_of(rivals, [](const Slot* rival) { return isPath(rival->target); });
    if (isDetermined || std::ranges::any_of(steps, keepsValue) ||
        std::ranges::any_of(steps, isRivalInOwnProcess))
        return assign(slot, slot.target[0]);
    if (std::ranges::all_of(steps, [](const Slot* rival) { return rival->introducedBy.empty(); }))
        return constrainWhileRunning({&slot});
    if (&slot == steps.front()) constrainWhileRunning(steps);
}

void FreeValues::assign(const Slot& slot, Expr otherwise) {
    const Expr value = writtenCase(overrides_(slot, *slot.home), otherwise, slot.target->where);
    drafts_.itemsOf(*slot.home).push_back({Section::Assign, slot.item->where, slot.target, value});
}

Expr FreeValues::anyValue(const Slot& slot) {
    const Entity& variable = *slot.variable->entity;
    if (const Expr values = extensions_.valuesOf(variable)) return values;
    const Expr type = elementType(variable.expr);
    if (const Expr values = everyValue(type)) return values;
    const Location where = slot.target->where;
    const Expr twin = drafts_.newName(*slot.home, keyOf(assignedName(slot.target)) + "_free", where);
    drafts_.itemsOf(*slot.home)
        .push_back({.section = Section::Var,
                    .where = where,
                    .name = twin,
                    .value = drafts_.moved(type, *variable.scope, *slot.home),
                    .comment = "any value of its type"});
    return slot.target.is(Op::Next) ? written(Op::Next, {twin}, where) : twin;
}

// An assignment would hold the variable still while other processes run. Only an INTRODUCEd one may do that.
void FreeValues::constrainWhileRunning(const std::vector<const Slot*>& slots) {
    const Slot& first = *slots.front();
    const Location where = first.target->where;
    const Instance* host = first.home;
    for (const Slot* slot : slots) host = &commonAncestor(*host, *slot->home);
    const Expr next = drafts_.moved(first.target, *first.home, *host);
    const Op takes = isWordType(elementType(first.variable->entity->expr)) ? Op::Equal : Op::In;
    std::vector<CaseBranch> branches;
    for (const Slot* slot : slots) {
        const Expr running = drafts_.isRunning(*slot->home, *host, where);
        for (const auto& [guard, value] : overrides_(*slot, *host))
            branches.push_back({writtenAnd({running, guard}), written(takes, {next, value}, value->where)});
    }
    for (const Slot* slot : slots) {
        if (!slot->introducedBy.empty())
            branches.push_back(
                {guardFor(slot->introducedBy, features_), written(Op::Equal, {next, next[0]}, where)});
    }
    drafts_.itemsOf(*host).push_back({.section = Section::Trans,
                                      .where = where,
                                      .value = writtenCase(branches, written(Op::True, {}, where), where),
                                      .assigns = next[0]});
}

}  // namespace fsmv
