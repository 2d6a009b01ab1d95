#include "compose/instances/name_errors.h"

#include <fmt/format.h>

#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

/// Advice for a plain name that another instance declares, or that is a feature's; empty if none does.
std::string hintFromElsewhere(Hierarchy& hierarchy, const std::string& name, const Instance& scope) {
    std::vector<std::string> below;
    const Instance* other = nullptr;
    for (const Instance& instance : hierarchy.instances()) {
        if (instance.module->name.starts_with("features")) {
            const std::string variable =
                hierarchy.find(instance.prefix + name) != nullptr ? name : "f" + name;
            if (hierarchy.find(instance.prefix + variable) != nullptr)
                return fmt::format("the feature is read as `f.{}`", variable);
        }
        const Entity* entity = hierarchy.find(instance.prefix + name);
        if (entity == nullptr || entity->sort == Entity::Sort::Parameter) continue;
        if (instance.prefix.starts_with(scope.prefix))
            below.push_back("`" + instance.prefix.substr(scope.prefix.size()) + name + "`");
        if (other == nullptr) other = &instance;
    }
    if (hierarchy.isFeatureToCome(name)) return fmt::format("the feature is read as `f.f{}`", name);
    constexpr std::size_t mostShown = 3;
    below.resize(std::min(below.size(), mostShown));
    if (!below.empty()) return fmt::format("did you mean {}?", fmt::join(below, " or "));
    if (other == nullptr) return {};
    return fmt::format(
        "module `{}` declares it; pass it to `{}` as a parameter, or write this in that module",
        other->module->name, scope.module->name);
}

}  // namespace

InputError undefinedName(Hierarchy& hierarchy, Expr path, const Instance& scope) {
    std::string prefix = scope.prefix;
    if (path.is(Op::Member)) {
        const std::optional<std::string> owner = hierarchy.ownerName(path[0], scope);
        prefix = owner && !owner->empty() ? *owner + "." : "";
        if (owner && hierarchy.find(*owner) == nullptr &&
            hierarchy.namesUnder(prefix, /*withConstants=*/false).empty() &&
            hierarchy.find(hierarchy.fullName(path[0], scope)) == nullptr && isPath(path[0])) {
            return undefinedName(hierarchy, path[0], scope);
        }
        if (!owner || hierarchy.namesUnder(prefix, /*withConstants=*/false).empty()) {
            return {path->where, fmt::format("`{}` is not a module instance, so it has no `{}`",
                                             abbreviated(path[0]), path->text)};
        }
    }
    const std::string name(path->text);
    std::string hint = path.is(Op::Name) ? hintFromElsewhere(hierarchy, name, scope) : "";
    if (hint.empty()) hint = suggestName(name, hierarchy.namesUnder(prefix, path.is(Op::Name)));
    const std::size_t dash = name.find('-');
    if (name.ends_with('-')) {
        hint = fmt::format("a name may contain `-`, so `->` needs a space before it: `{} -> ...`",
                           name.substr(0, name.size() - 1));
    } else if (dash != std::string::npos && hierarchy.find(prefix + name.substr(0, dash)) != nullptr) {
        hint = name.substr(dash).starts_with("--")
                   ? "a name may contain `-`, so a comment needs a space before it"
                   : fmt::format("a name may contain `-`, so a subtraction needs spaces: `{} - {}`",
                                 name.substr(0, dash), name.substr(dash + 1));
    } else if (name == "running") {
        hint = "`running` exists only in a `process` instance, and in `main` if there is one";
    }
    const bool inSubmodule = !scope.prefix.empty();
    return {path->where,
            fmt::format("`{}` is not declared{}", abbreviated(path),
                        inSubmodule ? fmt::format(" in module `{}`", scope.module->name) : ""),
            hint};
}

InputError circularDefinition(Location where, const std::vector<std::string>& cycle) {
    constexpr std::size_t longestShown = 12;
    std::string text;
    for (std::size_t i = 0; i < std::min(cycle.size(), longestShown); ++i) text += cycle[i] + " -> ";
    if (cycle.size() > longestShown) text += "... -> ";
    return {where, fmt::format("circular definition: {}{}", text, cycle.front())};
}

}  // namespace fsmv
