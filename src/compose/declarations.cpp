#include "compose/declarations.h"

#include <algorithm>

#include "compose/instances/paths.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

void merge(std::vector<Declaration>& found, const std::vector<Declaration>& more) {
    for (const Declaration& declaration : more) {
        const auto same = [&](const Declaration& known) { return known.sameAs(declaration); };
        if (std::ranges::none_of(found, same)) found.push_back(declaration);
    }
}

}  // namespace

const Declarations::Index& Declarations::indexOf(const Module& module) {
    Index& index = indices_[&module];
    for (; index.itemsSeen < module.items.size(); ++index.itemsSeen) {
        const Item& item = module.items[index.itemsSeen];
        if (declaresName(item.section)) index.positions.emplace(keyOf(item.name), index.itemsSeen);
        if (item.declaresInstance()) sites_[item.value[0]->text].push_back({&module, item.value});
    }
    return index;
}

std::vector<Declarations::Site> Declarations::sitesOf(const Module& module) {
    for (const Module& parent : modules_.all()) indexOf(parent);
    return sites_[module.name];
}

std::vector<std::string> Declarations::namesOf(const Module& module) {
    std::vector<std::string> names;
    for (const auto& [name, position] : indexOf(module).positions) names.push_back(name);
    return names;
}

std::vector<Declaration> Declarations::findLocal(const Module& module, const std::string& key) {
    const auto& positions = indexOf(module).positions;
    if (const auto found = positions.find(key); found != positions.end()) {
        const Item& item = module.items[found->second];
        return {{&module, key, item.section, item.value, found->second}};
    }
    std::vector<Declaration> found;
    for (std::size_t i = 0; i < module.parameterCount(); ++i) {
        const Expr parameter = module.parameters->at(i);
        if (parameter->text != key || !visiting_.insert(parameter).second) continue;
        for (const Site& site : sitesOf(module)) {
            if (i + 1 >= site.instance.size()) continue;
            const Expr argument = site.instance[i + 1];
            if (argument.is(Op::Self)) {
                const Expr type =
                    written(Op::Instance, {writtenName(site.parent->name, argument->where)}, argument->where);
                merge(found, {{site.parent, "self", Section::Var, type}});
            } else if (isPath(argument)) {
                merge(found, find(*site.parent, argument));
            }
        }
        if (found.empty()) found.push_back({&module, key, Section::Define, parameter});
        visiting_.erase(parameter);
    }
    return found;
}

std::vector<Declaration> Declarations::find(const Module& module, Expr path) {
    std::vector<Declaration> found = findLocal(module, keyOf(path));
    if (!found.empty() || path.size() == 0) return found;
    for (Declaration owner : find(module, path[0])) {
        if (path.is(Op::Index) && (owner.type.is(Op::ArrayType) || owner.section == Section::Define)) {
            owner.key += "[" + toString(path[1]) + "]";
            if (owner.type.is(Op::ArrayType)) owner.type = owner.type[1];
            merge(found, {owner});
        } else if (path.is(Op::Member) && (owner.type.is(Op::Instance) || owner.type.is(Op::Process))) {
            if (const Module* inner = modules_.find(owner.type[0]->text)) {
                merge(found, findLocal(*inner, std::string(path->text)));
            }
        }
    }
    return found;
}

}  // namespace fsmv
