// A variable is drawn with every value of its sort. Here it loses some, and its assignments are kept to the
// rest.
#include <algorithm>

#include "draft.h"
#include "variant.h"
#include "well_formed.h"

namespace differential {
namespace {

/// For one or two values.
Term isAmong(const Term& term, ValueSet values) {
    const std::vector<Term> members = constantsIn(values, term.sort);
    return {"in", Sort::Boolean, {term, members.size() == 1 ? members[0] : Term{"set", term.sort, members}}};
}

Term confined(Term value, ValueSet values) {
    if (value.op == "case" || value.op == "set") {
        for (std::size_t i = value.op == "case" ? 1 : 0; i < value.args.size(); ++i)
            value.args[i] = confined(value.args[i], values);
        return value;
    }
    const Term fallback = constantsIn(values, value.sort)[0];
    if (value.op == "const") return (values >> value.value & 1U) != 0 ? value : fallback;
    return conditional(isAmong(value, values), value, fallback);
}

bool hasFaultlessVariant(const Family& family) {
    const Hierarchy hierarchy(family);
    for (Features on = 0; on < only(family.featureCount()); ++on) {
        const FlatModel model = flatten(hierarchy, on);
        if (isValid(model) && !hasFault(model)) return true;
    }
    return false;
}

/// Edits a copy of the draft's family.
class ExtensionMaker {
public:
    explicit ExtensionMaker(Draft& draft) : draft_(draft), family_(draft.family), hierarchy_(family_) {}

    /// It may be malformed.
    Family make() {
        const std::vector<Line*> variables = candidates();
        if (variables.empty()) return family_;
        variable_ = draft_.pick(variables);
        variable_->values =
            draft_.pick(std::vector<ValueSet>{0b011, 0b011, 0b011, 0b110, 0b110, 0b001, 0b010});
        if (variable_->subject.sort == Sort::Colour && draft_.percent(25)) variable_->values = 0b101;
        std::vector<std::pair<int, Change>> extensions;
        do {
            const int feature = draft_.anyFeature();
            if (const std::optional<Change> change = extensionBy(feature))
                extensions.emplace_back(feature, *change);
        } while (draft_.percent(35));
        if (extensions.empty()) return family_;
        const int extender = extensions[0].first;
        confineAssignments(extender);
        if (draft_.percent(40)) addCaseOnOldValues(extender);
        for (const auto& [feature, change] : extensions) {
            std::vector<Change>& changes = family_.features[feature].changes;
            changes.insert(changes.begin() + draft_.below(changes.size() + 1), change);
        }
        return family_;
    }

private:
    /// The rarer kinds are there several times.
    std::vector<Line*> candidates() {
        std::vector<Line*> variables;
        for (int feature = baseModel; feature < family_.featureCount(); ++feature) {
            for (Line& line : family_.linesOf(feature)) {
                const Sort sort = line.subject.sort;
                if (!isVariable(line) || (sort != Sort::Number && sort != Sort::Colour)) continue;
                const bool isCommon = line.section == "VAR" && line.module == "main" && !line.subject.isArray;
                variables.insert(variables.end(), isCommon ? 1 : 8, &line);
            }
        }
        return variables;
    }

    [[nodiscard]] bool namesVariable(const Term& name, const std::string& module) const {
        return std::ranges::any_of(hierarchy_.instances, [&](const Instance& instance) {
            return instance.module == module &&
                   pastParameters(hierarchy_.routeOfTarget(name, instance, noElement)).symbol->declared ==
                       &variable_->subject;
        });
    }

    [[nodiscard]] std::vector<Term> namesOfVariable(const std::string& module, int feature) const {
        Vocabulary names = draft_.vocabulary(module, feature);
        std::ranges::copy(names.inputs, std::back_inserter(names.assignable));
        return those(names.assignable, [&](const Term& name) { return namesVariable(name, module); });
    }

    std::optional<Change> extensionBy(int feature) {
        std::vector<Line> spellings;
        for (const std::string& module : draft_.modulesFor(feature)) {
            for (const Term& name : namesOfVariable(module, feature))
                spellings.push_back({module, "EXTEND", name});
        }
        if (spellings.empty()) return std::nullopt;
        Line line = draft_.pick(spellings);
        line.values = draft_.pick(those(std::vector<ValueSet>{0b111, 0b111, 0b011, 0b110, 0b001, 0b100},
                                        [&](ValueSet values) { return (values & ~variable_->values) != 0; }));
        return Change{{{{line}, {.hasArrayType = draft_.percent(50)}}}};
    }

    // Some are left as they are, to be faults. So are most of the extender's, to use the new values.
    void confineAssignments(int extender) {
        for (int feature = baseModel; feature < family_.featureCount(); ++feature) {
            const int chance = feature == extender ? 20 : 70;
            for (Line& line : family_.linesOf(feature)) confine(line, chance);
            if (feature == baseModel) continue;
            for (Change& change : family_.features[feature].changes) {
                for (Clause& clause : change.clauses) confine(clause.lines[0], chance);
            }
        }
    }

    void confine(Line& line, int chance) {
        if (!isAssignment(line) || line.subject.isArray || !namesVariable(line.subject, line.module)) return;
        const bool keepsValue = line.terms[0].op == "name" && line.terms[0].name == line.subject.name;
        if (!keepsValue && draft_.percent(chance)) line.terms[0] = confined(line.terms[0], variable_->values);
    }

    /// One that is exhaustive only without the new values.
    void addCaseOnOldValues(int extender) {
        const std::vector<Term> names = namesOfVariable("main", baseModel);
        const auto site = std::ranges::find_if(family_.base, [](const Line& line) {
            return line.module == "main" && line.section == "next" && !line.subject.isArray;
        });
        if (names.empty() || site == family_.base.end()) return;
        Term& value = site->terms[0];
        const Term read = draft_.fixedPart(draft_.pick(names), {});
        const Term partial{"partial", value.sort, {isAmong(read, variable_->values), value}};
        value =
            draft_.percent(70) ? conditional({.op = "feature", .value = extender}, value, partial) : partial;
    }

    Draft& draft_;
    Family family_;
    /// Only for names, which no edit here changes.
    Hierarchy hierarchy_;
    Line* variable_ = nullptr;
};

}  // namespace

void addExtensions(Draft& draft) {
    if (!isWellFormed(draft.family) || draft.percent(35)) return;
    for (int tries = 3; tries > 0; --tries) {
        const Family extended = ExtensionMaker(draft).make();
        if (!isWellFormed(extended) || !hasFaultlessVariant(extended)) continue;
        draft.family = extended;
        return;
    }
}

}  // namespace differential
