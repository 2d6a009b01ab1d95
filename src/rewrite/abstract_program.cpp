#include "rewrite/abstract_program.h"

#include <algorithm>
#include <set>

#include "compose/instances/hierarchy.h"
#include "compose/instances/paths.h"
#include "elaborate/flatten.h"
#include "model/passes/compassion.h"
#include "model/terms/build.h"
#include "rewrite/main_text.h"
#include "syntax/diagnostic.h"
#include "variants/values.h"

namespace fsmv {
namespace {

/// Where a term reads the features that become inputs, as it is written.
class InputReads {
public:
    explicit InputReads(FeatureIndices inputs) : inputs_(std::move(inputs)) {}

    [[nodiscard]] bool isInput(std::size_t feature) const {
        return std::ranges::binary_search(inputs_, feature);
    }
    bool anywhere(Expr term) { return term && usesOf(term).anywhere; }
    /// An input has no next value.
    bool underNext(Expr term) { return usesOf(term).underNext; }

private:
    struct Uses {
        bool anywhere = false;
        bool underNext = false;
    };

    Uses usesOf(Expr term) {
        if (!term.has(ReadsFeature)) return {};
        return memoised(memo_, term, [&] {
            Uses uses{term.is(Op::Variable) && isInput(term.featureIndex())};
            for (const Expr operand : term) {
                const Uses inner = usesOf(operand);
                uses.anywhere = uses.anywhere || inner.anywhere;
                uses.underNext = uses.underNext || inner.underNext || (term.is(Op::Next) && inner.anywhere);
            }
            return uses;
        });
    }

    FeatureIndices inputs_;
    ExprMap<Uses> memo_;
};

class ProgramWriter {
public:
    ProgramWriter(const Composition& composition, const Family& asWritten, const FeatureSpace& space,
                  VariantSet variants, FeatureIndices inputs, const Abstraction& abstraction)
        : program_(composition),
          asWritten_(asWritten),
          space_(space),
          variants_(std::move(variants)),
          reads_(std::move(inputs)),
          replaced_(placesToReplace()),
          surroundings_{.defined = definitionsToReuse(abstraction), .notes = abstraction.notes} {
        redeclareFeatures();
        redeclareParameters();
        program_.features.clear();
        program_.parameters.clear();
        for (Module& module : program_.modules) {
            std::erase_if(module.items, [&](const Item& item) {
                const bool isBehaviour = item.section == Section::Assign || isConstraint(item.section);
                return isSpecification(item.section) || (isBehaviour && replaced_.contains(item.where));
            });
        }
    }

    [[nodiscard]] std::optional<Composition> write(const Model& model) const {
        Composition program = program_;
        try {
            std::ranges::move(itemsForMain(newIn(model), surroundings_, program),
                              std::back_inserter(mainOf(program).items));
            // This finds a name that is taken, and an input where none may be.
            static_cast<void>(flatten(program));
        } catch (const InputError&) {
            return std::nullopt;
        }
        return program;
    }

private:
    /// NuSMV takes inputs only in steps, and fairness needs another form in the must model.
    std::set<Location> placesToReplace() {
        std::set<Location> places;
        for (const Assignment& each : asWritten_.model.assignments) {
            if (each.timing == Timing::Next ? reads_.underNext(each.value) : reads_.anywhere(each.value))
                places.insert(each.where);
        }
        for (const auto& [section, condition, response, where] : asWritten_.model.constraints) {
            if (section == Section::Trans ? reads_.underNext(condition)
                                          : reads_.anywhere(condition) || reads_.anywhere(response))
                places.insert(where);
        }
        for (const Constraint& each : asWritten_.featureConstraints) places.insert(each.where);
        return places;
    }

    void redeclareFeatures() {
        const auto module = std::ranges::find(program_.modules, program_.featureModule, &Module::name);
        if (module == program_.modules.end()) return;
        std::unordered_map<std::string, std::size_t> indices;
        for (const FeatureVariable& feature : program_.features)
            indices.emplace(feature.variable, indices.size());
        std::erase_if(module->items, [&](const Item& item) {
            return item.section == Section::Assign && indices.contains(keyOf(assignedName(item.name)));
        });
        for (Item& item : module->items) {
            if (!declaresVariable(item.section) || !indices.contains(keyOf(item.name))) continue;
            const std::size_t feature = indices.at(keyOf(item.name));
            item.section = reads_.isInput(feature) ? Section::InputVar : Section::FrozenVar;
            if (const auto value = space_.fixedValue(variants_, feature)) {
                item.section = Section::Define;
                item.value = written(*value ? Op::True : Op::False, {}, item.where);
            }
        }
        std::ranges::stable_sort(module->items, {}, &Item::section);
    }

