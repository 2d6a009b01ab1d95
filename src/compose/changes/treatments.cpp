#include "compose/changes/treatments.h"

#include <fmt/core.h>

#include <algorithm>

#include "compose/feature_module.h"
#include "compose/instances/name_errors.h"
#include "compose/instances/paths.h"
#include "syntax/cases.h"
#include "syntax/diagnostic.h"
#include "syntax/limits.h"
#include "syntax/literals.h"

namespace fsmv {
namespace {

bool isSelector(Expr expr) {
    return expr.is(Op::Member) || expr.is(Op::Index);
}

/// `a`, `a.b` and `a.b[1]`, for the last of them.
Exprs prefixesOf(Expr read) {
    Exprs prefixes{read};
    while (isSelector(prefixes.back())) prefixes.push_back(prefixes.back()[0]);
    std::ranges::reverse(prefixes);
    return prefixes;
}

/// `read` with `replacement` in place of its `prefix`.
Expr withPrefix(Expr read, Expr prefix, Expr replacement) {
    return read == prefix ? replacement : withSelector(withPrefix(read[0], prefix, replacement), read);
}

/// `(c ? a : b)[i]` as `c ? a[i] : b[i]`, where `owner` is what the selectors of `read` apply to.
Expr withSelectorsPushedInward(Expr read, Expr owner) {
    return withPrefix(read, owner, owner);
}

/// A list of single values, which can be rewritten where it stands.
bool isSpeltOut(Expr array, Scopes& scopes, const Instance& scope) {
    if (!array.is(Op::Array)) return scopes.shapeOf(array, scope).empty();
    return std::ranges::all_of(array, [&](Expr element) { return isSpeltOut(element, scopes, scope); });
}

/// An empty `place` stands for all right-hand sides and arguments.
bool isIn(const Site& site, const std::string& place) {
    if (isSpecification(site.section)) return false;
    if (isConstraint(site.section))
        return place == keywordOf(site.section == Section::Compassion ? Section::Justice : site.section);
    return place.empty() || site.subject == place || site.subject.starts_with(place + "[");
}

/// Null where the index cannot have that value.
Expr indexIs(Expr index, Kind kind, std::int64_t value) {
    const Location where = index->where;
    if (!isWord(kind)) return written(Op::Equal, {index, writtenInteger(value, where)}, where);
    if (value < 0) return {};
    const Expr bits = kind == Kind::Signed ? written(Op::Unsigned, {index}, where) : index;
    const Expr widened = written(Op::Resize, {bits, writtenInteger(32, where)}, where);
    return written(Op::Equal, {widened, readWord(fmt::format("0ud32_{}", value), where)}, where);
}

}  // namespace

Site siteOf(const Entity& entity, Hierarchy& hierarchy) {
    const Item& item = itemOf(entity);
    return {entity.scope, item.era, item.section, hierarchy.fullName(item.name, *entity.scope)};
}

void Treatments::add(const Item& clause, const Instance& instance) {
    for (const Expr prefix : prefixesOf(clause.name)) {
        if (prefix.is(Op::Index) && !scopes_.constantOf(prefix[1], instance))
            throw InputError(prefix[1]->where, "an index in the name that TREAT replaces must be constant");
    }
    const Shape shape = scopes_.shapeOf(clause.name, instance);
    if (shape != scopes_.shapeOf(clause.value, instance)) {
        throw InputError(clause.where,
                         fmt::format("`{}` and its replacement must be arrays with the same indices, "
                                     "or both single values",
                                     keyOf(clause.name)));
    }
    const std::string place = placeOf(clause, instance);
    places_[&instance].insert(place);
    for (const Indices& indices : elementsOf(shape)) {
        const Expr target = elementOf(clause.name, indices);
        all_.push_back({&clause, &instance, target, elementOf(clause.value, indices), place});
        byTarget_[&instance][keyOfTarget(target, !clause.name.is(Op::Index), instance)].push_back(
            &all_.back());
    }
}

std::string Treatments::placeOf(const Item& clause, const Instance& instance) {
    const Expr place = clause.place;
    if (!place) return {};
    if (place.is(Op::Text)) return std::string(keywordOf(*sectionSpelt(place->text)));
    const std::optional<Referent> referent = scopes_.behindParameters(place, instance);
    if (referent) return referent->key();
    throw undefinedName(scopes_.hierarchy(),
                        prefixesOf(place).back().is(Op::Index) ? prefixesOf(place).front() : place, instance);
}

// A parameter that is treated as a whole is a name in its own right, like a DEFINE.
std::string Treatments::keyOfTarget(Expr target, bool isWhole, const Instance& instance) {
    const auto referent =
        isWhole ? scopes_.referentOf(target, instance) : scopes_.behindParameters(target, instance);
    if (referent && referent->is(Entity::Sort::Instance)) {
        throw InputError(target->where,
                         fmt::format("TREAT cannot replace `{}`, a module instance", keyOf(target)),
                         "treat each of its variables");
    }
    return referent ? referent->key() : " " + keyOf(target);
}

bool Treatments::reaches(const Treatment& treatment, const Site& site) {
    return treatment.instance == site.instance && treatment.clause->era > site.era &&
           isIn(site, treatment.place);
}

Expr Treatments::apply(Expr expr, const Site& site) {
    if (all_.empty() || isFeatureRead(expr)) return expr;
    if (expr.is(Op::Name) || isSelector(expr)) return applyToSelection(expr, site);
    return mapWritten(expr, [&](Expr operand) { return apply(operand, site); });
}

Expr Treatments::applyToSelection(Expr read, const Site& site) {
    if (const Expr plain = scopes_.withPlainIndices(read, *site.instance); plain != read) {
        const Expr treated = apply(plain, site);
        return treated == plain ? read : treated;
    }
    const Exprs prefixes = prefixesOf(read);
    for (const Expr prefix : prefixes) {
        if (prefix.is(Op::Index) && !literalInteger(prefix[1])) return applyToComputed(read, prefix, site);
    }
    if (isPath(read)) {
        const Treated treatments = firstToReach(read, site);
        return treatments.empty() ? throughAliases(read, *site.instance)
                                  : definitionFor(read, treatments, site);
    }
    const Expr inside = withSelectorsPushedInward(read, prefixes.front());
    if (prefixesOf(inside).front() == prefixes.front()) return read;
    const Expr treated = apply(inside, site);
    return treated == inside ? read : treated;
}

Expr Treatments::applyToComputed(Expr read, Expr computed, const Site& site) {
    const std::function<Expr(Expr)> withIndicesTreated = [&](Expr part) {
        if (!isSelector(part)) return isPath(part) ? part : apply(part, site);
        return mapWritten(part, [&](Expr operand) {
            return operand == part[0] ? withIndicesTreated(operand) : apply(operand, site);
        });
    };
    // A case on a constant index would seem to read the other elements, and could close a cycle.
    const auto constant = scopes_.constantOf(computed[1], *site.instance);
    if (constant && isUntouched(computed[1], site)) {
        const Expr element = withPrefix(read, computed, elementOf(computed[0], {*constant}));
        const Expr treated = apply(element, site);
        return treated == element ? read : treated;
    }
    const Expr index = apply(computed[1], site);
    const Kind kind = drafts_.kinds().of(computed[1], *site.instance);
    const Shape shape = scopes_.shapeOf(computed[0], *site.instance);
    std::vector<CaseBranch> branches;
    for (std::int64_t value = shape.empty() ? 0 : shape[0].first; !shape.empty() && value <= shape[0].second;
         ++value) {
        const Expr element = withPrefix(read, computed, elementOf(computed[0], {value}));
        const Expr treated = apply(element, site);
        if (treated == element) continue;
        if (const Expr guard = indexIs(index, kind, value)) branches.push_back({guard, treated});
    }
    return writtenCase(branches, withIndicesTreated(read), read->where);
}

/// Whether no feature changes a constant expression, or a DEFINE or an argument that it reads.
bool Treatments::isUntouched(Expr constant, const Site& site) {
    if (apply(constant, site) != constant) return false;
    const std::optional<Referent> referent = scopes_.referentOf(constant, *site.instance);
    const auto isKept = [&](Expr part) { return isUntouched(part, site); };
    if (!std::ranges::all_of(constant, isKept)) return false;
    if (!referent || (!referent->is(Entity::Sort::Define) && !referent->is(Entity::Sort::Parameter)))
        return true;
    const Entity& entity = *referent->entity;
    if (overrides_.contains(&entity) || !following_.insert(referent->name).second) return false;
    const bool result = isUntouched(entity.expr, siteOf(entity, scopes_.hierarchy()));
    following_.erase(referent->name);
    return result;
}

/// The clauses of the first feature after `site` that treats what `read` names, or is another name for.
Treatments::Treated Treatments::firstToReach(Expr read, const Site& site) {
    const auto own = byTarget_.find(site.instance);
    if (own == byTarget_.end()) return {};
    const auto eraOf = [](const Treatment* treatment) { return treatment->clause->era; };
    Treated first;
    // An alias whose own text is treated must not be treated a second time.
    std::vector<Site> aliases;
    const auto consider = [&](const std::string& key) {
        const auto found = own->second.find(key);
        if (found == own->second.end()) return;
        for (auto next = std::ranges::upper_bound(found->second, site.era, {}, eraOf);
             next != found->second.end(); ++next) {
            if (!first.empty() && eraOf(*next) > eraOf(first.front())) break;
            const auto isReached = [&](const Site& place) { return reaches(**next, place); };
            if (!isReached(site) || std::ranges::any_of(aliases, isReached)) continue;
            if (!first.empty() && eraOf(*next) < eraOf(first.front())) first.clear();
            first.push_back(*next);
        }
    };
    std::optional<Referent> referent = scopes_.referentOf(read, *site.instance);
    if (!referent) consider(" " + keyOf(read));
    while (referent && aliases.size() < limits::nesting) {
        consider(referent->key());
        const Entity& alias = *referent->entity;
        referent = scopes_.aliasedBy(*referent);
        if (referent) aliases.push_back(siteOf(alias, scopes_.hierarchy()));
    }
    std::ranges::stable_sort(first, {}, [](const Treatment* treatment) { return treatment->clause->where; });
    return first;
}

Expr Treatments::definitionFor(Expr read, const Treated& treatments, Site site) {
    const Item& first = *treatments.front()->clause;
    const Location where = first.name->where;
    site.era = first.era;
    // Sites in the same places meet the same treatments, and so can share the DEFINE.
    std::string key = fmt::format("{} {} {}", site.instance->prefix, keyOf(read), site.era);
    for (const std::string& place : places_.at(site.instance)) key += isIn(site, place) ? '1' : '0';
    if (const auto known = names_.find(key); known != names_.end())
        return writtenName(known->second->text, read->where);

    const Expr name =
        drafts_.newName(*site.instance, keyOf(read) + "_with_" + features_.at(site.era - 1).name, where);
    names_.emplace(key, name);
    std::vector<CaseBranch> branches;
    for (const Treatment* treatment : treatments) {
        used_.insert(treatment->clause);
        const Expr guard =
            writtenAnd({guardFor({site.era}, features_, treatment->clause), treatment->clause->extra});
        branches.push_back({apply(guard, site), apply(treatment->value, site)});
    }
    const Item definition{.section = Section::Define,
                          .where = where,
                          .name = name,
                          .value = writtenCase(branches, apply(read, site), where),
                          .comment = "TREAT " + keyOf(treatments.front()->target),
                          .era = site.era};
    definitions_.emplace(site.era, std::pair(site.instance, definition));
    return writtenName(name->text, read->where);
}

Expr Treatments::throughAliases(Expr read, const Instance& scope) {
    Hierarchy& hierarchy = scopes_.hierarchy();
    for (const Expr prefix : prefixesOf(read)) {
        const Entity* entity = hierarchy.find(hierarchy.fullName(prefix, scope));
        if (entity == nullptr) continue;
        const bool isArrayDefinition =
            entity->sort == Entity::Sort::Define && prefix != read &&
            (overrides_.contains(entity) || !isSpeltOut(entity->expr, scopes_, *entity->scope));
        const bool keepsArgument =
            entity->sort == Entity::Sort::Parameter && (prefix != read || isPinned(*entity));
        if (isArrayDefinition || keepsArgument) return partOfAlias(read, prefix, *entity, scope);
    }
    return read;
}

/// `read`, which selects from `alias`, as the same selection from the alias's own text, if that is treated.
Expr Treatments::partOfAlias(Expr read, Expr alias, const Entity& entity, const Instance& scope) {
    // Flattening refuses a circular definition.
    const std::string key = fmt::format("{} {}", scope.prefix, keyOf(read));
    if (following_.size() == limits::nesting || !following_.insert(key).second) return read;
    std::vector<Branch> branches;
    if (const auto imposed = overrides_.find(&entity); imposed != overrides_.end())
        branches.assign(imposed->second.rbegin(), imposed->second.rend());
    branches.push_back({siteOf(entity, scopes_.hierarchy()), {}, entity.expr});
    bool isTreated = false;
    for (Branch& branch : branches) {
        const Expr part = withPrefix(read, alias, branch.value);
        branch.value = apply(part, branch.site);
        isTreated = isTreated || branch.value != part;
    }
    following_.erase(key);
    if (!isTreated) return read;

    const auto here = [&](Expr expr, const Site& site) { return drafts_.moved(expr, *site.instance, scope); };
    std::vector<CaseBranch> overriding;
    for (const auto& [site, guard, value] : std::span(branches).first(branches.size() - 1))
        overriding.push_back({here(apply(guard, site), site), here(value, site)});
    return writtenCase(overriding, here(branches.back().value, branches.back().site), read->where);
}

std::vector<const Item*> Treatments::finish() {
    const std::unordered_set<const Item*> used = used_;
    std::vector<const Item*> idle;
    for (const Treatment& treatment : all_) {
        if (used.contains(treatment.clause)) continue;
        if (idle.empty() || idle.back() != treatment.clause) idle.push_back(treatment.clause);
        // It gets a DEFINE all the same, so that its names and types are checked.
        definitionFor(treatment.target, {&treatment}, {treatment.instance, 0, Section::CtlSpec});
    }
    for (const auto& [era, definition] : definitions_)
        drafts_.itemsOf(*definition.first).push_back(definition.second);
    return idle;
}

}  // namespace fsmv
