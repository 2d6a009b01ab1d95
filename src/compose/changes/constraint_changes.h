// What features do to constraints: those that they introduce are guarded, and IMPOSE stands in for older
// ones.
#pragma once

#include "compose/changes/treatments.h"
#include "compose/composition.h"

namespace fsmv {

class ConstraintChanges {
public:
    ConstraintChanges(Drafts& drafts, Treatments& treatments, const std::vector<FeatureBlock>& features,
                      const std::vector<ParameterName>& parameters)
        : drafts_(drafts), treatments_(treatments), features_(features), parameters_(parameters) {}

    /// An IMPOSE of INIT, INVAR or TRANS. Clauses must come in their order.
    void add(const Item& clause, const Instance& instance) { imposed_[&instance].push_back(&clause); }

    /// Rewrites the constraints of the drafts, with the treatments applied.
    void finish();

private:
    using Clauses = std::span<const Item* const>;

    Expr conditionOf(const Item& clause, const Instance& instance);
    void rewrite(Item& constraint, Expr condition, Clauses overriding, const Instance& instance);
    bool selectsVariants(const Item& constraint, Expr condition, const Instance& instance);

    Drafts& drafts_;
    Treatments& treatments_;
    const std::vector<FeatureBlock>& features_;
    const std::vector<ParameterName>& parameters_;
    std::unordered_map<const Instance*, std::vector<const Item*>> imposed_;
};

}  // namespace fsmv
