#include "compose/composition.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/feature_module.h"
#include "compose/free_values.h"
#include "compose/paths.h"
#include "compose/treatments.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

/// What the features have asked of one module so far.
struct Draft {
    struct Imposed {
        Expr target;
        std::vector<Branch> branches;
        std::optional<std::size_t> old;  ///< the position of the item that it overrides
    };

    std::vector<Era> eras;  ///< one for each item
    std::unordered_map<std::string, std::size_t> assigned;
    std::vector<Imposed> imposed;
    std::unordered_map<std::string, std::size_t> imposedOn;
    Treatments treatments;

    /// Dates the items that were added since the last call.
    void catchUp(const Module& module, Era era) {
        for (std::size_t position = eras.size(); position < module.items.size(); ++position) {
            const Item& item = module.items[position];
            eras.push_back(era);
            if (item.section == Section::Assign || item.section == Section::Define) {
                assigned.emplace(keyOf(item.name), position);
            }
        }
    }
};

Expr guardedPsl(Expr guard, Expr formula) {
    const auto text = [&](std::string_view token) { return written(Op::Text, {}, formula->where, token); };
    Exprs tokens{guard, text("->"), text("(")};
    tokens.insert(tokens.end(), formula.begin(), formula.end());
    tokens.push_back(text(")"));
    return written(Op::Psl, tokens, formula->where);
}

/// Constraints and specifications apply only where their feature is on.
Item guarded(Item item, Expr guard) {
    if (item.section == Section::PslSpec) {
        item.value = guardedPsl(guard, item.value);
    } else if (item.section == Section::Compassion) {
        item.value = written(Op::And, {guard, item.value}, item.value->where);
    } else if (item.section >= Section::Init && item.section != Section::Compute) {
        item.value = written(Op::Implies, {guard, item.value}, item.value->where);
    }
    return item;
}

class Composer {
public:
    Composer(ModuleTable& modules, const std::vector<FeatureBlock>& features)
        : modules_(modules), declarations_(modules) {
        for (Module& module : modules.all()) {
            drafts_[&module].catchUp(module, 0);
            takenNames_.merge(namesIn(module));
        }
        for (const FeatureBlock& feature : features) {
            for (const Module& fragment : feature.introduced) takenNames_.merge(namesIn(fragment));
        }
    }

    void apply(const FeatureBlock& feature) {
        ++era_;
        for (const Module& fragment : feature.required) require(fragment);
        for (const Module& fragment : feature.introduced) {
            if (modules_.find(fragment.name) == nullptr)
                modules_.add({fragment.name, fragment.where, fragment.parameters});
        }
        for (const Module& fragment : feature.introduced) introduce(feature, fragment);
        for (const Module& fragment : feature.changed) change(feature, fragment);
    }

    void finish() {
        FreeValues freeValues(modules_, declarations_, takenNames_);
        std::vector<std::vector<Item>> rewritten;
        for (const Module& module : modules_.all()) rewritten.push_back(itemsOf(module, freeValues));
        for (std::size_t i = 0; i < rewritten.size(); ++i) modules_.all()[i].items = std::move(rewritten[i]);
    }

private:
    Module& moduleFor(const Module& fragment) {
        Module& module = modules_.named(fragment.name, fragment.where);
        for (const Expr parameter : fragment.parameters.value_or(Exprs{})) {
            const Exprs declared = module.parameters.value_or(Exprs{});
            if (std::ranges::none_of(declared, [&](Expr known) { return known->text == parameter->text; })) {
                throw InputError(
                    parameter->where,
                    fmt::format("module `{}` has no parameter `{}`", module.name, parameter->text),
                    "it is declared at " + describe(module.where));
            }
        }
        return module;
    }

    std::vector<Module*> withIncluders(const Module& fragment) {
        Module& module = moduleFor(fragment);
        std::vector<Module*> modules = modules_.includersOf(module.name);
        modules.push_back(&module);
        return modules;
    }

    void require(const Module& fragment) {
        const Module& module = moduleFor(fragment);
        for (const Item& item : fragment.items) {
            if (!declarations_.find(module, item.name).empty()) continue;
            const std::string name = keyOf(item.name);
            throw InputError(
                item.where,
                fmt::format("this feature requires `{}`, which module `{}` lacks", name, module.name),
                suggestName(name, declarations_.namesOf(module)));
        }
    }

    void introduce(const FeatureBlock& feature, Module fragment) {
        modules_.expandIsa(fragment);
        for (Module* module : withIncluders(fragment)) {
            for (const Item& item : fragment.items)
                module->items.push_back(guarded(item, featureGuard(feature)));
            drafts_[module].catchUp(*module, era_);
        }
    }

