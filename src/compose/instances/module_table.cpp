#include "compose/instances/module_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/diagnostic.h"
#include "syntax/limits.h"

namespace fsmv {

ModuleTable::ModuleTable(std::vector<Module> modules) {
    for (Module& module : modules) add(std::move(module));
    const Module* main = find("main");
    if (main == nullptr) {
        throw InputError(modules_.empty() ? Location::Nowhere : modules_.front().where,
                         "the model has no `MODULE main`");
    }
    if (main->parameterCount() > 0) throw InputError(main->where, "`main` cannot have parameters");
}

Module& ModuleTable::add(Module module) {
    if (const Module* first = find(module.name)) {
        throw InputError(module.where, fmt::format("module `{}` is declared twice", module.name),
                         "it was first declared at " + describe(first->where));
    }
    Module& added = modules_.emplace_back(std::move(module));
    byName_.emplace(added.name, &added);
    return added;
}

Module* ModuleTable::find(std::string_view name) const {
    const auto found = byName_.find(std::string(name));
    return found == byName_.end() ? nullptr : found->second;
}

Module& ModuleTable::named(std::string_view name, Location where) const {
    if (Module* module = find(name)) return *module;
    if (name == "integer" || name == "real" || name == "clock") {
        throw InputError(where,
                         fmt::format("the type `{}` is nuXmv's; NuSMV 2.7 has only finite types", name),
                         "use a range such as `0..255`");
    }
    std::vector<std::string> names{"boolean"};
    for (const Module& module : modules_) names.push_back(module.name);
    throw InputError(where, fmt::format("there is no module `{}`", name), suggestName(name, names));
}

void ModuleTable::expandIsa(Module& module) {
    if (std::ranges::count(module.items, Section::Isa, &Item::section) == 0) return;
    expanding_.insert(module.name);
    std::vector<Item> items;
    for (const Item& item : module.items) {
        if (item.section != Section::Isa) {
            items.push_back(item);
            continue;
        }
        Module& included = named(item.name->text, item.where);
        if (expanding_.contains(included.name)) {
            throw InputError(item.where,
                             fmt::format("module `{}` includes itself through ISA", included.name));
        }
        if (included.parameterCount() > 0) {
            throw InputError(item.where,
                             fmt::format("ISA cannot include `{}`, which has parameters", included.name));
        }
        expandIsa(included);
        copiedItems_ += included.items.size();
        if (copiedItems_ > limits::expandedNames) {
            throw InputError(item.where, fmt::format("ISA expands to more than the limit of {} declarations",
                                                     limits::expandedNames));
        }
        items.insert(items.end(), included.items.begin(), included.items.end());
        includedBy_[included.name].push_back(module.name);
    }
    module.items = std::move(items);
    expanding_.erase(module.name);
}

std::vector<Module*> ModuleTable::includersOf(const std::string& name) const {
    std::vector<Module*> found{find(name)};
    for (std::size_t next = 0; next < found.size(); ++next) {
        const auto direct = includedBy_.find(found[next]->name);
        if (direct == includedBy_.end()) continue;
        for (const std::string& includer : direct->second) {
            if (std::ranges::count(found, find(includer)) == 0) found.push_back(find(includer));
        }
    }
    found.erase(found.begin());
    return found;
}

}  // namespace fsmv
