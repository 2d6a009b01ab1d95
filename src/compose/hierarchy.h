// The tree of module instances, and every name that it declares.
#pragma once

#include <deque>

#include "compose/module_table.h"

namespace fsmv {

struct Instance {
    std::string prefix;  ///< `lift.` for the instance `lift`; empty for main
    const Module* module = nullptr;
    std::size_t process = 0;  ///< 0 is main
};

struct Entity {
    enum class Sort : std::uint8_t { Variable, Define, Parameter, Instance, Running };

    Sort sort;
    const Instance* scope;  ///< where `expr` is written
    Expr expr;              ///< the type, the body or the argument
    Location where;
    Section section = Section::Var;
    Expr value{};  ///< filled in on first use
    bool inProgress = false;
};

class Hierarchy {
public:
    explicit Hierarchy(ModuleTable& modules);

    [[nodiscard]] const std::deque<Instance>& instances() const { return instances_; }
    /// The names of the processes, main first; just main if there are none.
    [[nodiscard]] const std::vector<std::string>& processes() const { return processes_; }
    [[nodiscard]] const std::vector<std::string>& variablesInOrder() const { return variables_; }
    [[nodiscard]] const std::vector<std::string>& definesInOrder() const { return defines_; }

    [[nodiscard]] Entity* find(const std::string& fullName);
    [[nodiscard]] const Instance* instanceNamed(const std::string& prefix) const;
    [[nodiscard]] bool isConstant(std::string_view name) const { return constants_.contains(name); }
    /// The names directly under `prefix`, and with `withConstants` the enumeration constants too.
    [[nodiscard]] std::vector<std::string> namesUnder(const std::string& prefix, bool withConstants) const;

    /// The full name of `path`, through any parameters before its last part. Empty unless `path`
    /// consists of names and plain indices.
    [[nodiscard]] std::string fullName(Expr path, const Instance& scope);
    /// The same for a path that something is selected from, so through its last part too.
    [[nodiscard]] std::optional<std::string> ownerName(Expr path, const Instance& scope);

private:
    void instantiate(const Instance& instance);
    void addInstance(const Item& item, const Instance& parent);
    void refuseClash(const std::string& fullName, Location where) const;
    void declare(const std::string& fullName, const Entity& entity);

    ModuleTable& modules_;
    std::deque<Instance> instances_;
    std::unordered_map<std::string, Entity> entities_;
    std::unordered_map<std::string_view, const Instance*> byPrefix_;
    std::unordered_map<std::string_view, Location> constants_;
    std::vector<std::string> processes_{"main"};
    std::vector<std::string> variables_;
    std::vector<std::string> defines_;
};

}  // namespace fsmv
