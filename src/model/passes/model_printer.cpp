#include "model/passes/model_printer.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/passes/bounds.h"
#include "model/terms/build.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

constexpr Location nowhere = Location::Nowhere;

/// A repeated term of more operators and operands than this gets a name.
constexpr std::size_t largestRepeated = 20;
/// NuSMV's traces stumble over definitions of sets, so those are a last resort.
constexpr std::size_t largestRepeatedSet = 200;
/// Beside the user's own definitions, a term of this size is clearer than a new name.
constexpr std::size_t largestUnnamed = 3;
constexpr std::size_t largestOnOneLine = 14;

Expr typeOf(const Variable& variable) {
    const Type type = variable.ref->type;
    if (!variable.values.empty()) return written(Op::Set, variable.values, nowhere);
    if (type.kind == Kind::Boolean) return written(Op::BooleanType, {}, nowhere);
    if (type.kind == Kind::Integer)
        return written(Op::Range, {integer(type.low), integer(type.high)}, nowhere);
    return written(type.kind == Kind::Signed ? Op::SignedType : Op::UnsignedType, {integer(type.width)},
                   nowhere);
}

Section sectionFor(Role role) {
    if (role == Role::Input) return Section::InputVar;
    return role == Role::State ? Section::Var : Section::FrozenVar;
}

/// NuSMV 2.7 cannot check LTL with `next` of a FROZENVAR, and in an invariant it asks for no step.
Model thawed(Model model) {
    for (Variable& variable : model.variables) {
        if (variable.role == Role::State || variable.role == Role::Input) continue;
        variable.role = Role::State;
        model.assignments.push_back({Timing::Next, variable.ref, variable.ref});
    }
    return model;
}

class Writer {
public:
    Writer(const Model& model, Surroundings surroundings)
        : model_(model), surroundings_(std::move(surroundings)), taken_(surroundings_.taken) {
        for (const Variable& variable : model.variables) {
            taken_.emplace(variable.name());
            declared_.insert(variable.values.begin(), variable.values.end());
        }
        for (const Expr constant : declared_) taken_.emplace(constant->text);
        model.visitNodes([this](Expr node) {
            for (const Expr operand : node) ++uses_[operand];
            if (node.is(Op::Define)) reserved_.emplace(node->text);
            if (node.is(Op::Symbol) && !declared_.contains(node)) {
                taken_.emplace(node->text);
                constants_.push_back({Section::Constants, nowhere, node});
            }
        });
    }

    Module write() {
        std::vector<Item> body;
        for (const Assignment& assignment : model_.assignments) body.push_back(itemFor(assignment));
        for (const Constraint& constraint : model_.constraints) {
            owner_ = keywordOf(constraint.section);
            body.push_back({constraint.section,
                            constraint.where,
                            {},
                            text(constraint.condition),
                            constraint.response ? text(constraint.response) : Expr{}});
        }
        std::ranges::stable_sort(body, {}, &Item::section);
        for (const Spec& spec : model_.specs) body.push_back(itemFor(spec));

        Module main{"main", nowhere, std::nullopt, constants_};
        for (const Variable& variable : model_.variables) {
            main.items.push_back({sectionFor(variable.role), nowhere, variable.ref, typeOf(variable)});
        }
        if (spare_)
            main.items.push_back({Section::Var, nowhere, spare_, written(Op::BooleanType, {}, nowhere)});
        main.items.insert(main.items.end(), defines_.begin(), defines_.end());
        main.items.insert(main.items.end(), body.begin(), body.end());
        return main;
    }

private:
    struct Written {
        Expr text;
        std::size_t size;
    };

    Item itemFor(const Assignment& assignment) {
        Expr target = assignment.variable;
        if (assignment.timing != Timing::Always) {
            target = written(assignment.timing == Timing::Init ? Op::Init : Op::Next, {target}, nowhere);
        }
        owner_ = describeTarget(assignment);
        const Expr value = text(assignment.value);
        if (!assignment.asConstraint) return {Section::Assign, assignment.where, target, value};
        return {Section::Trans,
                nowhere,
                {},
                written(assignment.value->type.isSet ? Op::In : Op::Equal, {target, value}, nowhere)};
    }

    Item itemFor(const Spec& spec) {
        owner_ = spec.name;
        Expr formula = text(withoutVariableBounds(spec.formula));
        if (spec.kind == Section::InvarSpec && spec.onSteps && !spec.formula.has(ReadsStep)) {
            const Expr next = written(Op::Next, {someStateVariable()}, nowhere);
            formula = written(Op::And, {formula, written(Op::Equal, {next, next}, nowhere)}, nowhere);
        }
        return {spec.kind, spec.where, writtenName(spec.name, nowhere), formula, {}, spec.text};
    }

    /// NuSMV takes an invariant for one on steps only if it reads the next value of a variable.
    Expr someStateVariable() {
        const auto own =
            std::ranges::find_if(model_.variables, [](const Variable& v) { return v.role != Role::Input; });
        if (own != model_.variables.end()) return own->ref;
        if (!spare_) spare_ = writtenName(claimName("any_state", taken_), nowhere);
        return spare_;
    }

    Expr text(Expr flat) { return convert(flat).text; }

