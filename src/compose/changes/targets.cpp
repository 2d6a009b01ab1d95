#include "compose/changes/targets.h"

namespace fsmv {

std::vector<AssignedElement> assignedElements(const Item& item, const Instance& scope, Scopes& scopes,
                                              std::vector<const Entity*>* parameters) {
    const Expr name = assignedName(item.name);
    const std::optional<Referent> whole = scopes.behindParameters(name, scope, parameters);
    if (!whole || !whole->is(Entity::Sort::Variable)) return {{item.name, item.value, whole}};

    const Shape shape = scopes.shapeOf(name, scope);
    if (shape != scopes.shapeOf(item.value, scope)) return {{item.name, item.value, std::nullopt}};
    std::vector<AssignedElement> elements;
    for (const Indices& indices : elementsOf(shape)) {
        Referent variable = *whole;
        variable.indices.insert(variable.indices.end(), indices.begin(), indices.end());
        const Expr element = elementOf(name, indices);
        const Expr target = name == item.name ? element : written(item.name->op, {element}, item.name->where);
        elements.push_back({target, elementOf(item.value, indices), variable});
    }
    return elements;
}

}  // namespace fsmv
