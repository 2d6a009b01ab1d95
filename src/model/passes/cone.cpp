#include "model/passes/reductions.h"

namespace fsmv {

Model coneOfInfluence(const Model& model) {
    ExprMap<Exprs> valuesOf;
    for (const Assignment& assignment : model.assignments)
        valuesOf[assignment.variable].push_back(assignment.value);
    Exprs open;
    Model cone{{}, {}, model.constraints, model.specs};
    cone.visitNodes([&](Expr node) {
        if (node.is(Op::Variable)) open.push_back(node);
    });
    ExprSet reached;
    while (!open.empty()) {
        const Expr next = open.back();
        open.pop_back();
        visitOnce(next, reached, [&](Expr node) {
            if (const auto values = valuesOf.find(node); values != valuesOf.end()) {
                open.insert(open.end(), values->second.begin(), values->second.end());
            }
        });
    }
    for (const Variable& variable : model.variables) {
        if (reached.contains(variable.ref)) cone.variables.push_back(variable);
    }
    for (const Assignment& assignment : model.assignments) {
        if (reached.contains(assignment.variable)) cone.assignments.push_back(assignment);
    }
    return cone;
}

Exprs variablesIn(Expr expr) {
    Exprs variables;
    ExprSet seen;
    visitOnce(expr, seen, [&](Expr node) {
        if (node.is(Op::Variable)) variables.push_back(node);
    });
    return variables;
}

}  // namespace fsmv
