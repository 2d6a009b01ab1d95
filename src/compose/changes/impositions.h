// IMPOSE, and the assignments that it overrides, however either is spelt and wherever it stands.
#pragma once

#include "compose/changes/extensions.h"
#include "compose/changes/slots.h"
#include "compose/changes/targets.h"
#include "compose/changes/treatments.h"
#include "syntax/cases.h"

namespace fsmv {

class Impositions {
public:
    /// Takes in the assignments of all instances.
    Impositions(Drafts& drafts, Treatments& treatments, const std::vector<FeatureBlock>& features);

    /// Clauses must come in their order.
    void add(const Item& clause, const Instance& writer);

    /// Rewrites the assignments and DEFINEs of the drafts, with the treatments applied.
    void finish(const Extensions& extensions);

private:
    /// `fallback` counts in the variants that lack `first`. Either may be null.
    struct Candidates {
        Slot* first = nullptr;
        Slot* fallback = nullptr;
    };

    std::vector<AssignedElement> elementsOf(const Item& item, const Instance& scope);
    void addAssignment(const Item& item, const Instance& scope);
    Candidates oldAssignments(const AssignedElement& element, const Instance& writer, Era era);
    Slot& newSlot(const Item& clause, const AssignedElement& element, const Instance& writer);
    void requireOlder(const Item& old, const Instance& home, const Item& clause,
                      const Instance& writer) const;
    std::vector<CaseBranch> overriding(const std::vector<Branch>& branches, const Instance& home);
    void rewriteDefinitions();
    Expr fitForCase(Expr value, const Entity& definition);
    void rewriteAssignments(const Extensions& extensions);

    Drafts& drafts_;
    Treatments& treatments_;
    const std::vector<FeatureBlock>& features_;
    std::deque<Slot> slots_;
    /// By the variable's key.
    std::unordered_map<std::string, std::vector<Slot*>> slotsOf_;
    std::unordered_map<const Entity*, std::vector<Branch>> definitions_;
};

}  // namespace fsmv
