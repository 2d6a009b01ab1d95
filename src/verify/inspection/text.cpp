#include <fmt/core.h>

#include "elaborate/probes.h"
#include "elaborate/slips.h"
#include "model/terms/build.h"
#include "variants/conditions.h"
#include "verify/inspection/inspectors.h"

namespace fsmv {
namespace {

void addFirstStateFlag(Model& model) {
    const Variable flag = firstStateFlag();
    bool isRead = false;
    const Model asked{.specs = model.specs};
    asked.visitNodes([&](Expr node) { isRead = isRead || node == flag.ref; });
    if (!isRead) return;
    model.variables.push_back(flag);
    model.assignments.push_back({Timing::Init, flag.ref, truth(true)});
    model.assignments.push_back({Timing::Next, flag.ref, truth(false)});
}

Finding disagreement(const Probe& probe, const VariantSet& variants) {
    const Outline::Clause& winner = *probe.clause;
    const Outline::Clause& loser = *probe.loser;
    return {Finding::Sort::Disagreement,
            probe.where,
            fmt::format("{} wins over {}: {}", winner.feature, loser.feature, winner.text),
            variants,
            {{"winner", winner.feature},
             {"loser", loser.feature},
             {"winning_clause", winner.text},
             {"losing_clause", loser.text}},
            loser.where};
}

/// What is inside an unreached branch is no news, so only `candidates` count.
Finding unreached(const Probe& probe, const VariantSet& reaching, const VariantSet& candidates,
                  const FeatureSpace& space) {
    Finding finding{
        reaching.empty() ? Finding::Sort::NeverReached : Finding::Sort::PartlyReached,
        probe.where,
        {},
        (candidates - reaching) & variantsWhere(space, reaching.empty() ? probe.presence : probe.scope)};
    const char* kind = probe.subject == Probe::Subject::Branch ? "branch" : "value";
    if (probe.clause != nullptr) kind = "clause";
    finding.text = fmt::format("{}{} {}", probe.clause == nullptr ? "" : probe.clause->feature + "'s ", kind,
                               probe.text);
    finding.details = {{"kind", kind}, {"text", probe.text}};
    if (probe.clause != nullptr) finding.details.emplace_back("feature", probe.clause->feature);
    return finding;
}

}  // namespace

std::vector<Finding> findSlips(const Outline& outline, const ProductLine& line) {
    const auto [comparisons, reads] = slipsIn(line.composition, outline);
    std::vector<Finding> findings;
    findings.reserve(comparisons.size() + reads.size());
    for (const auto& [where, text, value] : comparisons) {
        findings.push_back({Finding::Sort::ConstantComparison,
                            where,
                            fmt::format("{} is {} true", text, value ? "always" : "never"),
                            line.variants,
                            {{"text", text}, {"value", value ? "TRUE" : "FALSE"}}});
    }
    for (const auto& [clause, name, introducer, scope] : reads) {
        const VariantSet without =
            line.space.with(line.space.indexOf(introducer, Location::Nowhere), /*on=*/false);
        findings.push_back({Finding::Sort::ReadOfAbsentFeature,
                            clause->where,
                            fmt::format("{} reads {}, which {} introduces: {}", clause->feature, name,
                                        introducer, clause->text),
                            line.variants & without & variantsWhere(line.space, scope),
                            {{"feature", clause->feature},
                             {"name", name},
                             {"introducer", introducer},
                             {"text", clause->text}}});
    }
    return findings;
}

Review inspectText(const Outline& outline, const ProductLine& line, Questionnaire& questions) {
    std::vector<Probe> probes = probesIn(line.composition, outline);
    std::vector<std::size_t> numbers;
    numbers.reserve(probes.size());
    for (const Probe& probe : probes) numbers.push_back(questions.askWhoReaches(probe.condition));
    addFirstStateFlag(questions.model());
    return [&line, &questions, probes = std::move(probes), numbers](std::vector<Finding>& findings) {
        for (std::size_t i = 0; i < probes.size(); ++i) {
            const Probe& probe = probes[i];
            const std::optional<VariantSet>& reaching = questions.answer(numbers[i]);
            if (!reaching) continue;
            const VariantSet candidates =
                probe.parent ? questions.answer(numbers[*probe.parent]).value_or(line.variants)
                             : line.variants;
            findings.push_back(probe.subject == Probe::Subject::Disagreement
                                   ? disagreement(probe, *reaching)
                                   : unreached(probe, *reaching, candidates, line.space));
        }
    };
}

}  // namespace fsmv
