#include "rewrite/module_substitution.h"

#include <algorithm>

#include "compose/feature_module.h"
#include "compose/instances/paths.h"
#include "rewrite/main_text.h"
#include "syntax/folding.h"
#include "syntax/new_names.h"
#include "variants/conditions.h"
#include "variants/description.h"

namespace fsmv {
namespace {

Expr constant(bool value, Location where) {
    return written(value ? Op::True : Op::False, {}, where);
}

Expr foldedCase(Expr expr) {
    std::vector<CaseBranch> live = liveBranches(branchesOf(expr));
    if (live.empty()) return expr;
    if (live.front().isDefault()) return live.front().value;
    if (expr.is(Op::Conditional)) live.back().guard = {};
    return written(expr->op, operandsOf(live), expr->where);
}

/// Removes the constants that took the place of features from a node as written.
Expr folded(Expr expr) {
    if (expr.is(Op::Case) || expr.is(Op::Conditional)) return foldedCase(expr);
    if (expr.is(Op::Not) && (expr[0].is(Op::True) || expr[0].is(Op::False)))
        return constant(expr[0].is(Op::False), expr->where);
    if (expr.is(Op::Implies) && expr[0].is(Op::False)) return constant(/*value=*/true, expr->where);
    if (expr.is(Op::Implies) && expr[0].is(Op::True)) return expr[1];
    if (!expr.is(Op::And) && !expr.is(Op::Or)) return expr;
    const Exprs live = liveOperands(expr->op, expr->operands);
    if (live.empty()) return constant(expr.is(Op::And), expr->where);
    return live.size() == 1 ? live.front() : written(expr->op, live, expr->where);
}

class Substituter {
public:
    Substituter(const Composition& composition, const FeatureSpace& space, VariantSet variants,
                const FeatureIndices& ignored, Replacement replacement)
        : result_(composition),
          space_(space),
          variants_(std::move(variants)),
          ignored_(ignored),
          modules_(composition.modules) {
        std::unordered_set<std::string> names;
        for (Module& module : modules_.all()) {
            modules_.expandIsa(module);
            names.merge(namesIn(module));
        }
        handles_ = featureHandles(modules_, composition);
        result_.features.clear();
        for (std::size_t feature = 0; feature < composition.features.size(); ++feature) {
            indices_.emplace(composition.features[feature].variable, feature);
            if (!isIgnored(feature)) {
                result_.features.push_back(composition.features[feature]);
            } else if (replacement == Replacement::OneFrozenChoice && rnd_.empty() &&
                       !space.fixedValue(variants_, feature)) {
                rnd_ = claimName("rnd", names);
            }
        }
        const Module& features = *modules_.find(composition.featureModule);
        const auto isFeature = [this](const Item& item) {
            return item.name && indices_.contains(keyOf(assignedName(item.name)));
        };
        keepsInstance_ = !result_.features.empty() || features.parameterCount() > 0 ||
                         !std::ranges::all_of(features.items, isFeature);
    }

    Composition run() {
        result_.modules.clear();
        for (const Module& module : modules_.all()) {
            if (module.name != result_.featureModule || keepsInstance_)
                result_.modules.push_back(rewritten(module));
        }
        if (!keepsInstance_) result_.featureModule = result_.featureInstance = "";
        return restrictedTo(std::move(result_), space_, space_.forgetting(variants_, ignored_),
                            VariantSet::all());
    }

private:
    [[nodiscard]] bool isIgnored(std::size_t feature) const {
        return std::ranges::binary_search(ignored_, feature);
    }

    [[nodiscard]] std::optional<std::size_t> featureAt(Expr expr) const {
        const bool throughHandle = expr.is(Op::Member) && isPath(expr[0]) && keyOf(expr[0]) == handle_;
        if (!throughHandle && !(inFeatureModule_ && isPath(expr))) return std::nullopt;
        const auto found = indices_.find(throughHandle ? std::string(expr->text) : keyOf(expr));
        return found == indices_.end() ? std::nullopt : std::optional(found->second);
    }

    /// The condition in the names of its features, if it has nothing but features and connectives.
    [[nodiscard]] Expr asFeatureCondition(Expr expr) const {
        if (const auto feature = featureAt(expr))
            return writtenName('"' + space_.name(*feature) + '"', expr->where);
        if (!isConnective(expr->op)) return {};
        Exprs operands;
        for (const Expr operand : expr) {
            operands.push_back(asFeatureCondition(operand));
            if (!operands.back()) return {};
        }
        return written(expr->op, operands, expr->where);
    }

    Expr substitute(Expr expr) {
        if (const Expr condition = asFeatureCondition(expr)) {
            const VariantSet where = variantsNamedBy(space_, condition);
            if (where.contains(variants_) || !where.meets(variants_))
                return constant(where.meets(variants_), expr->where);
        }
        if (const auto feature = featureAt(expr)) {
            if (!isIgnored(*feature)) return expr;
            return rnd_.empty() || inFeatureModule_ ? constant(/*value=*/false, expr->where)
                                                    : writtenName(rnd_, expr->where);
        }
        const Expr changed = mapWritten(expr, [this](Expr operand) { return substitute(operand); });
        return changed == expr ? expr : folded(changed);
    }