    void change(const FeatureBlock& feature, const Module& fragment) {
        const std::vector<Module*> modules = withIncluders(fragment);
        for (const Item& item : fragment.items) {
            Branch branch{era_, featureGuard(feature), item.value};
            if (item.extra) {
                Exprs conditions =
                    item.extra.is(Op::And) ? Exprs(item.extra.begin(), item.extra.end()) : Exprs{item.extra};
                conditions.insert(conditions.begin(), branch.guard);
                branch.guard = written(Op::And, conditions, item.extra->where);
            }
            if (item.section == Section::Impose) {
                for (Module* module : modules) impose(*module, item.name, branch);
            } else if (modules.size() == 1) {
                drafts_[modules.front()].treatments.add(item.name, branch, [&] {
                    return claimName(asIdentifier(keyOf(item.name) + "_with_" + feature.name), takenNames_);
                });
            } else {
                throw InputError(item.where,
                                 fmt::format("TREAT cannot change `{}`, which ISA includes", fragment.name),
                                 fmt::format("change `MODULE {}` instead", modules.front()->name));
            }
        }
    }

    void impose(Module& module, Expr target, const Branch& branch) {
        Draft& draft = drafts_[&module];
        const std::string key = keyOf(target);
        if (!draft.imposedOn.contains(key)) {
            if (!draft.assigned.contains(key) && target.is(Op::Next) && isNew(module, target[0])) {
                module.items.push_back({Section::Assign, target->where, target, target[0]});
                draft.catchUp(module, era_);
            }
            const auto old = draft.assigned.find(key);
            draft.imposedOn.emplace(key, draft.imposed.size());
            draft.imposed.push_back(
                {target, {}, old == draft.assigned.end() ? std::nullopt : std::optional(old->second)});
        }
        draft.imposed[draft.imposedOn.at(key)].branches.push_back(branch);
    }

    bool isNew(const Module& module, Expr variable) {
        const std::vector<Declaration> found = declarations_.find(module, variable);
        return !found.empty() && std::ranges::all_of(found, [this](const Declaration& declaration) {
            return drafts_[declaration.module].eras.at(declaration.position) == era_;
        });
    }

    std::vector<Item> itemsOf(const Module& module, FreeValues& freeValues) {
        const Draft& draft = drafts_[&module];
        std::vector<Item> items = module.items;
        for (std::size_t i = 0; i < items.size(); ++i) {
            Item& item = items[i];
            const auto treat = [&](Expr expr) { return draft.treatments.apply(expr, draft.eras[i]); };
            if (item.section == Section::Assign || item.section == Section::Define)
                item.value = treat(item.value);
            if (item.declaresInstance()) {
                const Expr moduleName = item.value[0];
                item.value = mapWritten(item.value,
                                        [&](Expr part) { return part == moduleName ? part : treat(part); });
            }
        }
        std::vector<Item> added = draft.treatments.definitions();
        for (const Draft::Imposed& imposed : draft.imposed) {
            Exprs branches;
            for (auto branch = imposed.branches.rbegin(); branch != imposed.branches.rend(); ++branch) {
                branches.push_back(draft.treatments.apply(branch->guard, branch->era));
                branches.push_back(draft.treatments.apply(branch->value, branch->era));
            }
            if (imposed.old) {
                Expr& value = items[*imposed.old].value;
                branches.insert(branches.end(), {written(Op::True, {}, value->where), value});
                value = written(Op::Case, branches, imposed.target->where);
            } else {
                std::ranges::move(freeValues.impose(module, imposed.target, branches),
                                  std::back_inserter(added));
            }
        }
        std::ranges::move(added, std::back_inserter(items));
        std::ranges::stable_sort(items, {}, [](const Item& item) {
            return std::clamp(item.section, Section::FrozenVar, Section::CtlSpec);
        });
        return items;
    }

    ModuleTable& modules_;
    Declarations declarations_;
    std::unordered_map<const Module*, Draft> drafts_;
    std::unordered_set<std::string> takenNames_;
    Era era_ = 0;
};

}  // namespace

Composition compose(Program program) {
    ModuleTable modules(std::move(program.modules));
    Composition composition;
    recogniseFeatures(modules, composition);
    if (!program.features.empty()) {
        for (Module& module : modules.all()) modules.expandIsa(module);
        Composer composer(modules, program.features);
        for (const FeatureBlock& feature : program.features) composer.apply(feature);
        composer.finish();
        declareFeatures(modules, program.features, composition);
        passFeatures(modules, composition);
    }
    std::ranges::move(modules.all(), std::back_inserter(composition.modules));
    return composition;
}

}  // namespace fsmv
