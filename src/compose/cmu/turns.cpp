#include <algorithm>

#include "compose/cmu/conversion.h"
#include "compose/instances/paths.h"

namespace fsmv {
namespace {

using TurnVariables = std::unordered_map<const Instance*, Expr>;

Expr readingTurns(Expr expr, const Instance& scope, Hierarchy& hierarchy, const TurnVariables& variables) {
    const Entity* entity = isPath(expr) ? hierarchy.find(hierarchy.fullName(expr, scope)) : nullptr;
    if (entity != nullptr && entity->sort == Entity::Sort::Running)
        return written(expr->op, expr->operands, expr->where, variables.at(entity->scope)->text);
    return mapWritten(expr, [&](Expr operand) { return readingTurns(operand, scope, hierarchy, variables); });
}

}  // namespace

void makeTurnsPartOfState(Drafts& drafts) {
    Hierarchy& hierarchy = drafts.hierarchy();
    if (hierarchy.processes().size() == 1) return;
    const Instance& main = drafts.instances().front();
    const Location where = main.module->where;
    TurnVariables variables;
    Exprs turns;
    for (const Instance& instance : drafts.instances()) {
        if (instance.parent != nullptr && instance.process == instance.parent->process) continue;
        variables.emplace(&instance, drafts.newName(instance, "runs", where));
        turns.push_back(drafts.moved(variables.at(&instance), instance, main));
    }
    for (const Instance& instance : drafts.instances()) {
        std::deque<Item>& items = drafts.itemsOf(instance);
        for (Item& item : items) {
            // These speak of steps, where the two mean the same.
            if (!item.value || isFairness(item.section) ||
                isAnyOf(item.section, Section::LtlSpec, Section::InvarSpec, Section::PslSpec))
                continue;
            const Instance* context = item.extra ? hierarchy.instanceAt(item.extra, instance) : &instance;
            if (context != nullptr && (item.declaresInstance() || !declaresVariable(item.section)))
                item.value = readingTurns(item.value, *context, hierarchy, variables);
        }
        if (!variables.contains(&instance)) continue;
        const Expr runs = variables.at(&instance);
        items.push_back({.section = Section::Var,
                         .where = where,
                         .name = runs,
                         .value = written(Op::BooleanType, {}, where),
                         .comment = "this process takes the next step"});
        items.push_back({.section = Section::Trans,
                         .where = where,
                         .value = written(Op::Iff, {runs, writtenName("running", where)}, where)});
    }
    const Expr oneRuns =
        written(Op::Equal, {written(Op::Count, turns, where), writtenInteger(1, where)}, where);
    drafts.itemsOf(main).push_back({.section = Section::Invar, .where = where, .value = oneRuns});
}

void defineRunningWithoutProcesses(Program& program) {
    bool isRead = false;
    bool isDeclared = false;
    const auto scan = [&](const Module& module) {
        isDeclared = isDeclared || namesIn(module).contains("running");
        for (const Item& item : module.items) {
            isDeclared = isDeclared || (item.declaresInstance() && item.value.is(Op::Process));
            ExprSet seen;
            visitOnce(item.value, seen,
                      [&](Expr node) { isRead = isRead || (isPath(node) && node->text == "running"); });
        }
    };
    std::ranges::for_each(program.modules, scan);
    std::ranges::for_each(program.additions, scan);
    for (const FeatureBlock& feature : program.features) std::ranges::for_each(feature.introduced, scan);
    const auto main = std::ranges::find(program.modules, "main", &Module::name);
    if (!isRead || isDeclared || main == program.modules.end()) return;
    main->items.push_back({Section::Define, main->where, writtenName("running", main->where),
                           written(Op::True, {}, main->where)});
}

}  // namespace fsmv