    /// They are all in main.
    void redeclareParameters() {
        std::vector<Item>& items = mainOf(program_).items;
        for (const ParameterName& parameter : program_.parameters) {
            const Expr variable = space_.variableOf(space_.indexOf(parameter.name, Location::Nowhere));
            const auto declaration = std::ranges::find_if(items, [&](const Item& item) {
                return item.section == Section::FrozenVar && keyOf(item.name) == parameter.name;
            });
            if (reads_.isInput(variable.featureIndex())) declaration->section = Section::InputVar;
            if (const Expr value = onlyValue(space_, variants_, variable)) {
                const Expr text = writtenInMain({isMember(variable, value)}, program_).front();
                items.push_back({Section::Invar, Location::Nowhere, {}, text});
            }
        }
    }

    /// One that may fail must not be read outside the guards that the user gave it. NuSMV 2.7 can crash on a
    /// parameter that is read from outside its module.
    ExprSet definitionsToReuse(const Abstraction& abstraction) {
        ModuleTable modules(program_.modules);
        Hierarchy hierarchy(modules);
        std::unordered_map<std::string_view, Expr> byName;
        asWritten_.model.visitNodes([&](Expr node) {
            const Entity* entity = node.is(Op::Define) ? hierarchy.find(std::string(node->text)) : nullptr;
            if (entity != nullptr && entity->sort == Entity::Sort::Define) byName.emplace(node->text, node);
        });
        ExprSet reused = abstraction.usersDefinitions;
        std::erase_if(reused, [&](Expr definition) {
            if (!definition.is(Op::Define) || !byName.contains(definition->text)) return true;
            const Expr original = byName.at(definition->text);
            return original.has(MayFail) || reads_.underNext(original) ||
                   ((reads_.anywhere(original) || original.has(ReadsInput)) && !definition.has(ReadsInput)) ||
                   (original.has(ReadsNext) && !definition.has(ReadsNext));
        });
        return reused;
    }

    [[nodiscard]] Model newIn(Model model) const {
        std::unordered_set<std::string_view> declared;
        for (const Variable& variable : asWritten_.model.variables) declared.insert(variable.name());
        std::erase_if(model.variables,
                      [&](const Variable& variable) { return declared.contains(variable.name()); });
        const auto isStillThere = [&](const auto& each) {
            return each.where != Location::Nowhere && !replaced_.contains(each.where);
        };
        std::erase_if(model.assignments, isStillThere);
        std::erase_if(model.constraints, isStillThere);
        return model;
    }

    Composition program_;
    const Family& asWritten_;
    const FeatureSpace& space_;
    VariantSet variants_;
    InputReads reads_;
    std::set<Location> replaced_;
    Surroundings surroundings_;
};

bool hasProcesses(const Composition& composition) {
    return std::ranges::any_of(composition.modules, [](const Module& module) {
        return std::ranges::any_of(module.items, [](const Item& item) {
            return item.declaresInstance() && item.value.is(Op::Process);
        });
    });
}

/// Only the flat form has remedies for what NuSMV would refuse, or read in another way.
bool needsFlatForm(const Model& model) {
    const auto speaksOfSteps = [](const Spec& spec) {
        if (spec.kind == Section::LtlSpec) return spec.formula.has(ReadsNext);
        return spec.kind == Section::InvarSpec && spec.onSteps && !spec.formula.has(ReadsStep);
    };
    return std::ranges::any_of(model.specs, speaksOfSteps) || compassionMisleadsNuSmv(model);
}

}  // namespace

std::vector<std::optional<Composition>> asPrograms(const std::vector<Model>& models,
                                                   const Abstraction& abstraction,
                                                   const Composition& composition, const Family& asWritten,
                                                   const FeatureSpace& space, const VariantSet& variants,
                                                   const FeatureIndices& ignored) {
    std::vector<std::optional<Composition>> programs(models.size());
    const auto isInInstance = [](const ParameterName& parameter) {
        return parameter.name.find_first_of(".[") != std::string::npos;
    };
    if (hasProcesses(composition) || std::ranges::any_of(composition.parameters, isInInstance))
        return programs;
    FeatureIndices inputs = ignored;
    std::erase_if(inputs,
                  [&](std::size_t feature) { return onlyValue(space, variants, space.variableOf(feature)); });
    const ProgramWriter writer(composition, asWritten, space, variants, std::move(inputs), abstraction);
    for (std::size_t i = 0; i < models.size(); ++i) {
        if (!needsFlatForm(models[i])) programs[i] = writer.write(models[i]);
    }
    return programs;
}

}  // namespace fsmv
