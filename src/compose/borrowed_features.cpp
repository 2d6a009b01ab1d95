#include "compose/borrowed_features.h"

#include "compose/instances/paths.h"

namespace fsmv {

std::vector<std::string> undeclaredFeaturesIn(const Program& program) {
    std::unordered_set<std::string> known;
    std::vector<std::string> read;
    ExprSet seen;
    const auto noteRead = [&](Expr node) {
        if (node.is(Op::Member) && node[0].is(Op::Name) && node[0]->text == "f" &&
            node->text.starts_with('f'))
            read.emplace_back(node->text);
    };
    const auto scan = [&](const std::vector<Module>& modules) {
        for (const Module& module : modules) {
            known.merge(namesIn(module));
            for (const Item& item : module.items) {
                for (const Expr part : {item.value, item.extra}) visitOnce(part, seen, noteRead);
            }
        }
    };
    scan(program.modules);
    scan(program.additions);
    for (const FeatureBlock& feature : program.features) {
        known.insert("f" + feature.name);
        scan(feature.introduced);
        scan(feature.changed);
    }
    std::vector<std::string> names;
    for (const std::string& variable : read) {
        if (known.insert(variable).second) names.push_back(variable.substr(1));
    }
    return names;
}

}  // namespace fsmv
