#include "pipeline/selection.h"

#include <fmt/format.h>

#include <set>

#include "model/passes/bounds.h"
#include "model/terms/build.h"
#include "pipeline/faults.h"
#include "pipeline/variant_choice.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/globs.h"
#include "syntax/parser.h"
#include "variants/conditions.h"
#include "variants/description.h"
#include "variants/feature_models/attributes.h"
#include "variants/feature_models/bound_model.h"
#include "variants/feature_models/exclusion.h"
#include "variants/values.h"
#include "verify/goal.h"
#include "verify/variable_bounds.h"

namespace fsmv {
namespace {

Expr parsed(const std::string& option, const std::string& text, Expecting expecting, const Input& input) {
    const auto isTaken = [&input](std::string_view name) {
        return input.featureModel.find(std::string(name)) ||
               std::ranges::any_of(input.family.features, [name](const Feature& feature) {
                   return feature.name == name || feature.variable->text == name;
               });
    };
    return withAttributesExpanded(input.featureModel, parseFeatureFormula(addSource(option, text)), expecting,
                                  isTaken);
}

Exprs parsed(const std::string& option, const std::vector<std::string>& texts, const Input& input) {
    Exprs formulas;
    for (const std::string& text : texts)
        formulas.push_back(parsed(option, text, Expecting::Condition, input));
    return formulas;
}

Exprs parsed(const std::vector<Query::Goal>& goals, const Input& input) {
    Exprs numbers;
    for (const auto& [text, isMaximized] : goals)
        numbers.push_back(parsed(isMaximized ? "--maximize" : "--minimize", text, Expecting::Number, input));
    return numbers;
}

/// An instance or an array stands for all that is in it.
Exprs namesToShow(const Family& family, const std::vector<std::string>& patterns) {
    if (patterns.empty()) return {};
    Exprs all = family.definitions;
    for (const Variable& variable : family.model.variables) {
        if (variable.role != Role::Feature) all.push_back(variable.ref);
    }
    const auto matches = [](const std::string& pattern, Expr name) {
        return matchesGlob(pattern, name->text) || matchesGlob(pattern + ".*", name->text) ||
               matchesGlob(pattern + "[*", name->text);
    };
    for (const std::string& pattern : patterns) {
        if (std::ranges::any_of(all, std::bind_front(matches, pattern))) continue;
        std::vector<std::string> names;
        for (const Expr name : all) names.emplace_back(name->text);
        throw InputError(Location::Nowhere,
                         fmt::format("--show `{}` matches no variable and no DEFINE", pattern),
                         suggestName(pattern, names));
    }
    std::erase_if(all, [&](Expr name) {
        return std::ranges::none_of(patterns,
                                    [&](const std::string& pattern) { return matches(pattern, name); });
    });
    return all;
}

class Selector {
public:
    Selector(Input& input, const Sources& sources, const Query& query)
        : input_(input),
          sources_(sources),
          query_(query),
          projections_(parsed("--project", query.projections, input)),
          partitions_(parsed("--partition", query.partitions, input)),
          goals_(parsed(query.goals, input)),
          faults_(query.faults ? faultsNamedBy(*query.faults, input.family, input.featureModel)
                               : FaultNames{}),
          bound_(input.featureModel, input.family, namesInQuery()),
          space_(bound_.space()) {
        for (const Remark& remark : bound_.warnings()) warn(remark);
    }

