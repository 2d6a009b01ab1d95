#include "hierarchy.h"

#include <algorithm>

namespace differential {

Lookup lookUp(const Reference& reference) {
    const std::size_t dot = reference.path.find('.');
    const std::string first = reference.path.substr(0, dot);
    const std::string rest = dot == std::string::npos ? "" : reference.path.substr(dot + 1);
    if (first == "self") return lookUp({reference.instance, rest, reference.element});
    const auto found = reference.instance->symbols.find(first);
    if (found == reference.instance->symbols.end()) throw Malformed(first + " is not declared");
    const Symbol& symbol = found->second;
    if (symbol.kind == Symbol::Kind::Submodule) return lookUp({symbol.submodule, rest, reference.element});
    return {&symbol, rest};
}

Reference throughArgument(const Lookup& lookup, int element) {
    return {lookup.symbol->bodyIn.instance, lookup.symbol->body->name + "." + lookup.rest, element};
}

const Instance& instanceNamedBy(const Symbol& symbol) {
    if (symbol.kind == Symbol::Kind::Submodule) return *symbol.submodule;
    const Instance& parent = *symbol.bodyIn.instance;
    const std::string& argument = symbol.body->name;
    if (argument == "self") return parent;
    if (!parent.symbols.contains(argument)) throw Malformed(argument + " is not declared");
    return instanceNamedBy(parent.symbols.at(argument));
}

std::vector<int> elementsOf(const Term& term) {
    return term.isArray ? std::vector{0, 1} : std::vector{noElement};
}

Features ownersOf(const Text& text) {
    return text.instance->owners | only(text.feature);
}

Place pastParameters(const std::vector<Place>& route) {
    return *std::find_if(route.begin(), route.end() - 1,
                         [](const Place& place) { return place.symbol->kind != Symbol::Kind::Parameter; });
}

Hierarchy::Hierarchy(const Family& source) : family(source) {
    for (int feature = baseModel; feature < family.featureCount(); ++feature) {
        for (const Line& line : family.linesOf(feature)) std::ignore = headerOf(line.module, feature);
        if (feature == baseModel) continue;
        for (const Change& change : family.features[feature].changes)
            std::ignore = headerOf(change.module(), feature);
        edits.push_back(editsOf(family.features[feature]));
    }
    declareAll(instances.emplace_back(Instance{"main"}));
}

const Line& Hierarchy::headerOf(const std::string& module, int feature) const {
    for (int earlier = baseModel; earlier <= feature; ++earlier) {
        for (const Line& line : family.linesOf(earlier)) {
            if (line.module == module && line.section == "MODULE") return line;
        }
    }
    throw Malformed("there is no module " + module);
}

void Hierarchy::declareAll(Instance& instance) {
    for (int feature = baseModel; feature < family.featureCount(); ++feature) {
        const Text text{&instance, feature};
        for (const Line& line : family.linesOf(feature)) {
            if (line.module != instance.module) continue;
            const std::string& name = line.subject.name;
            if (isVariable(line)) instance.symbols.emplace(name, variable(line, text));
            if (isInstance(line)) instance.symbols.emplace(name, submodule(line, text));
            if (line.section == "DEFINE") {
                Symbol& symbol = instance.symbols[name];
                symbol = {Symbol::Kind::Definition,
                          &line.subject,
                          text,
                          0,
                          line.terms.data(),
                          text.in({.valueOf = {&symbol, noElement}})};
            }
        }
    }
}

Symbol Hierarchy::variable(const Line& line, const Text& text) {
    Symbol symbol{Symbol::Kind::Variable, &line.subject, text};
    symbol.values = line.values;
    if (line.section == "FROZENVAR") symbol.kind = Symbol::Kind::FrozenVariable;
    if (line.section == "IVAR") symbol.kind = Symbol::Kind::Input;
    std::vector<int>& sizes = symbol.kind == Symbol::Kind::Input ? inputSizes : stateSizes;
    symbol.slot = static_cast<int>(sizes.size());
    sizes.insert(sizes.end(), elementsOf(line.subject).size(), valueCount(line.subject.sort));
    return symbol;
}

Symbol Hierarchy::submodule(const Line& line, const Text& text) {
    const Instance& parent = *text.instance;
    Instance& child = instances.emplace_back(
        Instance{.module = line.type,
                 .prefix = parent.prefix + line.subject.name + ".",
                 .parent = &parent,
                 .owners = parent.owners | only(text.feature),
                 .since = std::max(parent.since, text.feature),
                 .process = line.section == "process" ? inputSizes[0]++ : parent.process});
    const std::vector<Term>& parameters = headerOf(line.type, text.feature).terms;
    for (std::size_t i = 0; i < parameters.size(); ++i)
        child.symbols.emplace(parameters[i].name, Symbol{Symbol::Kind::Parameter,
                                                         &parameters[i],
                                                         {&child},
                                                         0,
                                                         &line.terms[i],
                                                         text.in({.argumentOf = &child})});
    declareAll(child);
    return {
        .kind = Symbol::Kind::Submodule, .declared = &line.subject, .declaredIn = text, .submodule = &child};
}

std::optional<Reference> Hierarchy::referenceIn(const Term& term, const Instance& instance,
                                                int element) const {
    if (term.op == "name") return Reference{&instance, term.name, element};
    if (term.op != "element" || term.args[1].op == "parity") return std::nullopt;
    const Term& index = term.args[1];
    const int value =
        index.op == "const" ? index.value : lookUp({&instance, index.name, noElement}).symbol->body->value;
    return Reference{&instance, term.args[0].name, value - family.lowerBound};
}

std::vector<Place> Hierarchy::route(Reference reference) const {
    constexpr std::size_t longestRoute = 50;
    std::vector<Place> places;
    while (places.size() < longestRoute) {
        const Lookup lookup = lookUp(reference);
        const Symbol& symbol = *lookup.symbol;
        places.push_back({&symbol, reference.element});
        if (symbol.body == nullptr) return places;
        const std::optional<Reference> onward =
            lookup.rest.empty() ? referenceIn(*symbol.body, *symbol.bodyIn.instance, reference.element)
                                : throughArgument(lookup, reference.element);
        if (!onward) return places;
        reference = *onward;
    }
    throw Malformed(reference.path + " names itself");
}

std::vector<Place> Hierarchy::routeOfTarget(const Term& target, const Instance& instance, int element) const {
    const std::optional<Reference> reference = referenceIn(target, instance, element);
    if (!reference) throw Malformed("a target has a computed index");
    return route(*reference);
}

Part Hierarchy::partNamed(const std::string& place, const Text& text) const {
    if (isConstraintKind(place)) return {.constraintKind = place};
    const auto own = text.instance->symbols.find(place);
    if (own != text.instance->symbols.end() && own->second.kind == Symbol::Kind::Submodule)
        return {.argumentOf = own->second.submodule};
    return {.valueOf = pastParameters(route({text.instance, place, noElement}))};
}

}  // namespace differential