    /// `list` is the parameters of `module`, or the arguments for them from `first` on.
    [[nodiscard]] Exprs withRnd(const Module& module, Exprs list, std::size_t first) const {
        const auto handle = handles_.find(module.name);
        if (handle == handles_.end() || module.name == "main") return list;
        const auto parameter =
            std::ranges::find(*module.parameters, handle->second, [](Expr name) { return name->text; });
        const auto place =
            list.begin() + static_cast<std::ptrdiff_t>(first) + (parameter - module.parameters->begin());
        const auto after = keepsInstance_ ? place + 1 : list.erase(place);
        if (!rnd_.empty()) list.insert(after, writtenName(rnd_, module.where));
        return list;
    }

    Module rewritten(const Module& module) {
        handle_ = handles_.contains(module.name) ? handles_.at(module.name) : "";
        inFeatureModule_ = module.name == result_.featureModule;
        Module copy{module.name, module.where, withRnd(module, module.parameters.value_or(Exprs{}), 0)};
        for (Item item : module.items) {
            const auto feature =
                inFeatureModule_ && item.name ? featureAt(assignedName(item.name)) : std::nullopt;
            if (feature && (isIgnored(*feature) ||
                            (item.name.is(Op::Init) && !std::ranges::all_of(item.value, &Expr::isConstant))))
                continue;
            if (item.declaresInstance() && item.value[0]->text == result_.featureModule && !keepsInstance_)
                continue;
            if (item.value && !feature) item.value = substitute(item.value);
            if (item.section == Section::Compassion) item.extra = substitute(item.extra);
            if (isConstraint(item.section) && item.section != Section::Compassion && item.value.is(Op::True))
                continue;
            if (const Module* child = item.declaresInstance() ? modules_.find(item.value[0]->text) : nullptr;
                child != nullptr && !handle_.empty()) {
                item.value =
                    written(item.value->op, withRnd(*child, {item.value.begin(), item.value.end()}, 1),
                            item.value->where);
            }
            copy.items.push_back(std::move(item));
        }
        if (module.name == "main" && !rnd_.empty()) declareRnd(copy);
        return copy;
    }

    void declareRnd(Module& main) const {
        const Location at = main.where;
        const Expr rnd = writtenName(rnd_, at);
        const auto after = [&main](Section section) {
            const auto first = std::ranges::find(main.items, section, &Item::section);
            return std::find_if(first, main.items.end(),
                                [section](const Item& item) { return item.section != section; });
        };
        main.items.insert(after(Section::Var), {Section::Var, at, rnd, written(Op::BooleanType, {}, at)});
        main.items.insert(
            after(Section::Assign),
            {{Section::Assign, at, written(Op::Init, {rnd}, at),
              written(Op::Set, {constant(/*value=*/true, at), constant(/*value=*/false, at)}, at)},
             {Section::Assign, at, written(Op::Next, {rnd}, at), rnd}});
    }

    Composition result_;
    const FeatureSpace& space_;
    VariantSet variants_;
    const FeatureIndices& ignored_;
    ModuleTable modules_;
    std::map<std::string, std::string> handles_;
    std::unordered_map<std::string, std::size_t> indices_;
    std::string rnd_;
    bool keepsInstance_ = false;
    std::string handle_;
    bool inFeatureModule_ = false;
};

}  // namespace

Composition substituteFeatures(const Composition& composition, const FeatureSpace& space,
                               const VariantSet& variants, const FeatureIndices& ignored,
                               Replacement replacement) {
    if (composition.featureModule.empty())
        return restrictedTo(composition, space, variants, VariantSet::all());
    return Substituter(composition, space, variants, ignored, replacement).run();
}

Composition restrictedTo(Composition composition, const FeatureSpace& space, const VariantSet& variants,
                         const VariantSet& valid) {
    FeatureIndices declared;
    for (const FeatureVariable& feature : composition.features)
        declared.push_back(space.indexOf('"' + feature.feature + '"', Location::Nowhere));
    for (const ParameterName& parameter : composition.parameters) {
        const Expr variable = space.variableOf(space.indexOf(parameter.name, Location::Nowhere));
        std::ranges::copy(featuresIn(variable), std::back_inserter(declared));
    }
    const Expr condition = conditionFor(space, space.forgetting(variants, space.allExcept(declared)), valid);
    if (condition.is(Op::True)) return composition;
    const Expr text = writtenInMain({condition}, composition).front();
    mainOf(composition)
        .items.push_back({Section::Invar, Location::Nowhere, {}, text, {}, "The variants to check."});
    return composition;
}

}  // namespace fsmv