    ProductLine run(const CountingLimits& limits) {
        if (query_.method == Method::Paper && !input_.composition.parameters.empty())
            throw InputError("--method paper cannot take parameters, which the paper's rewrites do not know");
        std::vector<Configurations::Product> products;
        std::vector<ProductLine::Shipped> shipped;
        std::optional<Selection> selection;
        if (query_.variant)
            products.push_back(
                chosenIn(selection.emplace(select(limits, VariantChoice(bound_, input_, query_, nullptr)))));
        for (const Source* file : sources_.configurations) {
            products.push_back(
                chosenIn(selection.emplace(select(limits, VariantChoice(bound_, input_, query_, file)))));
            shipped.push_back({file->name, products.back().variant});
        }
        if (products.size() != 1) selection = select(limits, std::nullopt);
        auto [configurations, byModel, valid, variants] = *selection;
        if (!products.empty()) variants = {};
        for (const Configurations::Product& product : products) variants |= space_.only(product.variant);
        configurations->keepOnly(products);
        if (!configurations->countsAllFeatures())
            warn({Concern::Uncounted,
                  "the feature model is too hard to count, so the counts are over the behavioural model's "
                  "features only"});
        ProductLine line{.composition = std::move(input_.composition),
                         .model = bound_.withRanks(withCountersForThePast(
                             mapExpressions(input_.family.model, std::ref(simplify_)))),
                         .space = space_,
                         .validByModel = byModel,
                         .valid = valid,
                         .variants = variants,
                         .partitions = {},
                         .ignored = ignoredFeatures(),
                         .configurations = configurations,
                         .variantCount = configurations->count(variants),
                         .asWritten = input_.family,
                         .exclusions = std::make_shared<ExclusionWriter>(bound_, input_.constraintFormat),
                         .allSpecs = input_.allSpecs,
                         .isOneVariant = products.size() == 1,
                         .shown = namesToShow(input_.family, query_.shown),
                         .faults = featuresNamed(bound_, faults_.faults),
                         .faultGroups = featuresNamed(bound_, faults_.groups),
                         .goals = goals(),
                         .shipped = std::move(shipped),
                         .featuresWithoutBehaviour = featuresWithoutBehaviour(),
                         .projections = query_.projections,
                         .projectFile = query_.projectFile};
        if (!input_.featureModel.groups.empty()) line.name = input_.featureModel.names.front();
        refuseBadBounds(line);
        line.partitions = partitionsOf(line);
        return line;
    }

private:
    struct Selection {
        std::shared_ptr<Configurations> configurations;
        VariantSet byModel;
        VariantSet valid;
        VariantSet variants;
    };

    Selection select(const CountingLimits& limits, const std::optional<VariantChoice>& choice) {
        demands_.clear();
        choice_.reset();
        if (choice) choice_.emplace(*choice);
        const auto configurations = std::make_shared<Configurations>(
            bound_, choice ? choice->hidden() : std::vector<HiddenChoice>{}, limits);
        if (!configurations->valid().meets(space_.domain()))
            refuse(fmt::format("the feature model {} is void: it has no valid configuration",
                               sources_.featureModel->name));
        const VariantSet byModel = validByModel(configurations->valid());
        const VariantSet valid = byModel & configurations->valid();
        return {configurations, byModel, valid, projected(valid)};
    }

    [[nodiscard]] std::vector<std::string> featuresWithoutBehaviour() const {
        const FeatureModel& model = input_.featureModel;
        std::vector<std::string> names;
        const std::vector<std::size_t> positions = bound_.leavesWithoutBehaviour();
        names.reserve(positions.size());
        for (const std::size_t position : positions) names.push_back(model.names[position]);
        if (!query_.requiresBehaviour || names.empty()) return names;
        throw InputError(
            model.declarations[positions.front()].where,
            fmt::format("no file defines or reads {}", firstFew(names)),
            "--require-behaviour asks for a FEATURE block for each concrete leaf; it may be empty");
    }

    [[nodiscard]] std::vector<std::string> namesInQuery() const {
        std::vector<std::string> names = query_.ignored.value_or(std::vector<std::string>{});
        for (const auto* more :
             {&std::as_const(input_.otherNames), &faults_.faults, &faults_.groups, &faults_.neighbours})
            names.insert(names.end(), more->begin(), more->end());
        ExprSet seen;
        for (const Exprs* formulas : {&projections_, &partitions_, &goals_}) {
            for (const Expr formula : *formulas) {
                visitOnce(formula, seen, [&](Expr node) {
                    if (node.is(Op::Name) && !isPosition(node)) names.emplace_back(node->text);
                });
                for (const std::size_t position :
                     formulas == &goals_ ? nonlinearOwnersIn(formula) : attributeOwnersIn(formula))
                    names.push_back(input_.featureModel.names[position]);
            }
        }
        return names;
    }

    void warn(Remark remark) { input_.warnings.push_back({std::move(remark)}); }

    [[noreturn]] void refuseChoice() {
        demands_.insert(demands_.end(), choice_->rules().begin(), choice_->rules().end());
        throw InputError(Location::Nowhere, choice_->description() + " is not among the valid ones",
                         conflictInWords(bound_, demands_));
    }

    /// A choice of hidden features has narrowed the feature model from the start, so it may be the cause.
    [[noreturn]] void refuse(const std::string& message, Location where = Location::Nowhere) {
        if (choice_ && !choice_->hidden().empty()) refuseChoice();
        throw InputError(where, message, conflictInWords(bound_, demands_));
    }

