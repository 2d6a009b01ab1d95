#include <algorithm>

#include "compose/cmu/conversion.h"
#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

/// Which variables' next values each variable's next value is computed from. An array counts as one variable.
class Dependencies {
public:
    explicit Dependencies(Drafts& drafts) : scopes_(drafts.scopes()) {
        for (const Instance& instance : drafts.instances()) {
            for (const Item& item : instance.module->items) {
                const Entity* variable =
                    item.section == Section::Assign ? variableOf(item, instance) : nullptr;
                if (variable == nullptr || item.name.is(Op::Init)) continue;
                const auto note = [&](Expr, const Instance&, const Entity* read, bool isLater) {
                    if (read != nullptr && isLater) sources_[variable].push_back(read);
                };
                scopes_.forEachRead(item.value, instance, note, !item.name.is(Op::Next));
            }
        }
    }

    const Entity* variableOf(const Item& assignment, const Instance& scope) {
        const auto referent = scopes_.behindParameters(assignedName(assignment.name), scope);
        return referent && referent->is(Entity::Sort::Variable) ? referent->entity : nullptr;
    }

    bool dependsOnItself(const Entity* variable) {
        std::unordered_set<const Entity*> seen;
        for (std::vector<const Entity*> open{variable}; !open.empty();) {
            const Entity* reader = open.back();
            open.pop_back();
            std::ranges::copy_if(sources_[reader], std::back_inserter(open),
                                 [&](const Entity* source) { return seen.insert(source).second; });
        }
        return seen.contains(variable);
    }

private:
    Scopes& scopes_;
    std::unordered_map<const Entity*, std::vector<const Entity*>> sources_;
};

}  // namespace

void constrainCyclicSteps(Drafts& drafts) {
    Dependencies dependencies(drafts);
    const bool hasProcesses = drafts.hierarchy().processes().size() > 1;
    for (const Instance& instance : drafts.instances()) {
        std::vector<Item> constraints;
        std::deque<Item> items;
        for (Item& item : drafts.itemsOf(instance)) {
            const bool isStep = item.section == Section::Assign && item.name.is(Op::Next);
            const Entity* variable = isStep ? dependencies.variableOf(item, instance) : nullptr;
            if (variable == nullptr || !dependencies.dependsOnItself(variable)) {
                items.push_back(std::move(item));
                continue;
            }
            Expr condition = written(Op::In, {item.name, item.value}, item.where);
            if (hasProcesses) {
                // The assignment that is left holds the variable still while other processes run.
                condition = written(
                    Op::Implies, {drafts.isRunning(instance, instance, item.where), condition}, item.where);
                item.value = everyValue(elementType(variable->expr));
                if (!item.value)
                    throw InputError(item.where,
                                     "this assignment is circular, and its range must be of plain numbers");
                items.push_back(item);
            }
            constraints.push_back({Section::Trans, item.where, {}, condition});
        }
        const auto afterAssignments = std::ranges::find_if(items, [](const Item& item) {
            return item.section == Section::Justice || isSpecification(item.section);
        });
        items.insert(afterAssignments, constraints.begin(), constraints.end());
        drafts.itemsOf(instance) = std::move(items);
    }
}

}  // namespace fsmv
