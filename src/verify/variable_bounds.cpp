#include "verify/variable_bounds.h"

#include <fmt/format.h>

#include <algorithm>

#include "model/passes/bounds.h"
#include "model/passes/normal_form.h"
#include "model/terms/build.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/limits.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/description.h"

namespace fsmv {
namespace {

Expr lowerBoundOf(Expr bounded) {
    return bounded->operands.back()[0];
}

Expr upperBoundOf(Expr bounded) {
    return bounded->operands.back()[1];
}

/// Among the selected variants to which `spec` applies.
VariantSet whereLess(const ProductLine& line, const Spec& spec, Expr lower, Expr higher) {
    return line.variants & variantsWhere(line.space, allOf({spec.presence ? spec.presence : truth(true),
                                                            simplified(Op::Less, {lower, higher})}));
}

void refuseBounds(const ProductLine& line, const Spec& spec, Expr bounded, const VariantSet& faulty,
                  std::string_view fault) {
    if (faulty.empty()) return;
    const std::optional<std::string> when = describeVariants(line.space, faulty, line.variants);
    throw InputError(
        bounded->where == Location::Nowhere ? spec.where : bounded->where,
        fmt::format("the bounds {} of {} are {} {}", toString(bounded->operands.back()), spec.name, fault,
                    when && when != "TRUE" ? "where " + *when : "in a selected variant"),
        "rule those variants out with an INVAR, or with --project");
}

Expr withBounds(Op op, Expr bounded, Expr low, Expr high) {
    Exprs operands(bounded.begin(), bounded.end());
    operands.back() = typed(Op::Range, {low, high});
    return typed(op, operands);
}

Expr cappedAt(Expr bounded, std::int64_t cap) {
    return withBounds(bounded->op, bounded, lowerBoundOf(bounded),
                      simplified(Op::Min, {upperBoundOf(bounded), integer(cap)}));
}

/// Whether the violations of an LTL formula can be said in CTL, whatever its bounds.
bool isViolatedAsInCtl(Expr formula) {
    const Expr small = mapVariablyBounded(formula, [](Expr bounded) {
        return cappedAt(bounded, std::int64_t{lowerBoundOf(bounded)->type.high} + 2);
    });
    return isPureCtl(existsPath(negatedNormalForm(small)));
}

class Narrower {
public:
    Narrower(ProductLine& line, std::size_t index, const HoldsEverywhere& holds)
        : line_(line), index_(index), spec_(line.model.specs[index]), holds_(holds) {}

    Expr narrowed(Expr bounded) {
        const auto variantsOver = [&](std::int64_t bound) {
            return whereLess(line_, spec_, integer(bound), upperBoundOf(bounded));
        };
        const VariantSet all = variantsOver(-1);
        const std::int64_t latestStart = lowerBoundOf(bounded)->type.high;
        const std::int64_t last = std::min(upperBoundOf(bounded)->type.high - 1, limits::temporalBound);
        for (std::int64_t cap = tuning::terms::firstCapOnBound; cap <= last; cap = 4 * cap + 1) {
            const VariantSet over = variantsOver(cap);
            if (over.empty() && cap >= latestStart) return cappedAt(bounded, cap);
            // Only a variant within the cap can have a counterexample.
            const bool losesAllTraces = over == all && variantsOver(limits::temporalBound) != all;
            if (cap < latestStart || losesAllTraces || !isFixpoint(bounded, cap - latestStart, over))
                continue;
            line_.pastCap[index_] |= over;
            return cappedAt(bounded, cap);
        }
        refuseBoundOverLimit(line_, spec_, bounded);
        return bounded;
    }

private:
    /// Those of CTL whose fixpoints are one for `bounded` too.
    [[nodiscard]] std::vector<Op> operatorsFor(Expr bounded) const {
        if (isCtl(bounded->op)) return {bounded->op};
        if (spec_.kind != Section::LtlSpec || isPast(bounded->op) || line_.model.has(Section::Compassion) ||
            std::ranges::any_of(bounded, [](Expr part) { return part.has(HasTemporal | ReadsStep); }) ||
            !isViolatedAsInCtl(spec_.formula))
            return {};
        if (bounded.is(Op::U)) return {Op::EU, Op::AU};
        return bounded.is(Op::F) ? std::vector{Op::EF, Op::AF} : std::vector{Op::EG, Op::AG};
    }

    [[nodiscard]] bool isFixpoint(Expr bounded, std::int64_t steps, const VariantSet& variants) const {
        Exprs equalities;
        for (const Op op : operatorsFor(bounded)) {
            equalities.push_back(typed(Op::Iff, {withBounds(op, bounded, integer(0), integer(steps)),
                                                 withBounds(op, bounded, integer(0), integer(steps + 1))}));
        }
        if (equalities.empty() || steps >= limits::temporalBound) return false;
        ProductLine asked = line_;
        asked.model.specs = asked.asWritten.model.specs = {
            {.name = spec_.name,
             .kind = spec_.kind == Section::CtlStarSpec ? spec_.kind : Section::CtlSpec,
             .formula = typed(Op::AG, {allOf(equalities)})}};
        asked.variants = variants;
        asked.partitions = {{"all", variants, {0}}};
        return holds_(asked);
    }

    ProductLine& line_;
    std::size_t index_;
    const Spec& spec_;
    const HoldsEverywhere& holds_;
};

}  // namespace

void refuseBadBounds(const ProductLine& line) {
    for (const Spec& spec : line.asWritten.model.specs) {
        for (const Expr bounded : variablyBoundedIn(spec.formula)) {
            refuseBounds(line, spec, bounded, whereLess(line, spec, lowerBoundOf(bounded), integer(0)),
                         "negative");
            refuseBounds(line, spec, bounded,
                         whereLess(line, spec, upperBoundOf(bounded), lowerBoundOf(bounded)), "crossed");
        }
    }
}

void refuseBoundOverLimit(const ProductLine& line, const Spec& spec, Expr bounded) {
    refuseBounds(line, spec, bounded,
                 whereLess(line, spec, integer(limits::temporalBound), upperBoundOf(bounded)),
                 fmt::format("over the limit of {}", limits::temporalBound));
}

void narrowWideBounds(ProductLine& line, const HoldsEverywhere& holds) {
    for (std::size_t index = 0; index < line.model.specs.size(); ++index) {
        Expr& formula = line.model.specs[index].formula;
        if (variablyBoundedIn(formula).empty()) continue;
        Narrower narrower(line, index, holds);
        formula = mapVariablyBounded(formula, std::bind_front(&Narrower::narrowed, &narrower));
    }
}

}  // namespace fsmv
