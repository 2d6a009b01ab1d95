#include "engine/bdd/encoding/events.h"

#include <algorithm>
#include <set>

#include "engine/bdd/encoding/system.h"
#include "logic/bdd/manager.h"

namespace fsmv {
namespace {

int sizeOf(const std::vector<Bdd>& parts) {
    int nodes = 0;
    for (const Bdd& part : parts) nodes += part.nodeCount();
    return nodes;
}

Bdd keeping(std::span<const int> bits) {
    std::vector<Bdd> kept;
    for (const int bit : bits) kept.push_back(iff(Bdd::literal(bit), Bdd::literal(bit + 1)));
    return conjunction(std::move(kept));
}

Bdd having(std::size_t code, std::span<const int> bits) {
    Bdd cube = Bdd::constant(true);
    for (std::size_t bit = 0; bit < bits.size(); ++bit)
        cube &= Bdd::literal(bits[bit], (code >> bit & 1U) != 0);
    return cube;
}

/// A code past the last value of an enumeration stands for the same value as the code without its top bit.
Bdd keepingValue(const Layout::Field& field) {
    const std::span lower(field.bits.begin(), field.bits.end() - 1);
    Bdd kept = keeping(std::span(field.bits).last(1));
    if (!field.variable.values.empty()) {
        for (std::size_t code = field.variable.values.size(); code < std::size_t{2} << lower.size(); ++code)
            kept |= having(code, lower);
    }
    return kept & keeping(lower);
}

}  // namespace

Events::Events(System& system) : system_(system), readers_(system.layout.size()) {
    const std::vector<Bdd>& parts = system.relation.parts();
    for (std::size_t part = 0; part < parts.size(); ++part) {
        for (const int bit : parts[part].support()) readers_[bit].push_back(part);
    }
    std::size_t mostReaders = std::max(parts.size() / 2, tuning::events::fewest);
    for (const Layout::Field* field : system.fields) {
        const std::size_t values = std::size_t{1} << std::min<std::size_t>(field->bits.size(), 30);
        if (!isAnyOf(field->variable.role, Role::State, Role::Input) || values < tuning::events::fewest ||
            values >
                (field->variable.role == Role::Input ? tuning::events::mostByInput : tuning::events::most) ||
            readers_[field->bits.front()].size() <= mostReaders)
            continue;
        selector_ = field;
        mostReaders = readers_[field->bits.front()].size();
    }
}

void Events::findUnits() {
    std::vector<Unit> units;
    std::set<int> others(system_.stateBits.begin(), system_.stateBits.end());
    for (const Layout::Field* field : system_.fields) {
        for (const int bit : field->bits) others.erase(bit);
        if (field->variable.role == Role::State && !field->bits.empty())
            units.push_back({field->bits, keepingValue(*field), keeping(field->bits)});
    }
    for (const int bit : others) units.push_back({{bit}, keeping({&bit, 1}), keeping({&bit, 1})});
    std::ranges::sort(
        units, {}, [](const Unit& unit) { return std::pair(unit.bits.size(), levelOf(unit.bits.front())); });
    units_ = std::move(units);
}

// A step that changes several variables belongs to the class of the narrowest, which says most about it.
// Where there are many, neighbours in the order share a class.
void Events::findClasses() {
    if (!classes_.empty()) return;
    findUnits();
    std::vector<Bdd> classes(goByValue() ? std::size_t{1} << selector_->bits.size()
                                         : std::min(units_.size(), tuning::events::most));
    if (goByValue()) {
        for (std::size_t code = 0; code < classes.size(); ++code)
            classes[code] = having(code, selector_->bits);
    } else {
        for (std::size_t i = 0; i < units_.size(); ++i)
            classes[i * classes.size() / units_.size()] |= !units_[i].keepsValue;
        Bdd earlier;
        for (Bdd& changes : classes) changes -= std::exchange(earlier, earlier | changes);
    }
    classes_ = std::move(classes);
}

std::optional<Event> Events::eventOf(const Bdd& steps) {
    // The states that have such a step are what picks the branches of the relation's cases.
    const Bdd guard = goByValue() ? steps : steps & system_.relation.preimage(Bdd::constant(true), steps);
    if (isFalse(guard)) return std::nullopt;
    std::vector<Bdd> parts;
    for (const Bdd& part : system_.relation.parts()) parts.push_back(part.simplifiedWithin(guard));
    if (std::ranges::count(parts, Bdd::constant(false)) > 0) return std::nullopt;
    parts.push_back(guard);

    std::vector<int> written;
    std::vector<const Unit*> kept;
    std::vector<std::set<std::size_t>> partsOfKept;
    for (const Unit& unit : units_) {
        std::set<std::size_t> readers{parts.size() - 1};
        for (const int bit : unit.bits) readers.insert(readers_[bit + 1].begin(), readers_[bit + 1].end());
        if (std::ranges::any_of(readers, [&](std::size_t part) {
                return isFalse(parts[part] - unit.keepsValue) ||
                       isFalse((parts[part] & guard) - unit.keepsValue);
            })) {
            kept.push_back(&unit);
            partsOfKept.push_back(std::move(readers));
        } else {
            written.insert(written.end(), unit.bits.begin(), unit.bits.end());
        }
    }
    if (written.empty()) return std::nullopt;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        const Bdd nextBits = system_.layout.toNext(Bdd::variableSet(kept[i]->bits));
        for (const std::size_t part : partsOfKept[i])
            parts[part] = parts[part].andExists(kept[i]->keepsCode, nextBits);
    }
    // The other parts have had the value of a scheduling input put in.
    const Bdd ownGuard =
        goByValue() && selector_->variable.role == Role::Input ? Bdd::constant(true) : parts.back();
    parts.pop_back();
    std::erase_if(parts, [this](const Bdd& part) {
        return isTrue(part) || std::ranges::count(system_.domains, part) > 0;
    });

