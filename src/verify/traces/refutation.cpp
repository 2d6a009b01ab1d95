#include "verify/traces/refutation.h"

#include <algorithm>
#include <utility>

#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "model/terms/build.h"
#include "tuning.h"

namespace fsmv {
namespace {

/// For each position of the trace, the variants for which something is known to be true there.
using Row = std::vector<VariantSet>;

std::size_t pastOperatorsIn(Expr formula) {
    std::size_t count = 0;
    ExprSet seen;
    visitOnce(formula, seen, [&](Expr node) { count += isPast(node->op) ? 1 : 0; });
    return count;
}

/// After one more turn of the loop for each past operator, the past repeats itself too.
Trace unrolled(Trace trace, std::size_t turns) {
    if (!trace.loopStart || turns == 0) return trace;
    const std::vector<Exprs> loop(trace.states.begin() + static_cast<std::ptrdiff_t>(*trace.loopStart),
                                  trace.states.end());
    if (loop.size() * turns > tuning::traces::longestUnrolled) return {};
    for (std::size_t turn = 0; turn <= turns; ++turn) {
        trace.loopStart = trace.states.size();
        trace.states.insert(trace.states.end(), loop.begin(), loop.end());
    }
    return trace;
}

class TraceEvaluator {
public:
    TraceEvaluator(Replay& replay, const Model& model, bool respectsCompassion)
        : replay_(replay), none_(replay.length()), all_(replay.length(), VariantSet::all()), steps_(none_) {
        for (std::size_t i = 0; i + 1 < replay.entries(); ++i) steps_[i] = replay.canEnter(i + 1);
        lasso_ = fixpointFrom(all_, steps_, none_);
        for (const auto& [section, condition, response, where] : model.constraints) {
            if (section == Section::Justice) keepOnly(lasso_, onLoop(condition));
            if (section == Section::Compassion && respectsCompassion)
                keepOnly(lasso_, ~onLoop(condition) | onLoop(response));
        }
        live_ = model.alwaysContinues() ? all_ : lasso_;
        runsOn_ = model.alwaysContinues() && !replay.trace().loopStart ? leadingToEnd() : lasso_;
    }

    /// To be called before any formula is evaluated.
    void assumeAtEnd(Expr formula) {
        live_ = either(live_, leadingToEnd());
        rows_.emplace(formula, atEnd());
    }

    /// To be called before any formula that has it as a part is evaluated.
    void denyAtEnd(Expr formula) {
        static_cast<void>(row(formula));
        rows_.at(formula).back() = {};
    }

    VariantSet satisfying(Expr formula) { return fromStart(live_[0] & row(formula)[0]); }

    VariantSet reaching(Expr condition, bool onSteps) {
        return fromStart(
            fixpointFrom(none_, steps_, onSteps ? both(row(condition), steps_) : row(condition))[0]);
    }

private:
    [[nodiscard]] VariantSet fromStart(const VariantSet& variants) const {
        return variants & replay_.canEnter(0) & replay_.scope();
    }

    static void keepOnly(Row& row, const VariantSet& variants) {
        for (VariantSet& entry : row) entry &= variants;
    }

    static Row both(Row a, const Row& b) {
        for (std::size_t i = 0; i < a.size(); ++i) a[i] &= b[i];
        return a;
    }

    static Row either(Row a, const Row& b) {
        for (std::size_t i = 0; i < a.size(); ++i) a[i] |= b[i];
        return a;
    }

    [[nodiscard]] Row atEnd() const {
        Row row = none_;
        row.back() = VariantSet::all();
        return row;
    }

    [[nodiscard]] Row leadingToEnd() const { return fixpointFrom(none_, steps_, atEnd()); }

    VariantSet onLoop(Expr condition) {
        VariantSet somewhere;
        for (std::size_t i = replay_.trace().loopStart.value_or(replay_.length()); i < replay_.length(); ++i)
            somewhere |= replay_.where(condition, i);
        return somewhere;
    }

    [[nodiscard]] Row next(const Row& row) const {
        Row shifted = none_;
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (const auto successor = replay_.successor(i)) shifted[i] = row[*successor];
        }
        return shifted;
    }

