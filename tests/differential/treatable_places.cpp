#include "treatable_places.h"

#include "edit.h"

namespace differential {
namespace {

void collectNames(const Term& term, std::set<std::string>& names) {
    if (term.op == "name") names.insert(term.name);
    for (const Term& argument : term.args) collectNames(argument, names);
}

/// Empty if the line is in no place.
std::string placeOf(const Line& line) {
    if (isConstraintKind(kindOf(line))) return kindOf(line);
    if (!isAssignment(line) && !isInstance(line) && line.section != "DEFINE") return {};
    return line.subject.op == "element" ? line.subject.args[0].name : line.subject.name;
}

}  // namespace

std::map<std::string, std::set<std::string>> namesReadByPlace(const Family& family, const std::string& module,
                                                              int feature) {
    std::map<std::string, std::set<std::string>> reads;
    std::map<std::string, Term> definitions;
    const auto add = [&](const Line& line, const std::string& place, const Term& condition) {
        if (line.module != module || place.empty()) return;
        collectNames(condition, reads[place]);
        for (const Term& term : line.terms) collectNames(term, reads[place]);
        if (line.section == "DEFINE") definitions.emplace(place, line.terms[0]);
    };
    for (int earlier = baseModel; earlier < feature; ++earlier) {
        for (const Line& line : family.linesOf(earlier)) add(line, placeOf(line), {});
        if (earlier == baseModel) continue;
        for (const Edit& edit : editsOf(family.features[earlier]))
            add(*edit.line, edit.line->section == "TREAT" ? edit.clause->place : placeOf(*edit.line),
                edit.condition);
    }
    for (auto& [place, names] : reads) {
        for (const auto& [name, body] : definitions) {
            if (names.contains(name)) collectNames(body, names);
        }
    }
    return reads;
}

}  // namespace differential
