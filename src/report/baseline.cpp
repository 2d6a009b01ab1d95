#include "report/baseline.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "syntax/diagnostic.h"
#include "syntax/parser.h"
#include "variants/conditions.h"

namespace fsmv {

Baseline::Baseline(const Source& report) : file_(report.name) {
    const auto refuse = [this](std::string_view cause) {
        return InputError(Location::Nowhere, fmt::format("{} cannot be a baseline: {}", file_, cause),
                          "make one with --json, from a run that checks the specifications");
    };
    const auto parsed = [this](const nlohmann::json& condition) {
        return parseFeatureFormula(addSource(file_, condition.get<std::string>()));
    };
    try {
        const nlohmann::json json = nlohmann::json::parse(report.text);
        if (json.at("format") != 1) throw refuse("its format is that of a later release");
        if (!json.contains("sound")) throw refuse("it has no verdicts");
        if (json.at("sound") != true) throw refuse("--method paper made it, so its verdicts may be wrong");
        features_ = json.at("features").get<std::unordered_set<std::string>>();
        for (const nlohmann::json& spec : json.at("specs")) {
            const nlohmann::json& violated = spec.at("violated");
            if (violated.at("count") == "0") continue;
            Violation& violation = violations_.emplace_back(Violation{spec.at("name"), spec.at("formula")});
            if (!violated.at("when").is_null()) {
                violation.tests = {parsed(violated.at("when"))};
                violation.nodes = {{.test = 0, .then = DiagramNode::all, .otherwise = DiagramNode::none}};
            } else if (violated.contains("diagram")) {
                const nlohmann::json& diagram = violated.at("diagram");
                for (const nlohmann::json& test : diagram.at("tests"))
                    violation.tests.push_back(parsed(test));
                auto nodes = parseNodes(diagram.at("nodes"), violation.tests.size());
                if (!nodes) throw refuse(fmt::format("the diagram of {} is damaged", violation.name));
                violation.nodes = std::move(*nodes);
            }
        }
    } catch (const nlohmann::json::parse_error& error) {
        throw InputError(report.at(std::min(error.byte, report.text.size() + 1) - 1), "this is not JSON");
    } catch (const nlohmann::json::exception&) {
        throw refuse("it is no report of fsmv-abstract");
    }
}

std::vector<std::string> Baseline::names() const {
    std::vector<std::string> names;
    ExprSet seen;
    for (const Violation& violation : violations_) {
        for (const Expr test : violation.tests) {
            visitOnce(test, seen, [&names](Expr node) {
                if (node.is(Op::Name)) names.emplace_back(node->text);
            });
        }
    }
    return names;
}

// A specification without a name is called after its place, which any new one before it changes.
const Baseline::Violation* Baseline::violationOf(const Spec& spec) const {
    const auto instanceOf = [](const std::string& name) { return name.substr(0, name.rfind('.') + 1); };
    const Violation* alike = nullptr;
    for (const Violation& violation : violations_) {
        if (violation.formula != spec.text || instanceOf(violation.name) != instanceOf(spec.name)) continue;
        if (alike == nullptr || violation.name == spec.name) alike = &violation;
    }
    return alike;
}

VariantSet Baseline::violatorsOf(const Violation& violation, const FeatureSpace& space) const {
    std::vector<VariantSet> tests;
    for (const Expr test : violation.tests)
        tests.push_back(variantsNamedBy(space, withoutLostFeatures(test, space)));
    return variantsOfDiagram(tests, violation.nodes);
}

Expr Baseline::withoutLostFeatures(Expr when, const FeatureSpace& space) const {
    if (isConnective(when->op))
        return mapWritten(when, [&](Expr operand) { return withoutLostFeatures(operand, space); });
    const std::string name(when->text.starts_with('"') ? when->text.substr(1, when->text.size() - 2)
                                                       : when->text);
    const bool isLost = when.is(Op::Name) && features_.contains(name) && !space.find(name);
    return isLost ? written(Op::False, {}, when->where) : when;
}

std::vector<VariantSet> Baseline::violatorsIn(const ProductLine& line, std::vector<Warning>& warnings) const {
    std::vector<VariantSet> violators;
    for (const Spec& spec : line.model.specs) {
        VariantSet& known = violators.emplace_back();
        const Violation* violation = violationOf(spec);
        if (violation == nullptr) continue;
        std::string doubt = "it has no short description of them";
        try {
            if (!violation->nodes.empty()) {
                known = line.variants & violatorsOf(*violation, line.space);
                continue;
            }
        } catch (const InputError& error) {
            doubt = error.what();
        }
        warnings.push_back({fmt::format("{} cannot tell which variants violated {}, so all count as new: {}",
                                        file_, spec.name, doubt)});
    }
    return violators;
}

}  // namespace fsmv
