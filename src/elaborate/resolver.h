// Expressions as written in an instance, turned into flat, typed ones.
#pragma once

#include "compose/instances/hierarchy.h"
#include "model/terms/build.h"

namespace fsmv {

class Resolver {
public:
    /// `featureIndices` has the full name of each feature variable.
    Resolver(Hierarchy& hierarchy, std::unordered_map<std::string, std::size_t> featureIndices);

    [[nodiscard]] Expr resolve(Expr expr, const Instance& scope);
    /// Refuses anything but a boolean; `role` names what the expression is for.
    [[nodiscard]] Expr resolveCondition(Expr expr, const Instance& scope, std::string_view role);
    /// The condition that each value of the flat `part` is one of `whole`.
    Expr subset(Expr part, Expr whole, Location where);
    Expr valueOf(const std::string& fullName);
    /// Makes a parameter of a FROZENVAR that nothing has read yet. Refuses any other name.
    const Variable& declareParameter(const std::string& fullName, Location where, std::size_t firstIndex);

    /// Nowhere if `path` names nothing that is declared.
    [[nodiscard]] Location declarationOf(Expr path, const Instance& scope);

    /// The declaration behind an `Op::Variable` node.
    [[nodiscard]] const Variable& variable(Expr ref) const { return variables_.at(ref); }
    /// The input that chooses the running process, in a model with processes.
    [[nodiscard]] const std::optional<Variable>& scheduler() const { return scheduler_; }
    [[nodiscard]] Expr isRunning(std::size_t process) const;

private:
    [[nodiscard]] Expr runningProcess() const;
    Expr resolvePath(Expr path, const Instance& scope);
    Expr resolveCase(Expr expr, const Instance& scope);
    Expr resolveOperator(Expr expr, const Instance& scope);
    /// Of the temporal operator at `owner`. Those that read parameters are checked once the variants are
    /// known.
    Expr resolveBounds(Expr range, const Instance& scope, Location owner);
    Expr resolveWordConstant(Expr expr, const Instance& scope);
    Expr constantIfPossible(Expr value);
    std::int64_t constantInteger(Expr expr, const Instance& scope);
    Expr computeValue(const std::string& fullName, const Entity& entity);
    Expr declareVariable(const std::string& name, Expr type, const Entity& entity, std::size_t copies);
    Variable scalarVariable(const std::string& name, Expr type, const Entity& entity);

    Hierarchy& hierarchy_;
    std::unordered_map<std::string, std::size_t> featureIndices_;
    ExprMap<Variable> variables_;
    std::optional<Variable> scheduler_;
    Substitution folding_;
    std::vector<std::string> resolving_;
    unsigned depth_ = 0;
};

}  // namespace fsmv
