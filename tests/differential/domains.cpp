#include "domains.h"

#include <algorithm>
#include <span>

namespace differential {
namespace {

std::vector<ValueSet> fullDomains(const std::vector<int>& sizes) {
    std::vector<ValueSet> domains(sizes.size());
    std::ranges::transform(sizes, domains.begin(), [](int size) { return (1U << size) - 1; });
    return domains;
}

/// One for each element.
std::span<ValueSet> domainsOfVariable(const Symbol& variable, Domains& domains) {
    return std::span(variable.kind == Symbol::Kind::Input ? domains.inputs : domains.states)
        .subspan(variable.slot, elementsOf(*variable.declared).size());
}

Domains declaredDomains(const Hierarchy& hierarchy) {
    Domains domains{fullDomains(hierarchy.stateSizes), fullDomains(hierarchy.inputSizes)};
    for (const Instance& instance : hierarchy.instances) {
        for (const auto& [name, symbol] : instance.symbols) {
            if (symbol.values == everyValue) continue;
            std::ranges::fill(domainsOfVariable(symbol, domains), symbol.values);
        }
    }
    return domains;
}

const Symbol& extendedVariable(const std::vector<Place>& route, const Text& text) {
    const auto [variable, element] = pastParameters(route);
    if (variable->body != nullptr || element != noElement)
        throw Malformed("only a whole variable can be extended");
    if (variable->declaredIn.feature > std::max(text.feature, text.instance->since))
        throw Malformed("a variable is extended before it is introduced");
    return *variable;
}

void noteExtension(const std::vector<Place>& route, const Text& text, Forms& forms) {
    const Symbol& variable = *route.back().symbol;
    forms.insert(variable.declared->sort == Sort::Colour ? Form::ExtendEnumeration : Form::ExtendRange);
    if (variable.declared->isArray) forms.insert(Form::ExtendArray);
    if (variable.kind == Symbol::Kind::Input) forms.insert(Form::ExtendInput);
    if (variable.kind == Symbol::Kind::FrozenVariable) forms.insert(Form::ExtendFrozenVariable);
    if (route.size() > 1)
        forms.insert(Form::ExtendThroughParameter);
    else if (variable.declaredIn.instance != text.instance)
        forms.insert(Form::ExtendInOneInstance);
}

}  // namespace

Domains domainsOf(const Hierarchy& hierarchy, Features on, Forms& forms) {
    Domains domains = declaredDomains(hierarchy);
    const auto extend = [&](const Line& line, const Text& text) {
        const std::vector<Place> route = hierarchy.routeOfTarget(line.subject, *text.instance, noElement);
        const Symbol& variable = extendedVariable(route, text);
        const Features needs = only(text.feature) | (ownersOf(text) & ~ownersOf(variable.declaredIn));
        if ((needs & ~on) != 0) return;
        for (ValueSet& domain : domainsOfVariable(variable, domains)) {
            if ((line.values & ~domain) != 0) noteExtension(route, text, forms);
            domain |= line.values;
        }
    };
    for (int feature = 0; feature < hierarchy.family.featureCount(); ++feature) {
        for (const Edit& edit : hierarchy.edits[feature]) {
            for (const Instance& instance : hierarchy.instances) {
                if (edit.line->section == "EXTEND" && instance.module == edit.line->module)
                    extend(*edit.line, {&instance, feature});
            }
        }
    }
    return domains;
}

}  // namespace differential
