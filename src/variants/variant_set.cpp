#include "variants/variant_set.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "logic/bdd/bdd_blaster.h"
#include "logic/bdd/manager.h"
#include "syntax/diagnostic.h"
#include "syntax/new_names.h"

namespace fsmv {
namespace {

FeatureIndices collectFeatures(const std::function<void(const std::function<void(Expr)>&)>& visitNodes) {
    FeatureIndices features;
    visitNodes([&](Expr node) {
        if (!node.is(Op::Variable) || !node.has(ReadsFeature)) return;
        for (std::size_t bit = 0; bit < node.featureWidth(); ++bit)
            features.push_back(node.featureIndex() + bit);
    });
    std::ranges::sort(features);
    return features;
}

}  // namespace

FeatureSpace::FeatureSpace(std::vector<Feature> features, FeatureIndices order,
                           std::vector<Variable> parameters)
    : features_(std::move(features)),
      order_(std::move(order)),
      parameters_(std::move(parameters)),
      bddVariables_(features_.size()) {
    if (order_.empty()) {
        order_.resize(size());
        std::iota(order_.begin(), order_.end(), 0);
    }
    for (std::size_t place = 0; place < size(); ++place)
        bddVariables_[order_[place]] = static_cast<int>(place);
    for (std::size_t feature = 0; feature < size(); ++feature) byName_.emplace(name(feature), feature);
    for (std::size_t feature = 0; feature < size(); ++feature) {
        const std::string_view variable = variableOf(feature)->text;
        if (variable == name(feature)) continue;
        byName_.emplace(variable, feature);
        byName_.emplace("f" + std::string(variable.substr(variable.find('.'))), feature);
    }
    useBddVariables(static_cast<int>(size()));
    for (const Variable& each : parameters_) {
        const FeatureIndices own = featuresIn(each.ref);
        bits_.insert(bits_.end(), own.rbegin(), own.rend());
        std::vector<Bdd> code;
        for (const std::size_t bit : own) code.push_back(with(bit).diagram());
        domain_ &= VariantSet(BddBlaster::isCodeOf(each, std::move(code)));
    }
}

const Variable& FeatureSpace::parameter(Expr variable) const {
    const auto found = std::ranges::find(parameters_, variable, &Variable::ref);
    FSMV_ASSERT(found != parameters_.end());
    return *found;
}

std::optional<std::size_t> FeatureSpace::find(std::string_view name) const {
    const auto found = byName_.find(std::string(name));
    return found == byName_.end() ? std::nullopt : std::optional(found->second);
}

std::size_t FeatureSpace::indexOf(std::string_view spelling, Location where) const {
    const std::string name = withoutQuotes(spelling);
    if (const auto found = find(name)) return *found;
    std::vector<std::string> names = otherNames_;
    for (const Feature& feature : features_) names.push_back(feature.name);
    std::string hint = suggestName(name.starts_with("f.f") ? name.substr(3) : name, names);
    if (hint.empty()) hint = names.empty() ? "this model has no features" : "--list shows the features";
    throw InputError(
        where, fmt::format("there is no feature {}`{}`", parameters_.empty() ? "" : "or parameter ", name),
        hint);
}

FeatureIndices FeatureSpace::allExcept(const FeatureIndices& features) const {
    std::vector<bool> excluded(size());
    for (const std::size_t feature : features) excluded[feature] = true;
    FeatureIndices others;
    for (std::size_t feature = 0; feature < size(); ++feature) {
        if (!excluded[feature]) others.push_back(feature);
    }
    return others;
}

VariantSet FeatureSpace::with(std::size_t feature, bool on) const {
    return VariantSet(Bdd::literal(bddVariables_[feature], on));
}

VariantSet FeatureSpace::only(const Variant& variant) const {
    VariantSet set = VariantSet::all();
    for (auto feature = order_.rbegin(); feature != order_.rend(); ++feature)
        set &= with(*feature, variant[*feature]);
    return set;
}

FeatureIndices FeatureSpace::deciding(const VariantSet& set) const {
    FeatureIndices features;
    for (const int variable : set.diagram().support()) features.push_back(order_[variable]);
    std::ranges::sort(features);
    return features;
}

std::optional<bool> FeatureSpace::fixedValue(const VariantSet& set, std::size_t feature) const {
    if (!set.meets(with(feature))) return false;
    return set.meets(with(feature, /*on=*/false)) ? std::nullopt : std::optional(true);
}

VariantSet FeatureSpace::forgetting(const VariantSet& set, const FeatureIndices& features) const {
    std::vector<int> variables;
    for (const std::size_t feature : features) variables.push_back(bddVariables_[feature]);
    return VariantSet(set.diagram().exists(Bdd::variableSet(variables)));
}

Variant FeatureSpace::smallest(const VariantSet& set) const {
    if (bits_.empty()) return fewestTrue(set.diagram(), bddVariables_);
    FeatureIndices ranked = allExcept(bits_);
    const auto variablesOf = [this](const FeatureIndices& features) {
        std::vector<int> variables;
        for (const std::size_t feature : features) variables.push_back(bddVariables_[feature]);
        return variables;
    };
    const std::vector<bool> values =
        fewestTrue((set & domain_).diagram(), variablesOf(ranked), variablesOf(bits_));
    ranked.insert(ranked.end(), bits_.begin(), bits_.end());
    Variant variant(size());
    for (std::size_t i = 0; i < size(); ++i) variant[ranked[i]] = values[i];
    return variant;
}

Variant FeatureSpace::anyMember(VariantSet set) const {
    Variant variant(size());
    while (!set.diagram().isConstant()) {
        const bool isOn = isFalse(set.diagram().child(false));
        variant[topFeature(set)] = isOn;
        set = VariantSet(set.diagram().child(isOn));
    }
    return variant;
}

bool FeatureSpace::has(const VariantSet& set, const Variant& variant) const {
    Bdd node = set.diagram();
    while (!node.isConstant()) node = node.child(variant[order_[node.topVariable()]]);
    return isTrue(node);
}

void FeatureSpace::forEachVariant(const VariantSet& set,
                                  const std::function<void(const Variant&)>& visit) const {
    Variant variant(size());
    const std::function<void(const Bdd&, std::size_t)> descend = [&](const Bdd& node, std::size_t level) {
        if (isFalse(node)) return;
        if (level == size()) return visit(variant);
        const bool isTested = !isTrue(node) && node.topVariable() == static_cast<int>(level);
        variant[order_[level]] = false;
        descend(isTested ? node.child(false) : node, level + 1);
        variant[order_[level]] = true;
        descend(isTested ? node.child(true) : node, level + 1);
    };
    descend(set.diagram(), 0);
}

bool FeatureSpace::forEachPart(const VariantSet& set, std::span<const std::size_t> features,
                               const std::function<bool(const VariantSet&)>& visit) const {
    if (set.empty()) return true;
    if (features.empty()) return visit(set);
    return forEachPart(set & with(features.front(), /*on=*/false), features.subspan(1), visit) &&
           forEachPart(set & with(features.front(), /*on=*/true), features.subspan(1), visit);
}

FeatureIndices featuresIn(Expr expr) {
    return collectFeatures([expr](const auto& visit) {
        ExprSet seen;
        visitOnce(expr, seen, visit);
    });
}

FeatureIndices featuresIn(const Model& model) {
    return collectFeatures([&model](const auto& visit) { model.visitNodes(visit); });
}

}  // namespace fsmv