    Written convert(Expr flat) {
        if (flat.size() == 0) return {flat, 1};
        return memoised(memo_, flat, [&]() -> Written {
            if (flat.is(Op::Define)) return nameFor(flat);
            const Written own = spelledOut(flat);
            if (uses_[flat] < 2 || own.size <= (flat->type.isSet ? largestRepeatedSet : largestRepeated) ||
                flat.has(HasTemporal))
                return own;
            return {define({}, own.text, {}), 1};
        });
    }

    Written nameFor(Expr definition) {
        const auto& [taken, defined, notes] = surroundings_;
        if (defined && defined->contains(definition)) return {writtenName(definition->text, nowhere), 1};
        const Expr flat = definition[0];
        const std::string outer = std::exchange(owner_, definition->text);
        const Written body = uses_[flat] > 1 && !flat.is(Op::Define) && memo_.contains(flat)
                                 ? convert(flat)
                                 : spelledOut(flat);
        owner_ = outer;
        if (defined && body.size <= largestUnnamed && !notes.contains(definition)) return body;
        const Expr name = define(defined ? asIdentifier(definition->text) : std::string(definition->text),
                                 body.text, notes.contains(definition) ? notes.at(definition) : "");
        if (body.size > largestRepeated) memo_.emplace(flat, Written{name, 1});
        return {name, 1};
    }

    Written spelledOut(Expr flat) {
        if (flat.size() == 0 || flat.is(Op::Define)) return convert(flat);
        std::size_t size = 1;
        Exprs operands;
        for (const Expr operand : flat) {
            const Written part = convert(operand);
            size += part.size;
            operands.push_back(part.text);
        }
        const Expr text = written(flat->op, operands, nowhere, flat->text, flat->payload);
        const bool isShortChoice =
            text.is(Op::Case) && text.size() == 4 && text[2].is(Op::True) && size <= largestOnOneLine;
        return {isShortChoice ? written(Op::Conditional, {text[0], text[1], text[3]}, nowhere) : text, size};
    }

    /// A term without a name is called after the first text that has it. A name that is taken gets a number.
    Expr define(std::string_view wish, Expr body, const std::string& comment) {
        std::string name(wish);
        if (wish.empty() || !taken_.insert(name).second) {
            std::string stem = asIdentifier(wish.empty() ? "part_of_" + owner_ : wish);
            if (stem.ends_with('_')) stem.pop_back();
            copies_.emplace(stem, wish.empty() ? 0 : 1);
            do {
                name = fmt::format("{}_{}", stem, ++copies_[stem]);
            } while (reserved_.contains(name) || !taken_.insert(name).second);
        }
        defines_.push_back({Section::Define, nowhere, writtenName(name, nowhere), body, {}, comment});
        return defines_.back().name;
    }

    const Model& model_;
    Surroundings surroundings_;
    /// A variable for a model that has none.
    Expr spare_{};
    std::unordered_set<std::string> taken_;
    /// What is being written.
    std::string owner_;
    std::unordered_set<std::string> reserved_;
    std::unordered_map<std::string, std::size_t> copies_;
    ExprSet declared_;
    ExprMap<std::size_t> uses_;
    ExprMap<Written> memo_;
    std::vector<Item> constants_;
    std::vector<Item> defines_;
};

}  // namespace

Module toModule(const Model& model, Surroundings surroundings) {
    const auto looksAhead = [](const Spec& spec) {
        return spec.kind == Section::InvarSpec ? spec.onSteps
                                               : spec.kind == Section::LtlSpec && spec.formula.has(ReadsNext);
    };
    return Writer(std::ranges::any_of(model.specs, looksAhead) ? thawed(model) : model,
                  std::move(surroundings))
        .write();
}

bool hasSingleValue(const Variable& variable) {
    const Type type = variable.ref->type;
    return variable.values.size() == 1 || (type.kind == Kind::Integer && type.low == type.high);
}

bool assignsSingleValue(const Model& model) {
    return std::ranges::any_of(model.variables, [&](const Variable& variable) {
        return hasSingleValue(variable) &&
               std::ranges::count(model.assignments, variable.ref, &Assignment::variable) > 0;
    });
}

bool isPrintable(Expr formula) {
    constexpr std::size_t largest = 1'000'000;
    formula = withoutVariableBounds(formula);
    ExprMap<std::size_t> sizes;
    ExprSet seen;
    visitOnce(formula, seen, [&](Expr node) {
        std::size_t size = 1;
        if (node.has(HasTemporal)) {
            for (const Expr operand : node) size += sizes.at(operand);
        }
        sizes.emplace(node, std::min(size, largest));
    });
    return sizes.at(formula) < largest;
}

std::unordered_set<std::string> namesIn(const Model& model) {
    std::unordered_set<std::string> names;
    for (const Variable& variable : model.variables) {
        names.emplace(variable.name().substr(0, variable.name().find_first_of(".[")));
        for (const Expr value : variable.values) names.emplace(value->text);
    }
    model.visitNodes([&](Expr node) {
        if (node.is(Op::Define) || node.is(Op::Symbol)) names.emplace(node->text);
    });
    return names;
}

}  // namespace fsmv
