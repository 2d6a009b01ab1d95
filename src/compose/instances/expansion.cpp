#include <fmt/core.h>

#include "compose/instances/module_table.h"
#include "syntax/diagnostic.h"
#include "syntax/limits.h"

namespace fsmv {
namespace {

struct Size {
    std::size_t names = 1;
    std::size_t operators = 0;
    std::size_t nameBytes = 0;
    unsigned depth = 0;
    bool known = false;
};

std::size_t operatorsIn(Expr expr) {
    std::size_t count = 1;
    for (const Expr operand : expr) count += operatorsIn(operand);
    return count;
}

class Measure {
public:
    explicit Measure(ModuleTable& modules) : modules_(modules) {}

    Size of(Module& module, Location where, unsigned depth) {
        if (const auto found = sizes_.find(&module); found != sizes_.end()) {
            if (!found->second.known)
                throw InputError(where, fmt::format("module `{}` contains itself", module.name));
            return found->second;
        }
        sizes_[&module] = {};
        modules_.expandIsa(module);
        Size size{.names = 1 + module.parameterCount(), .known = true};
        for (const Item& item : module.items) {
            size.names += declaresName(item.section) ? 1 : 0;
            size.operators += item.value ? operatorsIn(item.value) : 0;
            if (item.declaresInstance()) add(size, item, depth);
            if (size.names > limits::expandedNames || size.operators > limits::expandedOperators ||
                size.nameBytes > limits::totalBytes / 2) {
                throw InputError(
                    item.where,
                    fmt::format("module `{}` is too large once its instances are expanded", module.name),
                    fmt::format("the limits are {} names and {} operators", limits::expandedNames,
                                limits::expandedOperators));
            }
        }
        return sizes_[&module] = size;
    }

private:
    void add(Size& size, const Item& instance, unsigned depth) {
        const Expr name = instance.value[0];
        const Size inner = depth < limits::nesting
                               ? of(modules_.named(name->text, name->where), name->where, depth + 1)
                               : Size{};
        size.depth = std::max(size.depth, inner.depth + 1);
        if (depth + size.depth > limits::nesting) {
            throw InputError(
                instance.where,
                fmt::format("modules are nested deeper than the limit of {} levels", limits::nesting));
        }
        size.names += inner.names;
        size.operators += inner.operators;
        size.nameBytes += inner.nameBytes + inner.names * (instance.name->text.size() + 1);
    }

    ModuleTable& modules_;
    std::unordered_map<const Module*, Size> sizes_;
};

}  // namespace

void checkExpansion(ModuleTable& modules) {
    Measure(modules).of(*modules.find("main"), Location::Nowhere, 0);
}

}  // namespace fsmv
