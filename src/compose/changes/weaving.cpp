#include "compose/changes/weaving.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "compose/changes/constraint_changes.h"
#include "compose/changes/extensions.h"
#include "compose/changes/impositions.h"
#include "compose/instances/paths.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

std::string guardedPsl(Expr guard, const std::string& text) {
    std::string premises;
    const std::span<const Expr> features = guard.is(Op::And) ? guard->operands : std::span(&guard, 1);
    for (const Expr feature : features) premises += toString(feature) + " -> (";
    return premises + text + std::string(features.size(), ')');
}

/// A specification applies only where its features are on.
Expr guarded(Section section, Expr value, Expr guard) {
    if (!guard || isAnyOf(section, Section::Compute, Section::PslSpec)) return value;
    return written(Op::Implies, {guard, value}, value->where);
}

class Weaver {
public:
    Weaver(ModuleTable& modules, const std::vector<FeatureBlock>& features, Composition& composition)
        : modules_(modules),
          features_(features),
          warnings_(composition.warnings),
          drafts_(modules, composition.featureInstance),
          treatments_(drafts_, features),
          impositions_(drafts_, treatments_, features),
          constraints_(drafts_, treatments_, features, composition.parameters),
          extensions_(drafts_, features) {
        for (const FeatureBlock& feature : features) drafts_.hierarchy().expectFeature(feature.name);
        for (const Instance& instance : drafts_.instances())
            instancesOf_[instance.module].push_back(&instance);
    }

    void add(const Change& change) {
        for (const Module* module : change.modules) {
            for (const Instance* instance : instancesOf_[module]) {
                add(change.clause, *instance);
            }
        }
    }

    std::vector<Module> finish() {
        for (const Instance& instance : drafts_.instances()) {
            for (Item& item : drafts_.itemsOf(instance)) {
                if (item.declaresInstance()) rewriteArguments(item, instance);
                if (isSpecification(item.section)) rewriteSpecification(item, instance);
            }
        }
        constraints_.finish();
        impositions_.finish(extensions_);
        extensions_.finish();
        for (const Item* clause : treatments_.finish()) warnOfIdle(*clause);
        for (const FeatureBlock& feature : features_) warnOfUnusedText(feature);
        std::vector<Module> woven = drafts_.merged();
        for (Module& module : woven) {
            std::ranges::stable_sort(module.items, {}, [](const Item& item) {
                return std::clamp(item.section, Section::FrozenVar, Section::CtlSpec);
            });
        }
        return woven;
    }

private:
    void warn(Location where, Concern concern, const std::string& subject, const std::string& message) {
        warnings_.push_back(remarkAt(where, concern, message, subject));
    }

    void add(const Item& clause, const Instance& instance) {
        if (clause.section == Section::Treat) return treatments_.add(clause, instance);
        if (clause.section == Section::Extend) return extensions_.add(clause, instance);
        if (clause.place) return constraints_.add(clause, instance);
        impositions_.add(clause, instance);
    }

    void warnOfIdle(const Item& clause) {
        const std::string name = keyOf(clause.name);
        warn(clause.where, Concern::IdleTreat, name,
             clause.place
                 ? fmt::format(
                       "this TREAT changes no read of `{}` in {}, as this module had it before this feature",
                       name, toString(clause.place))
                 : fmt::format(
                       "this TREAT changes no read of `{}`; it reaches the assignments, definitions and "
                       "arguments that its "
                       "module had before this feature, and constraints only with IN, as in `IN TRANS`",
                       name));
    }

    void rewriteArguments(Item& item, const Instance& parent) {
        Hierarchy& hierarchy = drafts_.hierarchy();
        const Instance& child = *hierarchy.instanceNamed(hierarchy.fullName(item.name, parent) + ".");
        Exprs operands{item.value[0]};
        for (const Expr name : child.module->parameters.value_or(Exprs{})) {
            const Entity& parameter = *hierarchy.find(child.prefix + std::string(name->text));
            operands.push_back(treatments_.isPinned(parameter)
                                   ? parameter.expr
                                   : treatments_.apply(parameter.expr, siteOf(parameter, hierarchy)));
        }
        item.value = written(item.value->op, operands, item.value->where);
    }

    // A formula with `IN` moves to the module that has it, which is where its guard can be read.
    void rewriteSpecification(Item& item, const Instance& instance) {
        Hierarchy& hierarchy = drafts_.hierarchy();
        const Instance* context = item.extra ? hierarchy.instanceAt(item.extra, instance) : &instance;
        if (context == nullptr) return;
        const Site site{context, item.era, item.section};
        const Expr guard = guardFor(erasOf(item.era, instance), features_);
        const Expr treated = treatments_.apply(item.value, site);
        if (!guard && treated == item.value) return;
        if (item.isFromPsl && guard) item.shownAs = guardedPsl(guard, item.shownAs);
        if (item.extra || treated != item.value) {
            if (!item.isFromPsl) item.shownAs = toString(guarded(item.section, item.value, guard));
            if (item.extra) item.shownAs += " IN " + toString(std::exchange(item.extra, {}));
        }
        item.value = guarded(item.section, drafts_.moved(treated, *context, instance), guard);
    }

    [[nodiscard]] bool isUsed(const Module& module) {
        const auto hasInstances = [this](const Module* user) { return !instancesOf_[user].empty(); };
        return hasInstances(&module) || std::ranges::any_of(modules_.includersOf(module.name), hasInstances);
    }

    void warnOfUnusedText(const FeatureBlock& feature) {
        for (const std::vector<Module>* part : {&feature.introduced, &feature.changed}) {
            for (const Module& fragment : *part) {
                if (!isUsed(*modules_.find(fragment.name))) warnOfUnusedModule(fragment);
                for (const Item& item : fragment.items) {
                    if (!item.declaresInstance() || !item.value.is(Op::Process)) continue;
                    warn(item.where, Concern::IntroducedProcess, keyOf(item.name),
                         fmt::format("the process `{}` takes its turns in the variants without {} too",
                                     keyOf(item.name), feature.name));
                }
            }
        }
    }

    void warnOfUnusedModule(const Module& fragment) {
        std::vector<std::string> used;
        for (const Module& module : modules_.all()) {
            if (isUsed(module)) used.push_back(module.name);
        }
        const std::string hint = suggestName(fragment.name, used);
        warn(fragment.where, Concern::UnusedModule, fragment.name,
             fmt::format("nothing instantiates module `{}`, so this text has no effect{}{}", fragment.name,
                         hint.empty() ? "" : "; ", hint));
    }

    ModuleTable& modules_;
    const std::vector<FeatureBlock>& features_;
    std::vector<Remark>& warnings_;
    Drafts drafts_;
    Treatments treatments_;
    Impositions impositions_;
    ConstraintChanges constraints_;
    Extensions extensions_;
    std::unordered_map<const Module*, std::vector<const Instance*>> instancesOf_;
};

}  // namespace

std::vector<Module> weave(ModuleTable& modules, const std::vector<FeatureBlock>& features,
                          const std::vector<Change>& changes, Composition& composition) {
    Weaver weaver(modules, features, composition);
    for (const Change& change : changes) weaver.add(change);
    return weaver.finish();
}

}  // namespace fsmv
