// A flat, typed transition system, and the family that a composed program stands for.
#pragma once

#include <string>
#include <vector>

#include "syntax/module.h"

namespace fsmv {

/// A parameter has the role of a feature, with any number of values.
enum class Role : std::uint8_t { State, Frozen, Input, Feature };

struct Variable {
    Expr ref;  ///< its `Op::Variable` node, which has the name and the type
    Role role = Role::State;
    Exprs values{};  ///< of an enumeration
    /// The features that introduce it, as a condition; null for the base model.
    Expr presence{};
    /// Of a feature, its place from 1 in an order that a trial has found good; 0 if there was none.
    std::size_t rank = 0;

    [[nodiscard]] std::string_view name() const { return ref->text; }
};

enum class Timing : std::uint8_t { Init, Next, Always };

/// A branch of an assignment's case that features guard. It is only for readers of emitted files.
struct Override {
    Expr guard;
    Location where;
    Exprs features;
};

struct Assignment {
    Timing timing = Timing::Next;
    Expr variable;
    Expr value;
    Location where = Location::Nowhere;
    /// Merged from processes that read next values. NuSMV could call that circular, so it is printed as
    /// TRANS.
    bool asConstraint = false;
    /// The features that introduce the variable, as a condition; null for the base model.
    Expr presence{};
    std::vector<Override> overrides{};
};

struct Constraint {
    Section section = Section::Init;
    Expr condition;
    Expr response{};  ///< of a COMPASSION
    Location where = Location::Nowhere;
};

[[nodiscard]] inline bool readsOnlyFeatures(Expr condition) {
    return condition.has(ReadsFeature) && !condition.has(ReadsState | ReadsInput);
}

/// An INVAR that reads no state.
[[nodiscard]] bool selectsVariants(const Constraint& constraint);

struct Spec {
    std::string name;
    Section kind = Section::CtlSpec;
    Expr formula{};
    /// Written with inputs or `next`. Such an invariant speaks of steps, so a dead end cannot violate it.
    bool onSteps = false;
    std::string text{};  ///< as the user wrote it
    Location where = Location::Nowhere;
    bool isFromPsl = false;  ///< it was written in PSL, and is CTL or LTL now
    std::size_t number = 0;  ///< its place in the source, from 1
    /// The features that it belongs to, as a condition; null for the base model.
    Expr presence{};
    /// For PSL that has no formula: why.
    std::string refusal{};
};

struct Model {
    std::vector<Variable> variables{};
    std::vector<Assignment> assignments{};
    std::vector<Constraint> constraints{};
    std::vector<Spec> specs{};

    /// Whether the form alone shows that every path goes on for ever, and fairly.
    [[nodiscard]] bool alwaysContinues() const;
    [[nodiscard]] bool has(Section section) const;
    [[nodiscard]] ExprSet variableSet() const;
    [[nodiscard]] bool hasFeatures() const;
    /// Calls `visit` once on each node of the assignments, constraints and specifications.
    void visitNodes(const std::function<void(Expr)>& visit) const;
};

/// A feature, or one bit of a parameter's code.
struct Feature {
    std::string name;
    /// For a bit, the condition on the parameter that it stands for.
    Expr variable;
    Expr parameter{};
};

struct Family {
    Model model;
    /// Those of the composition, and then the parameters. One that is Boolean counts as a feature.
    std::vector<Feature> features;
    std::vector<Variable> parameters;
    /// For each EXTENDed variable, the constraint that keeps it to the values of its variant.
    ExprMap<Expr> narrowings;
    /// What the model has as TRANS although the user assigned it. A value out of range is an error here too.
    std::vector<Assignment> assignedByConstraints;
    std::vector<Constraint> featureConstraints;  ///< each INIT and INVAR over features alone
    /// Each DEFINE, and each element of one that is an array.
    Exprs definitions{};
};

/// `CTL`, `LTL`, `INVAR`, `CTLSTAR`, `PSL` or `COMPUTE`.
[[nodiscard]] std::string_view kindName(Section kind);

[[nodiscard]] inline std::string_view kindName(const Spec& spec) {
    return kindName(spec.isFromPsl ? Section::PslSpec : spec.kind);
}

/// Whether it has a verdict.
[[nodiscard]] inline bool isCheckable(const Spec& spec) {
    return spec.kind != Section::PslSpec && spec.kind != Section::Compute;
}

/// `x`, `init(x)` or `next(x)`.
[[nodiscard]] std::string describeTarget(const Assignment& assignment);

/// The condition that an assignment puts on a state or a step.
[[nodiscard]] Expr conditionOf(const Assignment& assignment);

/// The model with `change` applied to each expression, and without the constraints that became true.
[[nodiscard]] Model mapExpressions(Model model, const std::function<Expr(Expr)>& change);

}  // namespace fsmv
