#include <utility>

#include "model/passes/normal_form.h"
#include "rewrite/projection.h"
#include "variants/configurations.h"
#include "verify/traces/examples.h"
#include "verify/traces/explanation.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

/// A formula that one path can show, and that leads to an E-operator of `normal`; null if there is none.
/// For `AG (p -> EF q)` that is `EF EF q`, or `EF (p & EF q)` if the path must meet the premises.
Expr showable(Expr normal, bool meetsPremises) {
    if (!hasExistential(normal)) return {};
    if (isAnyOf(normal->op, Op::EX, Op::EF, Op::EG, Op::EU, Op::Exists)) return normal;
    if (!isAnyOf(normal->op, Op::And, Op::Or, Op::AX, Op::AF, Op::AG, Op::AU)) return {};
    Exprs atoms;
    Exprs paths;
    for (const Expr operand : normal) {
        if (!operand.has(HasTemporal)) atoms.push_back(operand);
        if (const Expr path = showable(operand, meetsPremises)) paths.push_back(path);
    }
    if (paths.empty()) return {};
    if (normal.is(Op::And)) return allOf({allOf(atoms), paths.front()});
    if (normal.is(Op::Or)) return allOf({meetsPremises ? negation(anyOf(atoms)) : truth(true), anyOf(paths)});
    return typed(normal.is(Op::AX) ? Op::EX : Op::EF, {paths.back()});
}

/// The witness of a formula is a counterexample to its negation.
class WitnessSearch {
public:
    WitnessSearch(Ledger& ledger, std::size_t spec, Variant variant, Exprs formulas)
        : ledger_(ledger),
          spec_(spec),
          variant_(std::move(variant)),
          only_(ledger.space().only(variant_)),
          formulas_(std::move(formulas)),
          model_(shownPartOf(ledger.line(), {spec})) {
        model_.specs.resize(formulas_.size(), model_.specs.front());
        for (std::size_t i = 0; i < formulas_.size(); ++i) model_.specs[i].formula = negation(formulas_[i]);
    }

    void start(Scheduler& scheduler, Engine& engine) {
        Listener listener;
        listener.onStart = [this, &scheduler](std::size_t) { scheduler.noteActivity({spec_, "witness"}); };
        listener.onTrace = [this](std::size_t formula, const Trace& trace) { take(formula, trace); };
        listener.onEnd = [this](const JobEnd& end) { ledger_.noteEnd(end, {}); };
        scheduler.submit(
            engine,
            {CheckTask{.wantsTraces = true, .keepsVariables = true}, project(model_, ledger_.space(), only_)},
            std::move(listener));
    }

private:
    void take(std::size_t formula, const Trace& trace) {
        std::optional<Witness>& witness = ledger_.results().specs[spec_].witness;
        if (witness || trace.states.empty()) return;
        const Model asked = withSpecs(model_, {formula});
        if (isFaulty(trace, asked, only_, /*mustShowAll=*/true, ledger_.space()))
            return ledger_.noteEnd(
                {JobEnd::Cause::Failed, "the built-in engine gave a witness that does not replay"}, {});
        Replay replay(asked, ledger_.space(), trace, {only_});
        witness = {variant_, formulas_[formula], explained(replay, asked, variant_, ledger_.line(), {spec_})};
        if (const Expr falseAtEnd = std::exchange(witness->path.trace.falseAtEnd, {}))
            witness->trueAtEnd = negatedNormalForm(falseAtEnd);
    }

    Ledger& ledger_;
    std::size_t spec_;
    Variant variant_;
    VariantSet only_;
    /// The more telling one first.
    Exprs formulas_;
    Model model_;
};

}  // namespace

void addWitnesses(Ledger& ledger, Scheduler& scheduler, Engine& builtin) {
    const ProductLine& line = ledger.line();
    std::deque<WitnessSearch> searches;
    for (std::size_t spec = 0; spec < line.model.specs.size(); ++spec) {
        const SpecResult& result = ledger.results().specs[spec];
        const VariantSet meaningful = result.holdsInEarnest();
        if (meaningful.empty() || !isCheckable(line.model.specs[spec])) continue;
        const Expr normal = negationNormalForm(line.model.specs[spec].formula);
        Exprs formulas{showable(normal, /*meetsPremises=*/true), showable(normal, /*meetsPremises=*/false)};
        if (!formulas.front()) continue;
        if (formulas.front() == formulas.back()) formulas.pop_back();
        searches.emplace_back(ledger, spec, line.configurations->smallest(meaningful), formulas)
            .start(scheduler, builtin);
    }
    scheduler.wait();
}

}  // namespace fsmv
