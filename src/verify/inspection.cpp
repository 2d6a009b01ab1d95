#include "verify/inspection.h"

#include <fmt/core.h>

#include <algorithm>

#include "model/cone.h"
#include "model/suspects.h"
#include "variants/conditions.h"

namespace fsmv {
namespace {

/// About a second's work. Warnings must not hold up the verdicts for long.
constexpr std::size_t auditBudget = 2'000'000;

void addWarnings(Ledger& ledger, const Findings& findings) {
    const ProductLine& line = ledger.line();
    std::vector<Warning>& warnings = ledger.results().warnings;
    std::vector<std::string_view> unchecked;
    const auto warn = [&](Expr condition, std::string_view subject, std::string_view consequence) {
        if (!condition) return unchecked.push_back(subject);
        const VariantSet concerned = line.variants & variantsWhere(line.space, condition);
        if (!concerned.empty())
            warnings.push_back({fmt::format("{}, so {}", subject, consequence), concerned});
    };
    warn(findings.withoutInitialState, "there is no initial state", "every specification holds vacuously");
    warn(findings.withDeadEnd, "a dead end can be reached", "CTL and LTL ignore the paths that lead to it");
    warn(findings.withoutFairPath, "there is no fair infinite path",
         "CTL and LTL specifications hold vacuously");
    if (!unchecked.empty() && ledger.runner().stopReason().empty()) {
        warnings.push_back(
            {fmt::format("the model is too large to tell quickly whether {}", unchecked.front())});
    }
    for (const Feature& feature : line.space.features()) {
        if (std::ranges::count(findings.idleFeatures, feature.variable) > 0) {
            warnings.push_back(
                {fmt::format("feature {} changes nothing in the model's behaviour", feature.name)});
        }
    }
}

}  // namespace

JobEnd validate(const Family& family, Engine& builtin, JobRunner& runner) {
    Model suspects = suspectsIn(family);
    JobEnd result;
    if (suspects.assignments.empty() && suspects.constraints.empty()) return result;
    Listener listener;
    listener.onEnd = [&](const JobEnd& end) { result = end; };
    builtin.submit({Task::Validate, std::move(suspects)}, std::move(listener));
    runner.run();
    return result;
}

void startAudit(Ledger& ledger, Engine& builtin) {
    Model model = withSpecs(ledger.line().model, {});
    const bool hasFeatures = std::ranges::count(model.variables, Role::Feature, &Variable::role) > 0;
    if (!hasFeatures && model.constraints.empty()) return;
    const auto findings = std::make_shared<Findings>();
    Listener listener;
    listener.onFindings = [findings](const Findings& latest) { *findings = latest; };
    listener.onEnd = [&ledger, findings](const JobEnd& end) {
        ledger.noteEnd(end, {});
        addWarnings(ledger, *findings);
    };
    builtin.submit({.task = Task::Audit,
                    .model = hasFeatures ? std::move(model) : coneOfInfluence(model),
                    .budget = auditBudget},
                   std::move(listener));
}

}  // namespace fsmv
