// Assignments that apply in only some variants or states. Elsewhere the variable must behave as before.
#pragma once

#include "compose/changes/extensions.h"
#include "compose/changes/slots.h"
#include "syntax/cases.h"

namespace fsmv {

class FreeValues {
public:
    /// The overrides of a slot as an instance would write them, the winning one first.
    using Overrides = std::function<std::vector<CaseBranch>(const Slot&, const Instance&)>;

    FreeValues(Drafts& drafts, const Extensions& extensions, const std::vector<FeatureBlock>& features,
               Overrides overrides)
        : drafts_(drafts), extensions_(extensions), features_(features), overrides_(std::move(overrides)) {}

    /// Writes a slot without an old value into the drafts. `rivals` are all the slots of its variable.
    void add(const Slot& slot, const std::vector<Slot*>& rivals);

private:
    void assign(const Slot& slot, Expr otherwise);
    Expr anyValue(const Slot& slot);
    void constrainWhileRunning(const std::vector<const Slot*>& slots);

    Drafts& drafts_;
    const Extensions& extensions_;
    const std::vector<FeatureBlock>& features_;
    Overrides overrides_;
};

}  // namespace fsmv
