#include "expansion.h"

#include <algorithm>

namespace differential {

Expansion::Expansion(const Hierarchy& hierarchy, Features on, Forms& forms)
    : hierarchy_(hierarchy), on_(on), forms_(forms) {
    for (int feature = 0; feature < hierarchy.family.featureCount(); ++feature) {
        if ((on & only(feature)) == 0) continue;
        for (const Edit& edit : hierarchy.edits[feature]) {
            for (const Instance& instance : hierarchy.instances) {
                const bool replacesReads = edit.line->section == "TREAT" || edit.line->section == "DEFINE";
                if (instance.module != edit.line->module || !replacesReads) continue;
                Text text{&instance, feature};
                if (!edit.clause->place.empty()) text.part = hierarchy.partNamed(edit.clause->place, text);
                (edit.line->section == "TREAT" ? treatments_ : redefinitions_)
                    .push_back({&edit, text, targetOf(edit, text)});
            }
        }
    }
}

// Parameters before the last part of the target are followed, and DEFINEs never are. In `p[1]` the last part
// is the index.
Place Expansion::targetOf(const Edit& edit, const Text& text) const {
    const Term& target = edit.line->subject;
    const std::vector<Place> route = hierarchy_.routeOfTarget(target, *text.instance, noElement);
    if (target.op == "element") return pastParameters(route);
    return *std::ranges::find_if(
        route, [](const Place& place) { return place.symbol->declared->sort != Sort::Instance; });
}

bool Expansion::reaches(const Replacement& treatment, const Text& text) {
    if (text.instance != treatment.text.instance || text.feature >= treatment.text.feature) return false;
    if (!treatment.edit->clause->place.empty()) return treatment.text.part.covers(text.part);
    return text.part.valueOf.symbol != nullptr || text.part.argumentOf != nullptr;
}

Term Expansion::expand(const Term& term, const Text& text, int element) {
    noteOperator(term);
    if (term.op == "feature") return constant(Sort::Boolean, (on_ & only(term.value)) != 0 ? 1 : 0);
    if (term.op == "element") return expandElement(term, text);
    if (term.op == "array") return expand(term.args[element], text);
    if (term.name == "running") return {.op = "running", .value = text.instance->process};
    if (term.op == "name")
        return read({text.instance, term.name, element}, text,
                    term.isArray ? std::optional(Form::TreatInWholeArray) : std::nullopt);
    Term flat{.op = term.op, .sort = term.sort, .value = term.value, .high = term.high};
    for (const Term& argument : term.args)
        flat.args.push_back(expand(argument, text, argument.isArray ? element : noElement));
    return flat;
}

Term Expansion::expandElement(const Term& term, const Text& text) {
    if (hierarchy_.family.lowerBound != 0) forms_.insert(Form::ShiftedArray);
    if (const auto reference = hierarchy_.referenceIn(term, *text.instance, noElement))
        return read(*reference, text, std::nullopt);
    const Term& index = term.args[1];
    forms_.insert(isWord(index.args[0].sort) ? Form::WordIndex : Form::ComputedIndex);
    const auto at = [&](int element) {
        return read({text.instance, term.args[0].name, element}, text, Form::TreatByComputedIndex);
    };
    return conditional(expand(index, text), at(1), at(0));
}

// A later TREAT changes only the read that an earlier one leaves, so the first wins.
Term Expansion::read(const Reference& reference, const Text& text, std::optional<Form> spelling) {
    Term value = readUntreated(reference);
    for (auto treatment = treatments_.rbegin(); treatment != treatments_.rend(); ++treatment) {
        if (!reaches(*treatment, text)) continue;
        const std::optional<Place> place = treatedPlace(*treatment, reference);
        if (!place) continue;
        const bool isWholeArray = treatment->edit->line->subject.isArray;
        if (isWholeArray) forms_.insert(Form::TreatWholeArray);
        if (spelling) forms_.insert(*spelling);
        if (!treatment->edit->clause->place.empty()) notePlace(text);
        value = apply(*treatment, text.part, isWholeArray ? place->element : noElement, value);
    }
    return value;
}

std::optional<Place> Expansion::treatedPlace(const Replacement& treatment, const Reference& reference) {
    bool isAlias = false;
    for (const Place& place : hierarchy_.route(reference)) {
        if (treatment.target.covers(place)) {
            if (isAlias)
                forms_.insert(treatment.edit->clause->place.empty() ? Form::TreatThroughAlias
                                                                    : Form::TreatInPlaceThroughAlias);
            return place;
        }
        // Even if the TREAT reaches that argument too, it comes before those that reach nothing else.
        if (place.symbol->declared->sort == Sort::Instance) continue;
        // The read is changed in that body, and only once.
        if (place.symbol->body != nullptr && reaches(treatment, place.symbol->bodyIn)) break;
        isAlias = isAlias || !place.symbol->declared->isArray;
    }
    return std::nullopt;
}

Term Expansion::readUntreated(const Reference& reference) {
    const Lookup lookup = lookUp(reference);
    const Symbol& symbol = *lookup.symbol;
    if (!lookup.rest.empty()) {
        forms_.insert(symbol.body->name == "self" ? Form::SelfArgument : Form::InstanceArgument);
        return read(throughArgument(lookup, reference.element), symbol.bodyIn,
                    Form::TreatThroughInstanceArgument);
    }
    if (symbol.body != nullptr) return readBody(symbol, reference.element);
    return {.op = symbol.kind == Symbol::Kind::Input ? "input" : "state",
            .sort = symbol.declared->sort,
            .value = symbol.slot + std::max(reference.element, 0)};
}

Term Expansion::readBody(const Symbol& symbol, int element) {
    const bool isArray = symbol.declared->isArray;
    const bool isParameter = symbol.kind == Symbol::Kind::Parameter;
    if (isArray) forms_.insert(isParameter ? Form::ArrayArgument : Form::ArrayDefinition);
    enter(&symbol);
    Term value = isArray && isParameter && symbol.body->op == "name"
                     ? read({symbol.bodyIn.instance, symbol.body->name, element}, symbol.bodyIn,
                            Form::TreatThroughArrayArgument)
                     : expand(*symbol.body, symbol.bodyIn, element);
    for (const Replacement& redefinition : redefinitions_) {
        if (redefinition.target.symbol == &symbol)
            value = apply(redefinition, symbol.bodyIn.part, element, value);
    }
    open_.pop_back();
    return value;
}

// Its text stands wherever it is put in.
Term Expansion::apply(const Replacement& replacement, const Part& part, int element, const Term& old) {
    enter(&replacement);
    Term value = changed(*replacement.edit, replacement.text.in(part), element, old);
    open_.pop_back();
    return value;
}

Term Expansion::changed(const Edit& edit, const Text& text, int element, const Term& old) {
    forms_.insert(edit.forms.begin(), edit.forms.end());
    const Term condition = expand(edit.condition, text);
    return conditional(condition, expand(edit.line->terms[0], text, element), old);
}

void Expansion::enter(const void* definition) {
    if (std::ranges::count(open_, definition) != 0) throw Malformed("a definition is circular");
    open_.push_back(definition);
}

void Expansion::checkUnread() {
    const Forms inEffect = forms_;
    for (const Instance& instance : hierarchy_.instances) {
        for (const auto& [name, symbol] : instance.symbols) {
            if (symbol.body == nullptr) continue;
            if (symbol.declared->sort == Sort::Instance) {
                instanceNamedBy(symbol);
            } else {
                for (const int element : elementsOf(*symbol.declared)) readBody(symbol, element);
            }
        }
    }
    for (const Replacement& treatment : treatments_) {
        for (const int element : elementsOf(treatment.edit->line->subject))
            apply(treatment, treatment.text.part, element, {});
    }
    forms_ = inEffect;
}

void Expansion::notePlace(const Text& text) {
    static const std::map<std::string, Form> inConstraint{{"INIT", Form::TreatInInit},
                                                          {"INVAR", Form::TreatInInvar},
                                                          {"TRANS", Form::TreatInTrans},
                                                          {"FAIRNESS", Form::TreatInFairness}};
    const Part& part = text.part;
    if (text.feature != baseModel) forms_.insert(Form::TreatInPlaceOfEarlierFeature);
    if (part.argumentOf != nullptr)
        forms_.insert(Form::TreatInArguments);
    else if (part.valueOf.symbol != nullptr)
        forms_.insert(part.valueOf.symbol->body != nullptr ? Form::TreatInDefinition
                                                           : Form::TreatInAssignment);
    else
        forms_.insert(inConstraint.at(part.constraintKind));
}

void Expansion::noteOperator(const Term& term) {
    if (isWord(term.sort) && term.op != "const")
        forms_.insert(term.sort == Sort::Signed ? Form::SignedWord : Form::UnsignedWord);
    if (term.op == "successor") forms_.insert(Form::OutOfRange);
    if (term.op == "partial") forms_.insert(Form::FailingCase);
    if (term.op == "quotient") forms_.insert(Form::DivisionByZero);
}

}  // namespace differential
