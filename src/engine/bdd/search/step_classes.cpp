#include "engine/bdd/search/step_classes.h"

#include <algorithm>
#include <utility>

#include "tuning.h"

namespace fsmv {
namespace {

const Layout::Field* selectorOf(const System& system) {
    const std::vector<Bdd>& parts = system.relation.parts();
    std::vector<std::size_t> readers(system.layout.size());
    for (const Bdd& part : parts) {
        for (const int bit : part.support()) ++readers[bit];
    }
    const Layout::Field* selector = nullptr;
    std::size_t mostReaders = std::max(parts.size() / 2, tuning::chaining::fewestClasses);
    for (const Layout::Field* field : system.fields) {
        const std::size_t values = std::size_t{1} << std::min<std::size_t>(field->bits.size(), 30);
        if (!isAnyOf(field->variable.role, Role::State, Role::Input) ||
            values < tuning::chaining::fewestClasses || values > tuning::chaining::mostClasses ||
            readers[field->bits.front()] <= mostReaders)
            continue;
        selector = field;
        mostReaders = readers[field->bits.front()];
    }
    return selector;
}

std::vector<Bdd> byValue(const Layout::Field& selector) {
    std::vector<Bdd> classes(std::size_t{1} << selector.bits.size(), Bdd::constant(true));
    for (std::size_t code = 0; code < classes.size(); ++code) {
        for (std::size_t bit = 0; bit < selector.bits.size(); ++bit)
            classes[code] &= Bdd::literal(selector.bits[bit], (code >> bit & 1U) != 0);
    }
    return classes;
}

/// Where there are many variables, neighbours in the order share a class. A step that changes several belongs
/// to the class of the narrowest, which says most about it.
std::vector<Bdd> byChange(const System& system) {
    std::vector<const Layout::Field*> fields = system.fields;
    std::erase_if(fields, [](const Layout::Field* field) {
        return field->variable.role != Role::State || field->bits.empty();
    });
    std::ranges::sort(fields, {}, [](const Layout::Field* field) {
        return std::pair(field->bits.size(), levelOf(field->bits.front()));
    });
    std::vector<Bdd> classes(std::min(fields.size(), tuning::chaining::mostClasses));
    for (std::size_t i = 0; i < fields.size(); ++i) {
        for (const int bit : fields[i]->bits)
            classes[i * classes.size() / fields.size()] |=
                Bdd::literal(bit) ^ system.layout.toNext(Bdd::literal(bit));
    }
    Bdd earlier;
    for (Bdd& changes : classes) changes -= std::exchange(earlier, earlier | changes);
    return classes;
}

}  // namespace

StepClasses stepClassesOf(const System& system) {
    const Layout::Field* selector = selectorOf(system);
    return {selector != nullptr ? byValue(*selector) : byChange(system), selector != nullptr};
}

}  // namespace fsmv
