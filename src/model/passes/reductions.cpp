#include "model/passes/reductions.h"

#include "model/terms/build.h"

namespace fsmv {

Model freezeUnchanging(Model model) {
    ExprSet unchanging;
    std::erase_if(model.assignments, [&](const Assignment& assignment) {
        return assignment.timing == Timing::Next && assignment.value == assignment.variable &&
               unchanging.insert(assignment.variable).second;
    });
    for (Variable& variable : model.variables) {
        if (unchanging.contains(variable.ref)) variable.role = Role::Frozen;
    }
    return model;
}

Model inlineDetermined(Model model, std::vector<std::pair<Expr, Expr>>& definitions) {
    ExprMap<Expr> determined;
    std::erase_if(model.assignments, [&](const Assignment& assignment) {
        return assignment.timing == Timing::Always && !assignment.value->type.isSet &&
               determined.emplace(assignment.variable, assignment.value).second;
    });
    if (determined.empty()) return model;
    ExprMap<Expr> memo;
    const std::function<Expr(Expr)> expand = [&](Expr expr) -> Expr {
        return memoised(memo, expr, [&] {
            return determined.contains(expr) ? expand(determined.at(expr)) : mapOperands(expr, expand);
        });
    };
    std::erase_if(model.variables, [&](const Variable& variable) {
        if (determined.contains(variable.ref)) definitions.emplace_back(variable.ref, expand(variable.ref));
        return determined.contains(variable.ref);
    });
    return mapExpressions(std::move(model), expand);
}

}  // namespace fsmv
