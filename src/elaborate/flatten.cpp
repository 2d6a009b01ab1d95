#include "elaborate/flatten.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/instances/eras.h"
#include "compose/instances/name_errors.h"
#include "compose/instances/paths.h"
#include "elaborate/arrays.h"
#include "elaborate/assignments.h"
#include "elaborate/placement.h"
#include "model/passes/bounds.h"
#include "model/terms/build.h"
#include "model/terms/codes.h"
#include "syntax/cases.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

std::unordered_map<std::string, std::size_t> featureIndices(const Composition& composition) {
    std::unordered_map<std::string, std::size_t> indices;
    for (const FeatureVariable& feature : composition.features) {
        indices.emplace(composition.featureInstance + "." + feature.variable, indices.size());
    }
    return indices;
}

/// NuSMV refuses these once it evaluates them, so one in an unused definition does no harm.
void refuseWideConversions(const Family& family) {
    const auto refuse = [](Expr node) {
        if (!node.is(Op::ToInt)) return;
        const Type from = node[0]->type;
        if (from.width <= (from.kind == Kind::Signed ? 32 : 31)) return;
        throw InputError(node->where, fmt::format("`toint` cannot be applied to {}", describe(from)),
                         "an integer holds 31 bits of an unsigned word, or 32 of a signed one; select fewer "
                         "bits, or compare with a word");
    };
    family.model.visitNodes(refuse);
    Model{.constraints = family.featureConstraints}.visitNodes(refuse);
}

/// Flat nodes are shared, so only the text has the place of a branch.
std::vector<Override> overridesIn(Expr written, Expr flat) {
    if (!written.is(Op::Case) || !flat.is(Op::Case) || written.size() != flat.size()) return {};
    const std::vector<CaseBranch> asWritten = branchesOf(written);
    const std::vector<CaseBranch> branches = branchesOf(flat);
    std::vector<Override> overrides;
    for (std::size_t i = 0; i < branches.size(); ++i) {
        const Expr guard = branches[i].guard;
        Exprs features = guard.has(ReadsFeature) ? conjuncts(guard) : Exprs{};
        std::erase_if(features, [](Expr part) { return !part.is(Op::Variable) || !part.has(ReadsFeature); });
        if (!features.empty()) overrides.push_back({guard, asWritten[i].value->where, std::move(features)});
    }
    std::ranges::move(overridesIn(asWritten.back().value, branches.back().value),
                      std::back_inserter(overrides));
    return overrides;
}

class Flattener {
public:
    explicit Flattener(const Composition& composition)
        : composition_(composition),
          modules_(composition.modules),
          hierarchy_(modules_),
          resolver_(hierarchy_, featureIndices(composition)),
          assignments_(resolver_) {}

    Family run(const ItemVisitor& visit) {
        declareVariables();
        for (const std::string& define : hierarchy_.definesInOrder())
            noteDefinitions(resolver_.valueOf(define));
        for (const Instance& instance : hierarchy_.instances()) {
            for (const Item& item : instance.module->items) {
                if (item.section == Section::Assign) addAssignment(item, instance);
                if (isConstraint(item.section)) addConstraint(item, instance);
                if (isSpecification(item.section)) addSpec(item, instance);
                if (visit) visit(item, instance, presenceOf(item.era, instance), resolver_);
            }
        }
        for (Assignment& assignment : family_.assignedByConstraints)
            assignment.presence = presences_[assignment.variable];
        for (Assignment& assignment : assignments_.finish()) {
            assignment.presence = presences_[assignment.variable];
            if (assignment.variable.has(ReadsFeature)) {
                place({Section::Init,
                       typed(Op::In, {assignment.variable, assignment.value}, assignment.where),
                       {},
                       assignment.where});
            } else {
                family_.model.assignments.push_back(assignment);
            }
        }
        nameSpecs();
        refuseWideConversions(family_);
        return std::move(family_);
    }

private:
    void declareVariables() {
        std::vector<Variable>& variables = family_.model.variables;
        if (resolver_.scheduler()) variables.push_back(*resolver_.scheduler());
        for (const FeatureVariable& feature : composition_.features) {
            family_.features.push_back(
                {feature.feature, resolver_.valueOf(composition_.featureInstance + "." + feature.variable)});
            featureOfEra_.emplace(feature.era, family_.features.back().variable);
        }
        for (const auto& [name, where] : composition_.parameters) declareParameter(name, where);
        for (const std::string& name : hierarchy_.variablesInOrder()) {
            const Entity& entity = *hierarchy_.find(name);
            const Expr presence = presenceOf(itemOf(entity).era, *entity.scope);
            const std::function<void(Expr)> add = [&](Expr value) {
                std::ranges::for_each(value, add);
                if (!value.is(Op::Variable)) return;
                variables.push_back(resolver_.variable(value));
                variables.back().presence = presence;
                if (presence) presences_.emplace(value, presence);
            };
            add(resolver_.valueOf(name));
        }
    }

    void noteDefinitions(Expr value) {
        if (value.is(Op::Define)) return family_.definitions.push_back(value);
        for (const Expr element : value) noteDefinitions(element);
    }

    void declareParameter(const std::string& name, Location where) {
        std::vector<Feature>& features = family_.features;
        if (std::ranges::count(features, name, &Feature::name) > 0)
            throw InputError(where, fmt::format("`{}` is the name of both a feature and a parameter", name));
        const Variable& variable = resolver_.declareParameter(name, where, features.size());
        if (!isParameter(variable)) return features.push_back({name, variable.ref});
        family_.parameters.push_back(variable);
        for (std::size_t bit = 0; bit < variable.ref.featureWidth(); ++bit)
            features.push_back({name, bitOfCode(variable, bit), variable.ref});
    }

