// TREAT: what each read of a name turns into.
#pragma once

#include <map>

#include "compose/instances/drafts.h"
#include "compose/instances/eras.h"

namespace fsmv {

/// Each TREAT becomes a DEFINE that falls back on the next TREAT of its name, and text is rewritten once, at
/// the end. Rewriting after every feature would take quadratic time.
///
/// NuSMV cannot write "this array, or instance, with one part replaced". So a parameter or DEFINE that stands
/// for one keeps its text, and each read through it is rewritten in its place.
class Treatments {
public:
    Treatments(Drafts& drafts, const std::vector<FeatureBlock>& features)
        : drafts_(drafts), scopes_(drafts.scopes()), features_(features) {}

    /// Clauses must come in their order.
    void add(const Item& clause, const Instance& instance);
    /// An assignment goes through `parameter`, so its argument must stay a name.
    void pin(const Entity& parameter) { pinned_.insert(&parameter); }
    [[nodiscard]] bool isPinned(const Entity& parameter) const { return pinned_.contains(&parameter); }
    /// An IMPOSE on a DEFINE, which reads through that DEFINE must see too.
    void noteOverride(const Entity& definition, const Branch& branch) {
        overrides_[&definition].push_back(branch);
    }

    /// `expr` as all later features leave it; the same node if they change nothing.
    [[nodiscard]] Expr apply(Expr expr, const Site& site);

    /// Adds the DEFINEs to the drafts, and returns the clauses that changed no read.
    std::vector<const Item*> finish();

private:
    struct Treatment {
        const Item* clause;
        const Instance* instance;
        Expr target;
        Expr value;
        std::string place;  ///< a full name or a keyword; empty without `IN`
    };
    using Treated = std::vector<const Treatment*>;

    [[nodiscard]] static bool reaches(const Treatment& treatment, const Site& site);
    [[nodiscard]] std::string placeOf(const Item& clause, const Instance& instance);
    [[nodiscard]] std::string keyOfTarget(Expr target, bool isWhole, const Instance& instance);
    Expr applyToSelection(Expr read, const Site& site);
    Expr applyToComputed(Expr read, Expr computed, const Site& site);
    [[nodiscard]] bool isUntouched(Expr constant, const Site& site);
    Treated firstToReach(Expr read, const Site& site);
    Expr definitionFor(Expr read, const Treated& treatments, Site site);
    Expr throughAliases(Expr read, const Instance& scope);
    Expr partOfAlias(Expr read, Expr alias, const Entity& entity, const Instance& scope);

    Drafts& drafts_;
    Scopes& scopes_;
    const std::vector<FeatureBlock>& features_;
    std::deque<Treatment> all_;
    std::unordered_map<const Instance*, std::unordered_map<std::string, Treated>> byTarget_;
    std::unordered_map<const Instance*, std::set<std::string>> places_;
    std::unordered_set<const Entity*> pinned_;
    std::unordered_set<std::string> following_;
    std::unordered_map<const Entity*, std::vector<Branch>> overrides_;
    std::unordered_set<const Item*> used_;
    std::unordered_map<std::string, Expr> names_;
    std::multimap<Era, std::pair<const Instance*, Item>> definitions_;
};

/// Where the body of a DEFINE, or the argument for a parameter, stands.
[[nodiscard]] Site siteOf(const Entity& entity, Hierarchy& hierarchy);

}  // namespace fsmv
