// A copy of its module's text for each instance, so that a rewrite can tell instances apart.
#pragma once

#include "compose/instances/kinds.h"

namespace fsmv {

/// `modules` stay as they are, and all questions about names are answered from them.
class Drafts {
public:
    /// `featureInstance` is the name of the features in `main`, if they are declared already.
    Drafts(ModuleTable& modules, std::string featureInstance);

    [[nodiscard]] Hierarchy& hierarchy() { return hierarchy_; }
    [[nodiscard]] const std::deque<Instance>& instances() const { return hierarchy_.instances(); }
    [[nodiscard]] Scopes& scopes() { return scopes_; }
    [[nodiscard]] Kinds& kinds() { return kinds_; }

    /// At first each item has the position that it has in the module.
    [[nodiscard]] std::deque<Item>& itemsOf(const Instance& instance) { return drafts_.at(&instance).items; }
    [[nodiscard]] Item& draftOf(const Entity& entity) { return itemsOf(*entity.scope)[entity.position]; }

    /// A name that no module has, made from `stem`.
    [[nodiscard]] Expr newName(const Instance& instance, std::string_view stem, Location where);

    /// Text that means in `to` what `expr` means in `from`. An instance that has to read its parent's names
    /// gets the parent as a parameter.
    [[nodiscard]] Expr moved(Expr expr, const Instance& from, const Instance& to);

    /// That the process of `instance` runs, as `host` writes it.
    [[nodiscard]] Expr isRunning(const Instance& instance, const Instance& host, Location where);

    /// Whether an `Op::Member` is the variable of a feature.
    [[nodiscard]] bool readsFeature(Expr member, const Instance& scope);

    /// One module for all the instances whose texts agree. The most used keeps the name.
    [[nodiscard]] std::vector<Module> merged();

private:
    struct Draft {
        std::deque<Item> items;
        std::unordered_set<std::string> newNames{};
        bool readsParent = false;
    };

    Expr withFeaturesMarked(Expr expr, const Instance& scope);
    Expr movedUp(Expr expr, const Instance& child);
    Expr movedDown(Expr expr, const Instance& child);
    [[nodiscard]] bool isUndeclared(Expr path, const Instance& scope);
    [[nodiscard]] bool isSameEverywhere(Expr expr, const Instance& scope);
    Module moduleOf(const Instance& instance, const std::unordered_map<const Instance*, std::string>& names);

    ModuleTable& modules_;
    std::string featureInstance_;
    Hierarchy hierarchy_;
    Scopes scopes_;
    Kinds kinds_;
    std::unordered_map<const Instance*, Draft> drafts_;
    std::unordered_set<std::string> takenNames_;
    std::string parentName_;
};

[[nodiscard]] bool isWithin(const Instance& inner, const Instance& outer);
[[nodiscard]] const Instance& commonAncestor(const Instance& a, const Instance& b);
/// Its full name, without the last dot.
[[nodiscard]] std::string nameOf(const Instance& instance);

}  // namespace fsmv