    /// The least row with `r = goal | (meanwhile & next r)` from `none_`, and the greatest from `all_`. Two
    /// sweeps settle a loop.
    [[nodiscard]] Row fixpointFrom(Row result, const Row& meanwhile, const Row& goal) const {
        for (int sweep = 0; sweep < 2; ++sweep) {
            for (std::size_t i = result.size(); i-- > 0;) {
                const auto successor = replay_.successor(i);
                result[i] = goal[i] | (successor ? meanwhile[i] & result[*successor] : VariantSet());
            }
        }
        return result;
    }

    [[nodiscard]] Row past(Op op, const Row& first, const Row& last) const {
        Row result = none_;
        VariantSet before = op == Op::Z || op == Op::H || op == Op::T ? VariantSet::all() : VariantSet();
        for (std::size_t i = 0; i < result.size(); ++i) {
            if (op == Op::Y || op == Op::Z) {
                result[i] = std::exchange(before, last[i]);
            } else if (op == Op::O || op == Op::S) {
                result[i] = before = last[i] | (op == Op::S ? first[i] & before : before);
            } else {
                result[i] = before = last[i] & (op == Op::T ? first[i] | before : before);
            }
        }
        return result;
    }

    const Row& row(Expr formula) {
        return memoised(rows_, formula, [&] {
            Row result = none_;
            if (formula.has(HasTemporal)) return temporal(formula);
            for (std::size_t i = 0; i < result.size(); ++i) result[i] = replay_.where(formula, i);
            return result;
        });
    }

    Row temporal(Expr formula) {
        const Op op = formula->op;
        if (op == Op::Not || op == Op::AX || op == Op::AG || op == Op::Forall) return none_;
        const Row& p = row(formula[0]);
        const Row& q = row(formula->operands.back());
        if (isPast(op)) return past(op, p, q);
        switch (op) {
            case Op::AF:
            case Op::AU: return q;
            case Op::EX: return both(steps_, next(both(p, live_)));
            case Op::EF: return fixpointFrom(none_, steps_, both(q, live_));
            case Op::EU: return fixpointFrom(none_, both(p, steps_), both(q, live_));
            case Op::EG: return both(lasso_, fixpointFrom(all_, p, none_));
            case Op::X: return next(p);
            case Op::F: return fixpointFrom(none_, all_, q);
            case Op::U: return fixpointFrom(none_, p, q);
            case Op::G: return fixpointFrom(all_, q, none_);
            case Op::V: return fixpointFrom(all_, q, both(p, q));
            case Op::Exists: {
                Row result = both(runsOn_, p);
                // A path that starts later has another past.
                if (pastOperatorsIn(formula) > 0) std::fill(result.begin() + 1, result.end(), VariantSet());
                return result;
            }
            default: {
                Row result = p;
                for (const Expr operand : formula)
                    result = op == Op::And ? both(result, row(operand)) : either(result, row(operand));
                return result;
            }
        }
    }

    Replay& replay_;
    Row none_;
    Row all_;
    Row steps_;
    Row lasso_;
    Row live_;
    /// The rest of the trace is a fair path, or the start of one.
    Row runsOn_;
    ExprMap<Row> rows_;
};

/// The largest subformulas that say nothing of the future.
void addPresentParts(Expr formula, ExprSet& seen, Exprs& parts) {
    if (!seen.insert(formula).second) return;
    bool looksAhead = false;
    ExprSet below;
    visitOnce(formula, below, [&](Expr node) { looksAhead = looksAhead || isFuture(node->op); });
    if (!looksAhead) return parts.push_back(formula);
    for (const Expr operand : formula) addPresentParts(operand, seen, parts);
}

}  // namespace

bool showsAll(const Trace& trace, const Model& model) {
    ExprSet shown;
    for (std::size_t column = 0; column < trace.variables.size(); ++column) {
        const auto hasValue = [column](const Exprs& state) { return static_cast<bool>(state.at(column)); };
        if (std::ranges::all_of(trace.states, hasValue)) shown.insert(trace.variables[column]);
    }
    return std::ranges::all_of(model.variables, [&](const Variable& variable) {
        return variable.role == Role::Feature || shown.contains(variable.ref);
    });
}

