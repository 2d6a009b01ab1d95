#include "flat_model.h"

#include <algorithm>

#include "expansion.h"

namespace differential {
namespace {

bool isBelow(const Instance& inner, const Instance& outer) {
    return inner.parent != nullptr && (inner.parent == &outer || isBelow(*inner.parent, outer));
}

bool hasDefinedIndex(const Term& target) {
    return target.op == "element" && target.args[1].op == "name";
}

/// One variable or element that a line assigns.
struct Write {
    const Line* line;
    Text text;
    /// Of the line's own target, if that is a whole array.
    int element;
    const Symbol* variable;
    int slot;
    bool isThroughParameter;

    [[nodiscard]] int process() const { return line->section == "next" ? text.instance->process : 0; }
    [[nodiscard]] const Instance& home() const { return *variable->declaredIn.instance; }
    /// What a feature writes about its own variables holds everywhere. The rest needs the feature.
    [[nodiscard]] Features needs() const { return ownersOf(text) & ~ownersOf(variable->declaredIn); }
};

class Flattener {
public:
    Flattener(const Hierarchy& hierarchy, Features on)
        : hierarchy_(hierarchy), on_(on), expansion_(hierarchy, on, model_.forms) {}

    // An introduced instance brings the earlier text of its module with it.
    FlatModel run() {
        model_.domains = domainsOf(hierarchy_, on_, model_.forms);
        for (int now = baseModel; now < hierarchy_.family.featureCount(); ++now) {
            for (int feature = baseModel; feature <= now; ++feature) {
                for (const Line& line : hierarchy_.family.linesOf(feature)) {
                    for (const Text& text : copiesOf(line, feature, now)) add(line, text);
                }
                if (feature != baseModel) imposeAll(feature, now);
            }
        }
        expansion_.checkUnread();
        return std::move(model_);
    }

private:
    /// The first and the last to write an assignment.
    struct History {
        Write first;
        const Line* last;
        bool isFromImpose = false;
    };

    [[nodiscard]] bool areOn(Features features) const { return (features & ~on_) == 0; }
    void note(Form form, bool isMet) {
        if (isMet) model_.forms.insert(form);
    }

    /// Where a line of `feature` stands in the instances that get it when feature `now` is applied.
    [[nodiscard]] std::vector<Text> copiesOf(const Line& line, int feature, int now) const {
        std::vector<Text> copies;
        for (const Instance& instance : hierarchy_.instances) {
            if (instance.module == line.module && std::max(feature, instance.since) == now)
                copies.push_back({&instance, feature});
        }
        return copies;
    }

    void add(const Line& line, const Text& text) {
        if (isAssignment(line)) {
            for (const int element : elementsOf(line.subject)) assign(writeOf(line, text, element));
        } else if (line.section == "FROZENVAR") {
            model_.frozenSlots.push_back(text.instance->symbols.at(line.subject.name).slot);
        } else if (!isVariable(line) && !isInstance(line) && line.section != "DEFINE" &&
                   line.section != "MODULE") {
            addCondition(line, isSpecification(line) ? text : text.in({.constraintKind = kindOf(line)}));
        }
    }

    void addCondition(const Line& line, const Text& text) {
        std::vector<Term> terms;
        for (const Term& term : line.terms) terms.push_back(expansion_.expand(term, text));
        const bool applies = areOn(ownersOf(text));
        note(isSpecification(line) ? Form::IntroducedInstanceSpecification
                                   : Form::IntroducedInstanceConstraint,
             text.instance->owners != 0);
        if (isSpecification(line))
            model_.specs.push_back(
                {text.instance->prefix + line.subject.name, line.section, terms[0], applies});
        else if (applies)
            model_.constraints.push_back({line.section, terms, text});
    }

    [[nodiscard]] Write writeOf(const Line& line, const Text& text, int element) const {
        const std::vector<Place> route = hierarchy_.routeOfTarget(line.subject, *text.instance, element);
        const auto [variable, position] = route.back();
        const bool isAssignable = variable->kind == Symbol::Kind::Variable ||
                                  (variable->kind == Symbol::Kind::FrozenVariable && line.section == "init");
        const auto isParameter = [](const Place& place) {
            return place.symbol->kind == Symbol::Kind::Parameter;
        };
        if (!isAssignable || !std::all_of(route.begin(), route.end() - 1, isParameter))
            throw Malformed("only a variable can be assigned");
        if (variable->declaredIn.feature > std::max(text.feature, text.instance->since))
            throw Malformed("a variable is assigned before it is introduced");
        return {&line,    text.in({.valueOf = route.back()}),     element,
                variable, variable->slot + std::max(position, 0), route.size() > 1};
    }

    void assign(const Write& write) {
        const Line& line = *write.line;
        const Text untreated = write.text.in({});
        note(Form::WholeArrayAssignment, line.subject.isArray);
        note(Form::AssignmentThroughTreatedArgument,
             write.isThroughParameter &&
                 expansion_.expand(line.subject, untreated, write.element).op != "state");
        note(Form::IntroducedAssignment, (write.needs() & only(write.text.feature)) != 0);
        note(Form::IntroducedInstanceAssignment, (write.needs() & write.text.instance->owners) != 0);
        if (areOn(write.needs())) create(write, expansion_.expand(line.terms[0], write.text, write.element));
    }

