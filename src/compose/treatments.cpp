#include "compose/treatments.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/paths.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

void requireLiteralIndices(Expr path) {
    for (; path.size() > 0; path = path[0]) {
        if (path.is(Op::Index) && !literalInteger(path[1])) {
            throw InputError(path[1]->where,
                             "an index in the name that TREAT replaces must be a plain number");
        }
    }
}

/// Whether `read` can be the element `target`; if so, `conditions` say when it is.
bool canAlias(Expr read, Expr target, Exprs& conditions) {
    if (!read.is(Op::Index) || !target.is(Op::Index)) return keyOf(read) == keyOf(target);
    if (!literalInteger(read[1])) {
        conditions.push_back(written(Op::Equal, {read[1], target[1]}, read[1]->where));
    } else if (literalInteger(read[1]) != literalInteger(target[1])) {
        return false;
    }
    return canAlias(read[0], target[0], conditions);
}

}  // namespace

void Treatments::add(Expr path, const Branch& branch, const std::function<std::string()>& newName) {
    requireLiteralIndices(path);
    const std::string key = keyOf(path);
    const auto element = byKey_.lower_bound(key + "[");
    bool overlaps = element != byKey_.end() && element->first.starts_with(key + "[");
    for (Expr part = path; part.is(Op::Index); part = part[0]) overlaps |= byKey_.contains(keyOf(part[0]));
    if (overlaps) {
        throw InputError(path->where, "TREAT cannot replace both a whole array and one of its elements");
    }
    std::vector<std::size_t>& chain = byKey_[key];
    if (chain.empty() || all_[chain.back()].branches.front().era != branch.era) {
        chain.push_back(all_.size());
        all_.push_back({path, newName(), {}});
    }
    all_[chain.back()].branches.push_back(branch);
}

const Treatments::Treatment* Treatments::firstAfter(const std::string& key, Era era) const {
    const auto chain = byKey_.find(key);
    if (chain == byKey_.end()) return nullptr;
    const auto first = std::ranges::upper_bound(
        chain->second, era, {}, [this](std::size_t index) { return all_[index].branches.front().era; });
    return first == chain->second.end() ? nullptr : &all_[*first];
}

Expr Treatments::apply(Expr expr, Era era) const {
    if (all_.empty()) return expr;
    if (isPath(expr)) {
        if (const Treatment* first = firstAfter(keyOf(expr), era))
            return writtenName(first->name, expr->where);
        if (expr.is(Op::Index)) return applyToElement(expr, era);
    }
    return mapWritten(expr, [&](Expr operand) { return apply(operand, era); });
}

Expr Treatments::applyToElement(Expr read, Era era) const {
    Expr array = read;
    while (array.is(Op::Index)) array = array[0];
    const std::string prefix = keyOf(array) + "[";
    Exprs branches;
    for (auto entry = byKey_.lower_bound(prefix); entry != byKey_.end() && entry->first.starts_with(prefix);
         ++entry) {
        const Treatment* first = firstAfter(entry->first, era);
        Exprs conditions;
        if (first == nullptr || !canAlias(read, first->path, conditions)) continue;
        const Expr guard = conditions.size() == 1 ? conditions[0] : written(Op::And, conditions, read->where);
        branches.insert(branches.end(), {apply(guard, era), writtenName(first->name, read->where)});
    }
    const Expr untreated = mapWritten(read, [&](Expr operand) { return apply(operand, era); });
    if (branches.empty()) return untreated;
    branches.insert(branches.end(), {written(Op::True, {}, read->where), untreated});
    return written(Op::Case, branches, read->where);
}

std::vector<Item> Treatments::definitions() const {
    std::vector<Item> items;
    for (const Treatment& treatment : all_) {
        const Location where = treatment.path->where;
        const Era era = treatment.branches.front().era;
        Exprs branches;
        for (const Branch& branch : treatment.branches) {
            branches.insert(branches.end(), {apply(branch.guard, era), apply(branch.value, era)});
        }
        branches.insert(branches.end(), {written(Op::True, {}, where), apply(treatment.path, era)});
        items.push_back({.section = Section::Define,
                         .where = where,
                         .name = writtenName(treatment.name, where),
                         .value = written(Op::Case, branches, where),
                         .comment = fmt::format("TREAT {}", keyOf(treatment.path))});
    }
    return items;
}

}  // namespace fsmv
