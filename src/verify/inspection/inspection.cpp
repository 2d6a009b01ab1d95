#include "verify/inspection/inspection.h"

#include <algorithm>

#include "variants/conditions.h"
#include "verify/inspection/inspectors.h"

namespace fsmv {

Inspection inspect(const Originals& originals, Ledger& ledger, Scheduler& scheduler, Engine& builtin,
                   bool areSound) {
    const ProductLine& line = ledger.line();
    Questionnaire onStates(ledger, withSpecs(line.model, {}));
    Questionnaire onPaths(ledger, withSpecs(line.model, {}));
    std::vector<Review> reviews{inspectText(originals.outline, line, onStates)};
    if (originals.conversion) reviews.push_back(originals.conversion->inspect(line, onStates));
    if (areSound) reviews.push_back(inspectPremises(line, ledger.results(), onPaths));
    onStates.submit(InspectTask{}, scheduler, builtin);
    if (!onPaths.empty()) onPaths.submit(CheckTask{}, scheduler, builtin);
    scheduler.wait();

    Inspection inspection{.findings = findSlips(originals.outline, line),
                          .hasTransitionSystem = originals.conversion.has_value(),
                          .shortfall = onStates.shortfall()};
    if (inspection.shortfall.empty()) inspection.shortfall = onPaths.shortfall();
    for (const Review& review : reviews) review(inspection.findings);
    // That generated text is reached only with certain features is the very point of its guards.
    const Source* generated = originals.conversion ? originals.conversion->source : nullptr;
    std::erase_if(inspection.findings, [generated](const Finding& finding) {
        return finding.variants.empty() ||
               (finding.sort == Finding::Sort::PartlyReached && generated != nullptr &&
                positionOf(finding.where).source == generated);
    });
    std::ranges::stable_sort(inspection.findings, {},
                             [](const Finding& finding) { return std::pair(finding.sort, finding.where); });
    for (const Expr bit : onStates.stateCount().bits)
        inspection.stateCount.push_back(line.variants & variantsWhere(line.space, bit));
    return inspection;
}

}  // namespace fsmv