    std::size_t create(const Write& write, const Term& value) {
        const std::string& timing = write.line->section;
        const auto clashes = [&](const Assignment& other) {
            return other.slot == write.slot && (timing == "always" || other.timing == "always" ||
                                                (other.timing == timing && other.process == write.process()));
        };
        if (std::ranges::any_of(model_.assignments, clashes)) throw Malformed("a variable is assigned twice");
        model_.assignments.push_back(
            {write.slot, timing, write.process(), value, !areOn(ownersOf(write.variable->declaredIn))});
        histories_.push_back({write, nullptr});
        return histories_.size() - 1;
    }

    void imposeAll(int feature, int now) {
        for (const Edit& edit : hierarchy_.edits[feature]) {
            for (const Text& text : copiesOf(*edit.line, feature, now)) {
                if (isConstraintKind(edit.line->section)) imposeConstraint(edit, text);
                if (!isAssignment(*edit.line)) continue;
                for (const int element : elementsOf(edit.line->subject))
                    impose(edit, writeOf(*edit.line, text, element));
            }
        }
    }

    // A rule has a section of its own, so it is never among the old ones.
    void imposeConstraint(const Edit& edit, const Text& text) {
        if (!areOn(ownersOf(text))) return;
        const std::string& kind = edit.line->section;
        const auto isOld = [&](const Constraint& constraint) {
            return constraint.section == kind && constraint.text.instance == text.instance;
        };
        Term old = constant(Sort::Boolean, 1);
        for (const Constraint& constraint : model_.constraints) {
            if (!isOld(constraint)) continue;
            old = {"&", Sort::Boolean, {old, constraint.terms[0]}};
            note(Form::ImposeOnInit, kind == "INIT");
            note(Form::ImposeOnInvar, kind == "INVAR");
            note(Form::ImposeOnTrans, kind == "TRANS");
            note(Form::ImposeOnConstraintOfFeature, constraint.text.feature != baseModel);
        }
        std::erase_if(model_.constraints, isOld);
        model_.constraints.push_back(
            {kind, {expansion_.changed(edit, text.in({.constraintKind = kind}), noElement, old)}, text});
    }

    [[nodiscard]] std::optional<std::size_t> find(const Write& write, int process) const {
        for (std::size_t i = 0; i < model_.assignments.size(); ++i) {
            const Assignment& old = model_.assignments[i];
            if (old.slot == write.slot && old.timing == write.line->section && old.process == process)
                return i;
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<std::size_t> oldAssignment(const Write& write) const {
        if (const auto own = find(write, write.process())) return own;
        const bool mayBeInProcess =
            write.line->section == "next" && isBelow(write.home(), *write.text.instance);
        const auto below = mayBeInProcess ? find(write, write.home().process) : std::nullopt;
        return below && !histories_[*below].isFromImpose && histories_[*below].first.needs() == 0
                   ? below
                   : std::nullopt;
    }

    void impose(const Edit& edit, const Write& write) {
        if (!areOn(write.needs())) return;
        const bool isOn = areOn(only(write.text.feature));
        const bool isNext = edit.line->section == "next";
        const bool isOwnVariable = write.variable->declaredIn.feature == write.text.feature;
        std::optional<std::size_t> old = oldAssignment(write);
        const bool isNew = !old;
        if (old) {
            checkOrder(write, histories_[*old]);
            noteSpellings(write, histories_[*old].first);
        } else if (isNext && isOwnVariable) {
            old = create(write, expansion_.expand(edit.line->subject, write.text, write.element));
        } else if (isOn) {
            note(Form::ImposeOutsideProcessWithoutOld,
                 isNext && hierarchy_.inputSizes[0] > 1 && write.process() == 0);
            old = create(write, {"unassigned"});
        }
        if (old && isNew) histories_[*old].isFromImpose = true;
        if (!old || !isOn) return;
        Term& value = model_.assignments[*old].value;
        value = expansion_.changed(edit, write.text, write.element, value);
        histories_[*old].last = write.line;
    }

    /// The language does not say which comes first in these two cases.
    static void checkOrder(const Write& write, const History& old) {
        if (old.last == write.line) throw Malformed("two instances impose on one assignment");
        if (write.text.feature < write.text.instance->since && old.first.text.instance != write.text.instance)
            throw Malformed("a later instance imposes on the assignment of another");
    }

    void noteSpellings(const Write& write, const Write& old) {
        const Term& target = write.line->subject;
        const Term& oldTarget = old.line->subject;
        note(Form::ImposeElementOnWhole, !target.isArray && oldTarget.isArray);
        note(Form::ImposeWholeOnElement, target.isArray && !oldTarget.isArray);
        note(Form::ImposeByDefinedIndex, hasDefinedIndex(target) != hasDefinedIndex(oldTarget));
        note(Form::ImposeAcrossParameter, write.isThroughParameter != old.isThroughParameter);
        note(Form::ImposeInSubmodule, isBelow(*old.text.instance, *write.text.instance));
        note(Form::ImposeInProcessBelow, write.process() != old.process());
    }

    const Hierarchy& hierarchy_;
    Features on_;
    FlatModel model_;
    Expansion expansion_;
    /// One for each assignment of the model.
    std::vector<History> histories_;
};

}  // namespace

FlatModel flatten(const Hierarchy& hierarchy, Features on) {
    return Flattener(hierarchy, on).run();
}

}  // namespace differential
