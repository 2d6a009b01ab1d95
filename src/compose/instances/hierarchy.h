// The tree of module instances, and every name that it declares.
#pragma once

#include <deque>

#include "compose/instances/module_table.h"

namespace fsmv {

/// NuSMV's input that says which process runs. Its values are `main` and the names of the processes.
inline constexpr std::string_view processSelector = "_process_selector_";

struct Instance {
    std::string prefix;  ///< `lift.` for the instance `lift`; empty for main
    const Module* module = nullptr;
    std::size_t process = 0;  ///< 0 is main
    const Instance* parent = nullptr;
    std::size_t position = 0;  ///< of its declaration among the parent's items
};

struct Entity {
    enum class Sort : std::uint8_t { Variable, Define, Parameter, Instance, Running, Selector };

    Sort sort;
    const Instance* scope;  ///< where `expr` is written
    Expr expr;              ///< the type, the body or the argument
    Location where;
    Section section = Section::Var;
    std::size_t position = 0;  ///< of the item that has `expr`, in the scope's module
    Expr value{};              ///< filled in on first use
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
    /// The instance that `path` names, or null.
    [[nodiscard]] const Instance* instanceAt(Expr path, const Instance& scope);
    /// For messages about text that is read before the features are declared.
    void expectFeature(const std::string& name) { featuresToCome_.insert(name); }
    [[nodiscard]] bool isFeatureToCome(const std::string& name) const {
        return featuresToCome_.contains(name);
    }
    void addConstant(Expr name);
    /// A dotted constant goes by its full name.
    [[nodiscard]] bool isConstant(std::string_view name) const {
        return constants_.contains(std::string(name));
    }
    /// The names directly under `prefix`, and with `withConstants` the enumeration constants too.
    [[nodiscard]] std::vector<std::string> namesUnder(const std::string& prefix, bool withConstants) const;

    /// Lets `fullName` take any index that `evaluate` knows the value of. NuSMV takes only plain numbers.
    using IndexEvaluator = std::function<std::optional<std::int64_t>(Expr, const Instance&)>;
    void evaluateIndicesWith(IndexEvaluator evaluate) { evaluateIndex_ = std::move(evaluate); }

    /// The full name of `path`, through any parameters before its last part. Empty unless `path`
    /// consists of names and plain indices.
    [[nodiscard]] std::string fullName(Expr path, const Instance& scope);
    /// The same for a path that something is selected from, so through its last part too.
    [[nodiscard]] std::optional<std::string> ownerName(Expr path, const Instance& scope);

private:
    void instantiate(const Instance& instance);
    void addInstance(const Instance& parent, std::size_t position);
    void refuseClash(const std::string& fullName, Location where) const;
    void declare(const std::string& fullName, const Entity& entity);

    ModuleTable& modules_;
    IndexEvaluator evaluateIndex_ = [](Expr index, const Instance&) { return literalInteger(index); };
    std::deque<Instance> instances_;
    std::unordered_map<std::string, Entity> entities_;
    std::unordered_map<std::string_view, const Instance*> byPrefix_;
    std::unordered_map<std::string, Location> constants_;
    std::unordered_set<std::string> featuresToCome_;
    std::vector<std::string> processes_{"main"};
    std::vector<std::string> variables_;
    std::vector<std::string> defines_;
};

}  // namespace fsmv