    VariantSet demand(Rule rule) {
        demands_.push_back(std::move(rule));
        return variantsWhere(space_, demands_.back().condition);
    }

    VariantSet validByModel(const VariantSet& byFeatureModel) {
        VariantSet valid = space_.domain();
        for (const Constraint& constraint : input_.family.featureConstraints) {
            const Expr condition = simplify_(constraint.condition);
            valid &= demand({condition, constraint.where, inUsersNames(space_, condition)});
            if (valid.meets(byFeatureModel)) continue;
            refuse(fmt::format("no variant is valid: with this constraint, those on the features{} "
                               "contradict each other",
                               valid.empty() ? "" : " and the feature model"),
                   constraint.condition->where);
        }
        return valid;
    }

    VariantSet projected(VariantSet variants) {
        for (std::size_t i = 0; i < projections_.size(); ++i) {
            variants &= demand({conditionOn(bound_, projections_[i]), Location::Nowhere,
                                "--project " + query_.projections[i]});
            if (!variants.empty()) continue;
            refuse(fmt::format("the projection is empty: no valid variant satisfies `{}`",
                               fmt::join(query_.projections, "` and `")));
        }
        return variants;
    }

    Configurations::Product chosenIn(const Selection& selection) {
        const VariantSet chosen = selection.variants & choice_->variants();
        if (chosen.empty()) refuseChoice();
        const Variant smallest = selection.configurations->smallest(chosen);
        for (const Variable& parameter : space_.parameters()) {
            if (onlyValue(space_, chosen, parameter.ref)) continue;
            warn({Concern::DefaultValue,
                  fmt::format("the variant gives {} no value, so it has the lowest that is valid, {}",
                              parameter.name(), toString(valueIn(space_, smallest, parameter.ref))),
                  std::string(parameter.name())});
        }
        return {smallest, selection.configurations->completed(smallest)};
    }

    [[nodiscard]] std::shared_ptr<const std::vector<Goal>> goals() const {
        if (goals_.empty()) return nullptr;
        auto goals = std::make_shared<std::vector<Goal>>();
        for (std::size_t i = 0; i < goals_.size(); ++i) {
            Amount amount = amountOf(bound_, goals_[i]);
            goals->push_back({query_.goals[i].text, query_.goals[i].isMaximized, std::move(amount)});
        }
        return goals;
    }

    [[nodiscard]] FeatureIndices ignoredFeatures() const {
        if (!query_.ignored) return space_.allExcept({});
        std::set<std::size_t> features;
        for (const std::string& name : *query_.ignored) {
            const FeatureIndices own = featuresIn(space_.variableOf(space_.indexOf(name, Location::Nowhere)));
            features.insert(own.begin(), own.end());
        }
        return {features.begin(), features.end()};
    }

    std::vector<Partition> partitionsOf(const ProductLine& line) {
        std::vector<Partition> parts;
        VariantSet rest = line.variants;
        for (std::size_t i = 0; i < partitions_.size(); ++i) {
            const VariantSet part = rest & variantsWhere(space_, conditionOn(bound_, partitions_[i]));
            if (part.empty()) {
                warn({Concern::EmptyPartition,
                      fmt::format("no variant is left for the partition `{}`", query_.partitions[i])});
            } else {
                parts.push_back({fmt::format("part{}", i + 1), part});
            }
            rest -= part;
        }
        if (!rest.empty()) parts.push_back({parts.empty() ? "all" : "rest", rest});
        for (std::size_t spec = 0; spec < line.model.specs.size(); ++spec) {
            if (!isCheckable(line.model.specs[spec])) continue;
            for (Partition& part : parts) part.specs.push_back(spec);
        }
        return parts;
    }

    Input& input_;
    const Sources& sources_;
    const Query& query_;
    Exprs projections_;
    Exprs partitions_;
    Exprs goals_;
    FaultNames faults_;
    BoundModel bound_;
    const FeatureSpace& space_;
    std::optional<VariantChoice> choice_;
    Substitution simplify_;
    /// What has been asked of the variants so far, beside the feature model.
    std::vector<Rule> demands_;
};

}  // namespace

ProductLine makeProductLine(Input& input, const Sources& sources, const Query& query,
                            const RunLimits& limits) {
    return Selector(input, sources, query).run({limits.memoryBytes, limits.deadline});
}

}  // namespace fsmv