Trace cutAtFailure(const Trace& trace, const Model& model, const FeatureSpace& space,
                   const VariantSet& variant) {
    const Spec spec = narrowedLogic(model.specs.front(), /*hasCompassion=*/true);
    if (spec.kind != Section::LtlSpec || trace.falseAtEnd) return trace;
    const Expr violation = negatedNormalForm(spec.formula);
    const Trace whole = unrolled(trace, pastOperatorsIn(violation) + 1);
    const auto prefix = [&](std::size_t length) {
        return Trace{whole.variables,
                     {whole.states.begin(), whole.states.begin() + static_cast<std::ptrdiff_t>(length)}};
    };
    // Any start of the trace has a fair way to go on, so only the formula is in question.
    const Model unfair{model.variables};
    const auto refutes = [&](Replay& replay, const Exprs& untrueAtEnd) {
        TraceEvaluator evaluator(replay, unfair, /*respectsCompassion=*/false);
        for (const Expr part : untrueAtEnd) evaluator.denyAtEnd(part);
        return evaluator.satisfying(violation).meets(variant);
    };
    const auto isTooShort = [&](std::size_t length) {
        Replay replay(unfair, space, prefix(length), {variant});
        return replay.length() == 0 || !refutes(replay, {});
    };
    std::size_t length = whole.states.size();
    if (isTooShort(length)) return trace;
    for (std::size_t tooShort = 0; tooShort + 1 < length;) {
        const std::size_t middle = (tooShort + length) / 2;
        (isTooShort(middle) ? tooShort : length) = middle;
    }
    Trace cut = prefix(length);
    Replay replay(unfair, space, cut, {variant});
    Exprs parts;
    ExprSet seen;
    addPresentParts(violation, seen, parts);
    Exprs needless;
    Exprs needed;
    for (const Expr part : parts) {
        needless.push_back(part);
        if (readsOnlyFeatures(part) || !refutes(replay, needless)) {
            needless.pop_back();
            if (!readsOnlyFeatures(part)) needed.push_back(part);
        }
    }
    if (!needed.empty()) cut.falseAtEnd = negatedNormalForm(allOf(needed));
    return cut;
}

bool isFaulty(const Trace& trace, const Model& model, const VariantSet& variants, bool mustShowAll,
              const FeatureSpace& space) {
    Model cone = coneOfInfluence(model);
    if (!showsAll(trace, cone)) return mustShowAll;
    std::erase_if(cone.constraints, selectsVariants);
    if (variants.empty()) return true;
    const Focus focus{.variants = variants, .isAll = true};
    Replay replay(cone, space, trace, focus);
    const VariantSet running = variants & replay.canRun();
    if (running.empty()) return true;
    const Spec& spec = cone.specs.front();
    const bool isTooLong = unrolled(trace, pastOperatorsIn(negationNormalForm(spec.formula))).states.empty();
    if (spec.kind == Section::InvarSpec ||
        ((trace.isProof || (spec.kind == Section::LtlSpec && trace.loopStart)) && !isTooLong))
        return !running.meets(refutedBy(trace, spec, cone, space, focus));
    const bool endsInAtom = trace.falseAtEnd && !trace.falseAtEnd.has(HasTemporal);
    return endsInAtom && replay.where(trace.falseAtEnd, replay.length() - 1).contains(running);
}

VariantSet refutedAssuming(Expr assumed, const Trace& trace, const Spec& spec, const Model& model,
                           const FeatureSpace& space) {
    FSMV_ASSERT(!trace.loopStart);
    Replay replay(model, space, trace);
    if (replay.length() == 0) return {};
    TraceEvaluator evaluator(replay, model, spec.kind != Section::CtlSpec);
    evaluator.assumeAtEnd(assumed);
    return evaluator.satisfying(negatedNormalForm(spec.formula));
}

VariantSet refutedBy(const Trace& trace, const Spec& asWritten, const Model& model, const FeatureSpace& space,
                     const Focus& focus) {
    const Spec spec = narrowedLogic(asWritten, model.has(Section::Compassion));
    Expr violation = negatedNormalForm(spec.formula);
    Replay replay(model, space, unrolled(trace, pastOperatorsIn(violation)), focus);
    if (replay.length() == 0) return {};
    TraceEvaluator evaluator(replay, model, spec.kind != Section::CtlSpec);
    if (spec.kind == Section::InvarSpec) return evaluator.reaching(violation, spec.onSteps);
    if (spec.kind == Section::LtlSpec || isPathFormula(violation)) violation = existsPath(violation);
    return evaluator.satisfying(violation);
}

}  // namespace fsmv
