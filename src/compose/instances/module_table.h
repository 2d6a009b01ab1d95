// Modules by name, with their ISA declarations expanded.
#pragma once

#include <deque>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "syntax/module.h"

namespace fsmv {

class ModuleTable {
public:
    /// Refuses two modules of one name, and a program without a proper `main`.
    explicit ModuleTable(std::vector<Module> modules);

    // The index points into the modules, which a move leaves where they are.
    ModuleTable(ModuleTable&&) = default;
    ModuleTable& operator=(ModuleTable&&) = default;

    Module& add(Module module);
    [[nodiscard]] Module* find(std::string_view name) const;
    /// Refuses an unknown name, suggesting a near one.
    [[nodiscard]] Module& named(std::string_view name, Location where) const;
    [[nodiscard]] std::deque<Module>& all() { return modules_; }

    /// Replaces each ISA in `module` by the items that it stands for.
    void expandIsa(Module& module);
    /// The modules whose expansion included `name`, directly or not.
    [[nodiscard]] std::vector<Module*> includersOf(const std::string& name) const;

private:
    std::deque<Module> modules_;
    std::unordered_map<std::string, Module*> byName_;
    std::unordered_map<std::string, std::vector<std::string>> includedBy_;
    std::unordered_set<std::string> expanding_;
    std::size_t copiedItems_ = 0;
};

/// Expands ISA in the modules that `main` uses. Refuses a module that contains itself, and a model that
/// would be too large, before any instance is made.
void checkExpansion(ModuleTable& modules);

}  // namespace fsmv
