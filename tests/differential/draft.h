// A random family in the making. Lines are drawn freely, and kept if the family is still well formed.
#pragma once

#include <functional>

#include "forms.h"
#include "hierarchy.h"
#include "random_terms.h"

namespace differential {

/// What a module can name, by any path of up to three parts.
struct Vocabulary {
    /// Variables, DEFINEs and parameters. The module's own are there several times, to be drawn more often.
    std::vector<Term> readable;
    /// Those that may stand for a variable.
    std::vector<Term> assignable;
    std::vector<Term> ownVariables;
    std::vector<Term> ownDefinitions;
    std::vector<Term> inputs;
    std::vector<Term> indices;

    [[nodiscard]] Scope state() const { return {readable, {}, indices}; }
    /// With the inputs.
    [[nodiscard]] Scope turn() const;
};

class Draft : public RandomTerms {
public:
    explicit Draft(unsigned seed);

    /// The forms that the family would have after the edit; nothing if it would be malformed or too large.
    [[nodiscard]] std::optional<Forms> formsAfter(const std::function<void(Family&)>& edit) const;
    /// These two say whether the family took it.
    bool attempt(const std::function<void(Family&)>& edit);
    bool attemptLines(int feature, const std::vector<Line>& lines);

    /// The modules that the text of this feature can add to. Each has an instance.
    [[nodiscard]] std::vector<std::string> modulesFor(int feature) const;
    /// For text that this feature writes in a module that has an instance.
    [[nodiscard]] Vocabulary vocabulary(const std::string& module, int feature) const;
    /// What the value of an assignment or change of this section reads.
    Scope scopeFor(const std::string& section, const Vocabulary& names);
    /// An assignment, DEFINE or TREAT of a name, or of one of its elements.
    Line lineFor(const std::string& module, const std::string& section, const Term& name, const Scope& scope);
    /// It reads a variable, so it is no rule on features.
    Line constraintFor(const std::string& module, const std::string& section, const Vocabulary& names);
    int anyFeature() { return below(family.features.size()); }

    Family family;
};

/// Modules, variables, instances and DEFINEs.
void addStructure(Draft& draft);
/// Assignments, constraints and specifications.
void addBehaviour(Draft& draft);
void addChanges(Draft& draft);
/// Often takes values from one variable, and lets features add them again.
void addExtensions(Draft& draft);
/// Sometimes lets main's variables take turns, and adds fairness as constraints or as premises.
void addScheduling(Draft& draft);
Forms schedulingFormsOf(const Family& family);
/// Sometimes makes one assignment or IMPOSE fail in some variants.
void addFault(Draft& draft);

}  // namespace differential
