#include "draft.h"

#include <algorithm>
#include <numeric>

#include "well_formed.h"

namespace differential {
namespace {

/// The reference's work grows with the number of variants, and with the square of the number of states.
bool isSmall(const Family& family) {
    const std::vector<int> sizes = Hierarchy(family).stateSizes;
    return std::reduce(sizes.begin(), sizes.end(), 1, std::multiplies()) <=
           (family.featureCount() > 3 ? 36 : 96);
}

void addName(const Symbol& symbol, const Term& name, bool isOwn, Vocabulary& names) {
    const bool isDefinition = symbol.kind == Symbol::Kind::Definition;
    if (name.sort == Sort::Index || symbol.kind == Symbol::Kind::Input) {
        if (isOwn) (isDefinition ? names.indices : names.inputs).push_back(name);
        return;
    }
    // NuSMV 2.7 crashes on a DEFINE that reads the parameter of another instance.
    if (symbol.kind == Symbol::Kind::Parameter && !isOwn) return;
    names.readable.insert(names.readable.end(), isOwn ? 2 : 1, name);
    if (!isDefinition) names.assignable.push_back(name);
    if (isOwn && symbol.kind != Symbol::Kind::Parameter)
        (isDefinition ? names.ownDefinitions : names.ownVariables).push_back(name);
}

void collect(const Instance& instance, const std::string& prefix, int feature, Vocabulary& names) {
    for (const auto& [name, symbol] : instance.symbols) {
        if (symbol.declaredIn.feature > feature) continue;
        const Term& declared = *symbol.declared;
        if (declared.sort != Sort::Instance)
            addName(symbol, named(prefix + name, declared.sort, declared.isArray), prefix.empty(), names);
        else if (std::ranges::count(prefix, '.') < 2)
            collect(instanceNamedBy(symbol), prefix + name + ".", feature, names);
    }
}

}  // namespace

Scope Vocabulary::turn() const {
    Scope scope = state();
    scope.now.insert(scope.now.end(), inputs.begin(), inputs.end());
    return scope;
}

Draft::Draft(unsigned seed) : RandomTerms(seed) {
    family.features.resize(pick(std::vector{1, 2, 2, 2, 3, 3, 3, 5}));
    family.lowerBound = pick(std::vector{0, 0, 0, 1, 2, -1});
    family.base.push_back({"main", "MODULE"});
    suit(family);
}

std::optional<Forms> Draft::formsAfter(const std::function<void(Family&)>& edit) const {
    Family edited = family;
    edit(edited);
    const std::optional<Forms> found = formsIfWellFormed(edited);
    return found && isSmall(edited) ? found : std::nullopt;
}

bool Draft::attempt(const std::function<void(Family&)>& edit) {
    if (!formsAfter(edit)) return false;
    edit(family);
    return true;
}

bool Draft::attemptLines(int feature, const std::vector<Line>& lines) {
    return attempt(
        [&](Family& edited) { std::ranges::copy(lines, std::back_inserter(edited.linesOf(feature))); });
}

std::vector<std::string> Draft::modulesFor(int feature) const {
    std::vector<std::string> modules;
    for (int earlier = baseModel; earlier <= feature; ++earlier) {
        for (const Line& line : family.linesOf(earlier)) {
            if (line.section == "MODULE") modules.push_back(line.module);
        }
    }
    return modules;
}

Vocabulary Draft::vocabulary(const std::string& module, int feature) const {
    const Hierarchy hierarchy(family);
    Vocabulary names;
    collect(*std::ranges::find(hierarchy.instances, module, &Instance::module), "", feature, names);
    return names;
}

Scope Draft::scopeFor(const std::string& section, const Vocabulary& names) {
    Scope scope = section == "next" ? names.turn() : names.state();
    if (section == "next" && percent(35)) scope.later = {pick(names.readable)};
    return scope;
}

Line Draft::lineFor(const std::string& module, const std::string& section, const Term& name,
                    const Scope& scope) {
    Line line{module, section, name};
    if (name.isArray && (section == "DEFINE" || percent(45))) {
        line.terms = {array(name.sort, scope, 1)};
        return line;
    }
    line.subject = fixedPart(name, scope);
    const int depth = section == "next" ? 1 + below(2) : below(2);
    line.terms = {isAssignment(line) ? choice(name.sort, scope, depth) : single(name.sort, scope, depth)};
    return line;
}

Line Draft::constraintFor(const std::string& module, const std::string& section, const Vocabulary& names) {
    Scope scope = section == "INIT" || section == "INVAR" ? names.state() : names.turn();
    if (section == "TRANS") scope.later = names.readable;
    const Term either{
        "|", Sort::Boolean, {onVariable({names.ownVariables}), single(Sort::Boolean, scope, 2)}};
    Line line{module, section, {}, {either}};
    if (section == "COMPASSION") line.terms.push_back(single(Sort::Boolean, scope, 1));
    return line;
}

}  // namespace differential
