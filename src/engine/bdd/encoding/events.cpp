#include "engine/bdd/encoding/events.h"

#include <algorithm>
#include <set>

#include "engine/bdd/encoding/states.h"
#include "engine/bdd/encoding/system.h"
#include "logic/bdd/manager.h"

namespace fsmv {
namespace {

int sizeOf(const std::vector<Bdd>& parts) {
    int nodes = 0;
    for (const Bdd& part : parts) nodes += part.nodeCount();
    return nodes;
}

Bdd having(std::size_t code, std::span<const int> bits) {
    Bdd cube = Bdd::constant(true);
    for (std::size_t bit = 0; bit < bits.size(); ++bit)
        cube &= Bdd::literal(bits[bit], (code >> bit & 1U) != 0);
    return cube;
}

/// It may change between two codes of one value.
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
    const auto useOf = [&system](int bit) { return system.layout.useOf(bit); };
    for (std::size_t part = 0; part < parts.size(); ++part) {
        const std::vector<int> support = parts[part].support();
        for (const int bit : support) readers_[bit].push_back(part);
        if (std::ranges::count(support, Layout::Use::Input, useOf) > 0 &&
            std::ranges::count(support, Layout::Use::Next, useOf) == 0)
            rulesOnInputs_.push_back(part);
    }
    findSelector();
    if (!goByValue() || !isFree(*selector_)) return;
    ignoredBits_ = Bdd::variableSet(selector_->bits);
    for (const int bit : selector_->bits) {
        for (const std::size_t part : readers_[bit + 1])
            ignoredValues_ &= system.layout.toCurrent(parts[part]);
    }
}

void Events::findSelector() {
    const std::vector<Bdd>& parts = system_.relation.parts();
    std::size_t mostReaders = std::max(parts.size() / 2, tuning::events::fewest);
    for (const Layout::Field* field : system_.fields) {
        const std::size_t values = std::size_t{1} << std::min<std::size_t>(field->bits.size(), 30);
        if (!isAnyOf(field->variable.role, Role::State, Role::Input) || values < tuning::events::fewest ||
            values > (field->variable.role == Role::Input || isFree(*field) ? tuning::events::mostByInput
                                                                            : tuning::events::most) ||
            readers_[field->bits.front()].size() <= mostReaders)
            continue;
        selector_ = field;
        mostReaders = readers_[field->bits.front()].size();
    }
}

bool Events::isFree(const Layout::Field& field) const {
    const auto isDomain = [this](std::size_t part) {
        return std::ranges::count(system_.domains, system_.layout.toCurrent(system_.relation.parts()[part])) >
               0;
    };
    const auto readsOnlyNext = [this](std::size_t part) {
        return std::ranges::all_of(system_.relation.parts()[part].support(), [this](int bit) {
            return system_.layout.useOf(bit) == Layout::Use::Next;
        });
    };
    return field.variable.role == Role::State &&
           std::ranges::all_of(field.bits,
                               [&](int bit) {
                                   return std::ranges::all_of(readers_[bit + 1], [&](std::size_t part) {
                                       return readsOnlyNext(part) && isDomain(part);
                                   });
                               }) &&
           system_.invariant.exists(Bdd::variableSet(field.bits)) == system_.invariant;
}

void Events::findUnits() {
    std::vector<Unit> units;
    std::set<int> others(system_.stateBits.begin(), system_.stateBits.end());
    for (const Layout::Field* field : system_.fields) {
        for (const int bit : field->bits) others.erase(bit);
        if (field->variable.role == Role::State && !field->bits.empty() &&
            (field != selector_ || isTrue(ignoredBits_)))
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
    std::vector<Class> classes(goByValue() ? std::size_t{1} << selector_->bits.size()
                                           : std::min(units_.size(), tuning::events::most));
    if (goByValue()) {
        for (std::size_t code = 0; code < classes.size(); ++code)
            classes[code].steps = having(code, selector_->bits) & ignoredValues_;
    } else {
        for (std::size_t i = 0; i < units_.size(); ++i) {
            Class& own = classes[i * classes.size() / units_.size()];
            own.steps |= !units_[i].keepsValue;
            for (const int bit : units_[i].bits) own.changing.push_back(bit + 1);
        }
        Bdd earlier;
        for (Class& each : classes) each.steps -= std::exchange(earlier, earlier | each.steps);
    }
    classes_ = std::move(classes);
}

// The states and inputs that have such a step are what picks the branches of the relation's cases.
Bdd Events::guardOf(const Class& of) {
    if (goByValue()) return of.steps;
    Bdd steps = of.steps;
    if (!rulesOnInputs_.empty()) {
        std::set<std::size_t> deciding(rulesOnInputs_.begin(), rulesOnInputs_.end());
        for (const int bit : of.changing) deciding.insert(readers_[bit].begin(), readers_[bit].end());
        Bdd own = steps;
        for (const std::size_t part : deciding) own &= system_.relation.parts()[part];
        std::vector<int> others = own.support();
        std::erase_if(others, [this](int bit) { return system_.layout.useOf(bit) == Layout::Use::Input; });
        steps &= own.exists(Bdd::variableSet(others));
    }
    return steps & system_.relation.preimage(Bdd::constant(true), steps);
}

Events::Units Events::removeKept(std::vector<Bdd>& parts) const {
    const Bdd guard = parts.back();
    std::unordered_map<std::size_t, Bdd> guarded;
    Units written;
    std::vector<std::pair<const Unit*, std::set<std::size_t>>> keptAndReaders;
    for (const Unit& unit : units_) {
        std::set<std::size_t> readers;
        for (const int bit : unit.bits) readers.insert(readers_[bit + 1].begin(), readers_[bit + 1].end());
        const auto keepsIt = [&](std::size_t part) {
            return isFalse(parts[part] - unit.keepsValue) ||
                   isFalse(memoised(guarded, part, [&] { return parts[part] & guard; }) - unit.keepsValue);
        };
        if (isFalse(guard - unit.keepsValue) || std::ranges::any_of(readers, keepsIt)) {
            readers.insert(parts.size() - 1);
            keptAndReaders.emplace_back(&unit, std::move(readers));
        } else {
            written.push_back(&unit);
        }
    }
    if (written.empty()) return written;
    for (const auto& [unit, readers] : keptAndReaders) {
        for (const std::size_t part : readers) parts[part] = withKept(parts[part], *unit);
    }
    return written;
}

void Events::removeKeptJointly(std::vector<Bdd>& parts, Units& written) const {
    if (written.size() < 2) return;
    std::optional<Bdd> joined = withinWork(tuning::events::leastSample, [&] { return conjunction(parts); });
    if (!joined) return;
    const auto isRemoved = [&](const Unit* unit) {
        if (!isFalse(*joined - unit->keepsValue)) return false;
        joined = withKept(*joined, *unit);
        return true;
    };
    if (std::erase_if(written, isRemoved) > 0) parts = {*joined, Bdd::constant(true)};
}

Bdd Events::withKept(const Bdd& part, const Unit& unit) const {
    return part.andExists(unit.keepsCode, system_.layout.toNext(Bdd::variableSet(unit.bits)));
}

Event Events::eventOf(std::vector<Bdd> parts, Units units) const {
    const Layout& layout = system_.layout;
    Bdd guard = parts.back().exists(ignoredBits_);
    parts.pop_back();
    const Bdd nextIgnoredValues = layout.toNext(ignoredValues_);
    std::erase_if(parts, [&](const Bdd& part) {
        return isTrue(part) || part == nextIgnoredValues || std::ranges::count(system_.domains, part) > 0;
    });
    parts.push_back(guard);
    removeKeptJointly(parts, units);
    guard = parts.back();
    parts.pop_back();
    std::vector<int> written;
    for (const Unit* unit : units) written.insert(written.end(), unit->bits.begin(), unit->bits.end());
    std::set<int> read(written.begin(), written.end());
    for (const Bdd& part : parts) std::ranges::copy(part.support(), std::inserter(read, read.end()));
    // The parts have had the values of scheduling inputs put in.
    std::vector<int> spent = guard.support();
    std::erase_if(spent,
                  [&](int bit) { return layout.useOf(bit) != Layout::Use::Input || read.contains(bit); });
    guard = guard.exists(Bdd::variableSet(spent));
    std::ranges::copy(guard.support(), std::inserter(read, read.end()));
    std::erase_if(read,
                  [&](int bit) { return isAnyOf(layout.useOf(bit), Layout::Use::Next, Layout::Use::Input); });
    Relation relation(layout, std::move(parts), written);
    return {guard, std::move(relation), {read.begin(), read.end()}, written};
}

// From the middle up and then down, since the first is the sample and one at an end is less like the rest.
void Events::buildNext() {
    const std::size_t middle = classes_.size() / 2;
    const bool goesUp = middle + classesDone_ < classes_.size();
    const Bdd guard = guardOf(classes_[goesUp ? middle + classesDone_ : classes_.size() - 1 - classesDone_]);
    std::vector<Bdd> parts;
    for (const Bdd& part : system_.relation.parts())
        parts.push_back(isFalse(guard) ? guard : part.simplifiedWithin(guard));
    parts.push_back(guard);
    if (std::ranges::count(parts, Bdd()) == 0) {
        const Units written = removeKept(parts);
        if (!written.empty()) {
            Event event = eventOf(std::move(parts), written);
            if (!event.written.empty())
                goesUp ? events_.push_back(std::move(event)) : events_.push_front(std::move(event));
        }
    }
    ++classesDone_;
}

void Events::sample(std::size_t allowance) {
    if (allowance < leastAllowance_) return;
    leastAllowance_ = 4 * allowance;
    endsWithin(allowance, [this] {
        findClasses();
        while (events_.empty() && classesDone_ < classes_.size()) buildNext();
        leastAllowance_ = SIZE_MAX;
    });
    if (events_.empty()) return;
    const Event& event = events_.front();
    const auto changing = std::ranges::count_if(
        system_.stateBits, [this](int bit) { return system_.layout.useOf(bit) == Layout::Use::Current; });
    areLocal_ = static_cast<double>(event.written.size()) <=
                tuning::events::mostWritten * static_cast<double>(changing);
    // Any one value of a scheduler shrinks the relation, so that says nothing.
    areSimple_ =
        !goByValue() && classes_.size() >= tuning::events::fewestSimple &&
        sizeOf(event.relation.parts()) * tuning::events::leastShrinkage <= sizeOf(system_.relation.parts());
}

std::deque<Event>& Events::all() {
    findClasses();
    while (classesDone_ < classes_.size()) buildNext();
    return events_;
}

}  // namespace fsmv
