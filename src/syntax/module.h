// Modules and features as written.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "syntax/expr.h"
#include "syntax/remark.h"

namespace fsmv {

/// `Cmu` is the language of CMU SMV 2.4, in which Plath and Ryan wrote the first feature files.
enum class InputDialect : std::uint8_t { NuSmv, Cmu };

// clang-format off
enum class Section : std::uint8_t {
    Var, InputVar, FrozenVar, Define, Assign, Constants, Isa,
    Init, Invar, Trans, Justice, Compassion,
    CtlSpec, LtlSpec, InvarSpec, CtlStarSpec, PslSpec, Compute,
    Impose, Treat, Extend,
};
// clang-format on

[[nodiscard]] std::string_view keywordOf(Section section);
[[nodiscard]] std::optional<Section> sectionSpelt(std::string_view keyword);

[[nodiscard]] constexpr bool declaresVariable(Section section) {
    return isAnyOf(section, Section::Var, Section::InputVar, Section::FrozenVar);
}
[[nodiscard]] constexpr bool declaresName(Section section) {
    return declaresVariable(section) || section == Section::Define;
}
[[nodiscard]] constexpr bool isFairness(Section section) {
    return isAnyOf(section, Section::Justice, Section::Compassion);
}
[[nodiscard]] constexpr bool isConstraint(Section section) {
    return isAnyOf(section, Section::Init, Section::Invar, Section::Trans) || isFairness(section);
}
[[nodiscard]] constexpr bool isSpecification(Section section) {
    return isAnyOf(section, Section::CtlSpec, Section::LtlSpec, Section::InvarSpec, Section::CtlStarSpec,
                   Section::PslSpec, Section::Compute);
}

/// Counts the features from 1, in the order of composition. The base model is era 0.
using Era = std::size_t;

/// One entry of a section.
struct Item {
    Section section = Section::Var;
    Location where = Location::Nowhere;
    Expr name{};            ///< what is declared, assigned or included; a specification's name, if it has one
    Expr value{};           ///< the type, the right-hand side or the formula
    Expr extra{};           ///< COMPASSION's second formula, a specification's `IN`, a change's `IF`
    std::string comment{};  ///< for readers of emitted files
    Era era = 0;            ///< of the feature that brought it in
    std::string shownAs{};  ///< a specification for reports, where `value` has been rewritten
    /// A TREAT's `IN`, or the kind of constraint that an IMPOSE stands in for. A keyword is an `Op::Text`.
    Expr place{};
    Expr narrows{};  ///< the EXTENDed variable that this constraint keeps to the values of its variant
    /// The variable that this TRANS assigns: each value of its case is `next(v) in e`, `next(v) = e` or TRUE.
    Expr assigns{};
    bool isParameter = false;  ///< a FROZENVAR that was written as PARAMETER
    bool isFromPsl = false;    ///< a specification that was written in PSL, as `shownAs` has it

    [[nodiscard]] bool declaresInstance() const {
        return declaresVariable(section) && (value.is(Op::Instance) || value.is(Op::Process));
    }
};

struct Module {
    std::string name;
    Location where = Location::Nowhere;
    std::optional<Exprs> parameters{};  ///< absent without brackets, which a feature may leave out
    std::vector<Item> items{};

    [[nodiscard]] std::size_t parameterCount() const { return parameters ? parameters->size() : 0; }
};

/// Each part of a feature is a list of module fragments.
struct FeatureBlock {
    std::string name;
    Location where = Location::Nowhere;
    std::vector<Module> required{};
    std::vector<Module> introduced{};
    std::vector<Module> changed{};
};

struct Program {
    std::vector<Module> modules;
    std::vector<FeatureBlock> features;
    std::vector<Remark> warnings{};
    InputDialect dialect = InputDialect::NuSmv;
    /// More text for `main`, which may be in another file.
    std::vector<Module> additions{};
    /// The full names of FROZENVARs that are to be parameters too.
    std::vector<std::string> parameters{};
};

/// The variable in `v`, `init(v)` or `next(v)`.
[[nodiscard]] inline Expr assignedName(Expr target) {
    return target.is(Op::Init) || target.is(Op::Next) ? target[0] : target;
}

[[nodiscard]] inline bool isPath(Expr expr) {
    return expr.is(Op::Name) || expr.is(Op::Self) ||
           ((expr.is(Op::Member) || expr.is(Op::Index)) && isPath(expr[0]));
}

[[nodiscard]] inline bool hasCmuRounding(Expr expr) {
    return isAnyOf(expr->op, Op::Divide, Op::Mod) && expr.mark() == CmuRounding;
}

[[nodiscard]] inline Expr writtenInteger(std::int64_t value, Location where) {
    return written(Op::Integer, {}, where, {}, value);
}

/// The value of `3` or `-3`.
[[nodiscard]] std::optional<std::int64_t> literalInteger(Expr expr);

}  // namespace fsmv
