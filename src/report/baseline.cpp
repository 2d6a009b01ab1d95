#include "report/baseline.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "syntax/diagnostic.h"
#include "syntax/parser.h"
#include "variants/configurations.h"
#include "variants/description.h"

namespace fsmv {
namespace {

/// A specification without a name is called after its place, which any new one before it changes. So of its
/// name, only the instance counts.
std::string identityOf(std::string_view name, std::string_view kind, std::string formula) {
    // Releases differ in how they space PSL.
    if (kind == "PSL") std::erase(formula, ' ');
    return fmt::format("{} {} {}", name.substr(0, name.rfind('.') + 1), kind, formula);
}

std::string identityOf(const Spec& spec) {
    return identityOf(spec.name, kindName(spec), spec.text);
}

/// Of two counts in decimal.
bool isLess(const std::string& a, const std::string& b) {
    return std::pair(a.size(), a) < std::pair(b.size(), b);
}

}  // namespace

Baseline::Baseline(const Source& report) : file_(report.name) {
    const auto refuse = [this](std::string_view cause) {
        return InputError(Location::Nowhere, fmt::format("{} cannot be a baseline: {}", file_, cause),
                          "make one with --json, from a run that checks the specifications");
    };
    const auto parsed = [this](const nlohmann::ordered_json& condition) {
        return parseFeatureFormula(addSource(file_, condition.get<std::string>()));
    };
    const auto stored = [&](const nlohmann::ordered_json& diagram, std::string_view owner) {
        StoredSet set;
        if (diagram.is_null()) return set;
        for (const nlohmann::ordered_json& test : diagram.at("tests")) set.tests.push_back(parsed(test));
        auto nodes = parseNodes(diagram.at("nodes"), set.tests.size());
        if (!nodes) throw refuse(fmt::format("the diagram of {} is damaged", owner));
        set.nodes = std::move(*nodes);
        return set;
    };
    const auto described = [&](const nlohmann::ordered_json& set, std::string_view owner) {
        if (set.at("when").is_null()) return stored(set.value("diagram", nlohmann::ordered_json()), owner);
        return StoredSet{{parsed(set.at("when"))},
                         {{.test = 0, .then = DiagramNode::all, .otherwise = DiagramNode::none}}};
    };
    try {
        const nlohmann::ordered_json json = nlohmann::ordered_json::parse(report.text);
        if (json.at("format") != 1) throw refuse("its format is that of a later release");
        if (!json.contains("sound")) throw refuse("it has no verdicts");
        if (json.at("sound") != true) throw refuse("--method paper made it, so its verdicts may be wrong");
        features_ = json.at("features").get<std::unordered_set<std::string>>();
        for (const nlohmann::ordered_json& parameter :
             json.value("parameters", nlohmann::ordered_json::array()))
            parameters_.insert(parameter.at("name").get<std::string>());
        countsAllFeatures_ = json.value("counts_all_features", true);
        if (json.contains("selected")) selected_ = stored(json.at("selected"), "the selected variants");
        for (const nlohmann::ordered_json& spec : json.at("specs")) {
            const nlohmann::ordered_json& violated = spec.at("violated");
            Entry entry{spec.at("name"), spec.at("kind"), spec.at("formula"), violated.at("count")};
            entry.violators = described(violated, entry.name);
            for (const nlohmann::ordered_json& part : spec.value("values", nlohmann::ordered_json::array())) {
                const std::optional<Delay> value = delaySpelt(part.at("value").get<std::string>());
                if (!value) throw refuse(fmt::format("a value of {} is damaged", entry.name));
                entry.values.emplace(*value, described(part, entry.name));
            }
            positions_.emplace(identityOf(entry.name, entry.kind, entry.formula), entries_.size());
            entries_.push_back(std::move(entry));
        }
    } catch (const nlohmann::ordered_json::parse_error& error) {
        throw InputError(report.at(std::min(error.byte, report.text.size() + 1) - 1), "this is not JSON");
    } catch (const nlohmann::ordered_json::exception&) {
        throw refuse("it is no report of fsmv-abstract");
    }
}

std::vector<std::string> Baseline::names() const {
    std::vector<std::string> names;
    ExprSet seen;
    const auto collect = [&](const StoredSet& set) {
        for (const Expr test : set.tests) {
            visitOnce(test, seen, [&names](Expr node) {
                if (node.is(Op::Name)) names.emplace_back(node->text);
            });
        }
    };
    for (const Entry& entry : entries_) {
        collect(entry.violators);
        for (const auto& [value, variants] : entry.values) collect(variants);
    }
    if (selected_) collect(*selected_);
    return names;
}

const Baseline::Entry* Baseline::entryFor(const Spec& spec) const {
    const Entry* alike = nullptr;
    for (auto [each, end] = positions_.equal_range(identityOf(spec)); each != end; ++each) {
        const Entry& entry = entries_[each->second];
        if ((entry.isViolated() || !entry.values.empty()) && (alike == nullptr || entry.name == spec.name))
            alike = &entry;
    }
    return alike;
}

bool Baseline::countsAlike(const ProductLine& line) const {
    const auto& features = line.configurations->features();
    const auto& parameters = line.space.parameters();
    return countsAllFeatures_ && line.configurations->countsAllFeatures() &&
           features.size() == features_.size() && parameters.size() == parameters_.size() &&
           std::ranges::all_of(features,
                               [this](const auto& feature) { return features_.contains(feature.name); }) &&
           std::ranges::all_of(parameters, [this](const Variable& each) {
               return parameters_.contains(std::string(each.name()));
           });
}

VariantSet Baseline::violatorsOf(const Entry& entry, const ProductLine& line,
                                 std::vector<Warning>& warnings) const {
    using enum StoredSetReader::LostParameters;
    if (entry.violators.nodes.empty() || (selected_ && selected_->nodes.empty()))
        throw InputError("it has no short description of them");
    const FeatureSpace& space = line.space;
    StoredSetReader reader(space, features_);
    const VariantSet selected = selected_ ? reader.read(*selected_, TakeAnyValue) : VariantSet::all();
    const VariantSet violators = reader.read(entry.violators, Refuse) & selected;
    const VariantSet known = reader.withLostFeaturesOff(violators) & line.valid;
    // The choice of single products has narrowed what is valid, or what is counted.
    if (line.isOneVariant || !line.shipped.empty()) return known & line.variants;

    FeatureIndices newFeatures = space.allExcept({});
    std::erase_if(newFeatures, [&](std::size_t each) {
        return features_.contains(space.name(each)) || parameters_.contains(space.name(each));
    });
    // Outside the variants that were valid then, an older report's conditions say nothing.
    const VariantSet lost =
        selected_ || known.empty() ? violators - space.forgetting(known, newFeatures) : VariantSet();
    std::string which = fmt::format("{}", fmt::join(reader.lostFeaturesIn(lost), ", "));
    if (!which.empty()) {
        which = ", as these features are gone: " + which;
    } else if (const auto when = describeVariants(space, reader.withAnyLostFeatures(lost),
                                                  reader.withAnyLostFeatures(selected) & space.domain());
               when && when != "TRUE" && when != "FALSE") {
        which = ": " + *when;
    }
    // A parameter's lost values, and the features that only the feature model has, show only in the count.
    if (lost.meets(space.domain()) || known.empty() ||
        (countsAlike(line) && isLess(line.configurations->count(known), entry.violatorCount))) {
        warnings.push_back(
            {{Concern::LostVariants,
              fmt::format("variants that violate {} in {} are no longer valid{}", entry.name, file_, which),
              entry.name}});
    }
    return known & line.variants;
}

void Baseline::warnOfLostSpecs(const ProductLine& line, std::vector<Warning>& warnings) const {
    std::unordered_set<std::string> identities;
    std::unordered_set<std::string> rewritten;
    for (const Spec& spec : line.allSpecs) {
        identities.insert(identityOf(spec));
        if (!positions_.contains(identityOf(spec))) rewritten.insert(spec.name);
    }
    for (const Entry& entry : entries_) {
        if (identities.contains(identityOf(entry.name, entry.kind, entry.formula))) continue;
        if (!rewritten.contains(entry.name)) {
            warnings.push_back(
                {{Concern::LostSpec, fmt::format("specification {} of {} is gone", entry.name, file_),
                  entry.name}});
        } else if (entry.isViolated()) {
            warnings.push_back(
                {{Concern::ChangedSpec,
                  fmt::format(
                      "specification {} has changed since {}, where it is violated, so it starts afresh",
                      entry.name, file_),
                  entry.name}});
        }
    }
}

std::vector<VariantSet> Baseline::violatorsIn(const ProductLine& line, std::vector<Warning>& warnings) const {
    warnOfLostSpecs(line, warnings);
    std::vector<VariantSet> violators;
    for (const Spec& spec : line.model.specs) {
        VariantSet& known = violators.emplace_back();
        try {
            if (const Entry* entry = entryFor(spec); entry != nullptr && entry->isViolated())
                known = violatorsOf(*entry, line, warnings);
        } catch (const InputError& doubt) {
            warnings.push_back(
                {{Concern::UnreadBaseline,
                  fmt::format("{} cannot tell which variants violated {}, so all count as new: {}", file_,
                              spec.name, doubt.what()),
                  spec.name}});
        }
    }
    return violators;
}

std::vector<Values> Baseline::valuesIn(const ProductLine& line) const {
    using enum StoredSetReader::LostParameters;
    std::vector<Values> all;
    for (const Spec& spec : line.model.specs) {
        Values& values = all.emplace_back();
        const Entry* entry = entryFor(spec);
        if (entry == nullptr || entry->values.empty() || !selected_ || selected_->nodes.empty()) continue;
        StoredSetReader reader(line.space, features_);
        try {
            const VariantSet selected = reader.read(*selected_, TakeAnyValue);
            for (const auto& [value, set] : entry->values) {
                if (!set.nodes.empty())
                    values[value] = reader.withLostFeaturesOff(reader.read(set, Refuse) & selected);
            }
        } catch (const InputError&) {
            // They depended on a parameter that is gone, so no variant of today is one of then.
            values.clear();
        }
    }
    return all;
}

}  // namespace fsmv
