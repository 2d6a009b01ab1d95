#include "elaborate/placement.h"

#include <fmt/core.h>

#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

Expr firstWhere(Expr expr, const std::function<bool(Expr)>& test) {
    if (test(expr)) return expr;
    if (isPath(expr)) return {};
    for (const Expr operand : expr) {
        if (const Expr found = firstWhere(operand, test)) return found;
    }
    return {};
}

}  // namespace

void refuseTraits(Resolver& resolver, const Instance& scope, Expr written, Expr flat, unsigned forbidden,
                  std::string_view place) {
    if (!flat.has(forbidden)) return;
    const unsigned found = flat->traits & forbidden;
    const unsigned trait = found & -found;
    Expr culprit = firstWhere(written, [&](Expr part) {
        if (trait == HasTemporal) return isTemporal(part->op);
        return isPath(part) ? resolver.resolve(part, scope).has(trait)
                            : part.is(Op::Next) && trait == ReadsNext;
    });
    if (!culprit) culprit = written;
    if (trait == HasTemporal)
        throw InputError(culprit->where, fmt::format("{} cannot use a temporal operator", place));
    const std::string_view what = trait == ReadsNext ? "`next`" : "an input variable";
    const bool isHidden = isPath(culprit) && resolver.resolve(culprit, scope).is(Op::Define);
    throw InputError(culprit->where, fmt::format("{} cannot use {}", place, what),
                     isHidden ? fmt::format("`{}` is defined with {}", abbreviated(culprit), what) : "");
}

unsigned forbiddenIn(Section section) {
    switch (section) {
        case Section::Trans:
        case Section::InvarSpec: return HasTemporal;
        case Section::Justice:
        case Section::Compassion: return HasTemporal | ReadsNext;
        case Section::LtlSpec: return 0;
        case Section::CtlSpec:
        case Section::CtlStarSpec:
        case Section::Compute: return ReadsStep;
        default: return HasTemporal | ReadsStep;
    }
}

void refuseForeignOperators(Expr written, Section kind) {
    if (kind == Section::CtlStarSpec || kind == Section::InvarSpec) return;
    const bool isLinear = kind == Section::LtlSpec;
    const Expr foreign = firstWhere(written, [isLinear](Expr part) {
        return isTemporal(part->op) && !(isLinear ? isLtl(part->op) : isCtl(part->op));
    });
    if (!foreign) return;
    throw InputError(foreign->where,
                     fmt::format("`{}` on its own is no operator of {}", notationOf(foreign->op).spelling,
                                 isLinear ? "LTL" : "CTL"),
                     "CTLSTARSPEC and --ctlstar take formulas that mix CTL and LTL");
}

}  // namespace fsmv
