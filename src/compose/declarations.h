// What a name in a module stands for, as far as that shows without expanding instances.
#pragma once

#include <map>

#include "compose/instances/module_table.h"

namespace fsmv {

struct Declaration {
    const Module* module = nullptr;
    std::string key;  ///< with the indices, for an element of an array
    Section section = Section::Var;
    Expr type{};
    std::size_t position = 0;  ///< among the module's items

    [[nodiscard]] bool sameAs(const Declaration& other) const {
        return module == other.module && key == other.key;
    }
};

/// Follows the table as it grows: items may be appended between calls.
class Declarations {
public:
    explicit Declarations(ModuleTable& modules) : modules_(modules) {}

    /// Several if `path` goes through a parameter, one for each instantiation; none if it is unknown.
    [[nodiscard]] std::vector<Declaration> find(const Module& module, Expr path);
    [[nodiscard]] std::vector<std::string> namesOf(const Module& module);

    struct Site {
        const Module* parent;
        Expr instance;
    };
    [[nodiscard]] std::vector<Site> sitesOf(const Module& module);

private:
    struct Index {
        std::size_t itemsSeen = 0;
        std::map<std::string, std::size_t> positions;
    };

    const Index& indexOf(const Module& module);
    std::vector<Declaration> findLocal(const Module& module, const std::string& key);

    ModuleTable& modules_;
    std::unordered_map<const Module*, Index> indices_;
    std::unordered_map<std::string_view, std::vector<Site>> sites_;
    ExprSet visiting_;
};

}  // namespace fsmv