    /// Null where no feature is needed. The paper's models have lost some of theirs.
    Expr presenceOf(Era era, const Instance& scope) {
        const Eras eras = erasOf(era, scope);
        Exprs features;
        for (const Era needed : eras) {
            if (const auto feature = featureOfEra_.find(needed); feature != featureOfEra_.end())
                features.push_back(feature->second);
        }
        return features.empty() ? Expr{} : allOf(features);
    }

    void addAssignment(const Item& item, const Instance& scope) {
        Assignment assignment{Timing::Always, resolver_.resolve(assignedName(item.name), scope),
                              resolver_.resolve(item.value, scope), item.where};
        if (item.name.is(Op::Init)) assignment.timing = Timing::Init;
        if (item.name.is(Op::Next)) assignment.timing = Timing::Next;
        const bool isStep = assignment.timing == Timing::Next;
        if (isStep && assignment.variable == assignment.value && readsOnlyFeatures(assignment.value)) return;
        if (const unsigned forbidden = forbiddenIn(isStep ? Section::Trans : Section::Init);
            assignment.value.has(forbidden)) {
            refuseTraits(resolver_, scope, item.value, assignment.value, forbidden,
                         fmt::format("the value of `{}`", toString(item.name)));
        }
        if (isStep) assignment.overrides = overridesIn(item.value, assignment.value);
        assignments_.add(assignment, scope.process);
    }

    Expr condition(Expr written, Section section, const Instance& scope) {
        const Expr flat = resolver_.resolveCondition(written, scope, keywordOf(section));
        refuseTraits(resolver_, scope, written, flat, forbiddenIn(section), keywordOf(section));
        return flat;
    }

    static Expr valueGivenBy(Expr constraint, Expr variable) {
        if (constraint.is(Op::Case))
            return mapValues(constraint, [&](Expr branch) { return valueGivenBy(branch, variable); });
        return isAnyOf(constraint->op, Op::In, Op::Equal) && constraint[0].is(Op::Next) ? constraint[1]
                                                                                        : variable;
    }

    void addConstraint(const Item& item, const Instance& scope) {
        const Expr flat = condition(item.value, item.section, scope);
        place({item.section, flat, item.extra ? condition(item.extra, item.section, scope) : Expr{},
               item.where});
        if (item.assigns) {
            family_.assignedByConstraints.push_back(
                {Timing::Next, resolver_.resolve(item.assigns, scope),
                 resolver_.resolve(valueGivenBy(item.value, item.assigns), scope), item.where});
        }
        if (item.narrows) family_.narrowings.emplace(resolver_.resolve(item.narrows, scope), flat);
    }

    void place(const Constraint& constraint) {
        if (isAnyOf(constraint.section, Section::Init, Section::Invar) &&
            readsOnlyFeatures(constraint.condition)) {
            family_.featureConstraints.push_back(constraint);
        } else {
            family_.model.constraints.push_back(constraint);
        }
    }

    const Instance& contextOf(const Item& item, const Instance& scope) {
        if (!item.extra) return scope;
        if (const Instance* context = hierarchy_.instanceAt(item.extra, scope)) return *context;
        throw InputError(item.extra->where,
                         fmt::format("`{}` is not a module instance", toString(item.extra)));
    }

    void addSpec(const Item& item, const Instance& scope) {
        const Instance& context = contextOf(item, scope);
        Spec spec{.name = scope.prefix + (item.name ? keyOf(item.name) : ""),
                  .kind = item.section,
                  .text = item.shownAs.empty() ? toString(item.value) : item.shownAs,
                  .where = item.where,
                  .isFromPsl = item.isFromPsl,
                  .presence = presenceOf(item.era, scope)};
        if (item.extra && (item.shownAs.empty() || item.isFromPsl))
            spec.text += " IN " + toString(item.extra);
        if (item.section == Section::Compute) {
            refuseForeignOperators(item.value, item.section);
            const auto side = [&](std::size_t index) {
                return withFairStartsForBounds(condition(item.value[index], item.section, context));
            };
            spec.formula = typed(item.value->op, {side(0), side(1)});
        } else if (item.section == Section::PslSpec) {
            spec.refusal = item.value->text;
        } else {
            refuseForeignOperators(item.value, item.section);
            spec.formula = condition(item.value, item.section, context);
        }
        spec.onSteps = spec.formula && spec.formula.has(ReadsStep);
        if (item.name && !specNames_.insert(spec.name).second) {
            throw InputError(item.name->where, fmt::format("two specifications are named `{}`", spec.name));
        }
        family_.model.specs.push_back(std::move(spec));
    }

    void nameSpecs() {
        std::vector<Spec>& specs = family_.model.specs;
        std::ranges::stable_sort(specs, {}, &Spec::where);
        for (std::size_t i = 0; i < specs.size(); ++i) {
            specs[i].number = i + 1;
            std::string& name = specs[i].name;
            if (name.empty() || name.ends_with('.'))
                name = claimName(fmt::format("{}spec{}", name, i + 1), specNames_);
        }
    }

    const Composition& composition_;
    ModuleTable modules_;
    Hierarchy hierarchy_;
    Resolver resolver_;
    AssignmentTable assignments_;
    std::unordered_set<std::string> specNames_;
    std::unordered_map<Era, Expr> featureOfEra_;
    ExprMap<Expr> presences_;
    Family family_;
};

}  // namespace

Family flatten(const Composition& composition, const ItemVisitor& visit) {
    return Flattener(composition).run(visit);
}

}  // namespace fsmv
