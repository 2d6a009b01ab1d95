#include "report/stored_set.h"

#include <algorithm>

#include "logic/bdd/manager.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "variants/conditions.h"

namespace fsmv {

VariantSet StoredSetReader::read(const StoredSet& set, LostParameters lostParameters) {
    std::vector<VariantSet> tests;
    for (const Expr test : set.tests) tests.emplace_back(diagramOf(test, lostParameters));
    return variantsOfDiagram(tests, set.nodes);
}

Bdd StoredSetReader::diagramOf(Expr test, LostParameters lostParameters) {
    if (test.is(Op::Not)) return !diagramOf(test[0], lostParameters);
    if (isAnyOf(test->op, Op::And, Op::Or)) {
        Bdd joined = Bdd::constant(test.is(Op::And));
        for (const Expr operand : test) {
            const Bdd part = diagramOf(operand, lostParameters);
            joined = test.is(Op::And) ? joined & part : joined | part;
        }
        return joined;
    }
    if (const std::string name = withoutQuotes(test->text);
        test.is(Op::Name) && storedFeatures_.contains(name) && !space_.find(name))
        return standIn(lostFeatures_, name);
    try {
        return variantsNamedBy(space_, test).diagram();
    } catch (const InputError&) {
        if (lostParameters == LostParameters::Refuse || !isComparison(test->op)) throw;
    }
    const bool isValueLost =
        test.is(Op::Equal) && test[0].is(Op::Name) && space_.find(withoutQuotes(test[0]->text));
    return isValueLost ? Bdd::constant(false) : standIn(lostComparisons_, toString(test));
}

Bdd StoredSetReader::standIn(std::map<std::string, int>& standIns, const std::string& text) {
    const auto next = static_cast<int>(space_.size() + lostFeatures_.size() + lostComparisons_.size());
    useBddVariables(next + 1);
    return Bdd::literal(standIns.emplace(text, next).first->second);
}

VariantSet StoredSetReader::withLostFeaturesOff(const VariantSet& set) const {
    Bdd allOff = Bdd::constant(true);
    for (const auto& [name, variable] : lostFeatures_) allOff &= Bdd::literal(variable, /*value=*/false);
    return withAnyLostFeatures(VariantSet(set.diagram().given(allOff)));
}

VariantSet StoredSetReader::withAnyLostFeatures(const VariantSet& set) const {
    std::vector<int> variables;
    for (const auto* standIns : {&lostFeatures_, &lostComparisons_}) {
        for (const auto& [text, variable] : *standIns) variables.push_back(variable);
    }
    return variables.empty() ? set : VariantSet(set.diagram().exists(Bdd::variableSet(variables)));
}

std::vector<std::string> StoredSetReader::lostFeaturesIn(const VariantSet& set) const {
    const std::vector<int> support = set.diagram().support();
    std::vector<std::string> names;
    for (const auto& [name, variable] : lostFeatures_) {
        if (std::ranges::count(support, variable) > 0) names.push_back(name);
    }
    return names;
}

}  // namespace fsmv