    std::set<int> support(written.begin(), written.end());
    const auto addSupportOf = [&](const Bdd& part) {
        for (const int bit : part.support()) {
            if (isAnyOf(system_.layout.useOf(bit), Layout::Use::Current, Layout::Use::Frozen))
                support.insert(bit);
        }
    };
    std::ranges::for_each(parts, addSupportOf);
    addSupportOf(ownGuard);
    return Event{ownGuard,
                 Relation(system_.layout, std::move(parts), written),
                 {support.begin(), support.end()},
                 written};
}

void Events::sample(std::size_t allowance) {
    if (std::exchange(isSampled_, true)) return;
    std::ignore = withinWork(allowance, [this] {
        findClasses();
        for (std::size_t i = 0; i < classes_.size(); ++i) {
            const std::optional<Event> event = eventOf(classes_[(i + classes_.size() / 2) % classes_.size()]);
            if (!event) continue;
            const auto changing = std::ranges::count_if(system_.stateBits, [this](int bit) {
                return system_.layout.useOf(bit) == Layout::Use::Current;
            });
            areLocal_ = static_cast<double>(event->written.size()) <=
                        tuning::events::mostWritten * static_cast<double>(changing);
            // Any one value of a scheduler shrinks the relation, so that says nothing.
            areSimple_ = !goByValue() && classes_.size() >= tuning::events::fewestSimple &&
                         sizeOf(event->relation.parts()) * tuning::events::leastShrinkage <=
                             sizeOf(system_.relation.parts());
            break;
        }
        return Bdd();
    });
}

std::deque<Event>& Events::all() {
    findClasses();
    for (; classesDone_ < classes_.size(); ++classesDone_) {
        if (std::optional<Event> event = eventOf(classes_[classesDone_]))
            events_.push_back(std::move(*event));
    }
    return events_;
}

}  // namespace fsmv
