// Two engines as one.
#pragma once

#include "engine/engine.h"

namespace fsmv {

/// A check goes to `special` if that takes it and is favoured for it, and so does any simulation. A COMPUTE
/// goes to `general`. Any other task goes to `general` first, which explains more, and to `special` if it
/// proves too much.
class EnginePair : public Engine {
public:
    EnginePair(Engine& general, Engine& special) : general_(general), special_(special) {}

    JobRunner::Id submit(Job job, Listener listener) override;
    [[nodiscard]] std::string_view name() const override { return general_.name(); }
    [[nodiscard]] Capabilities capabilities() const override { return general_.capabilities(); }
    [[nodiscard]] std::string objectionTo(const Spec& spec, const Model& model) const override {
        return general_.objectionTo(spec, model);
    }
    [[nodiscard]] bool isFavouredFor(const Model& model) const override {
        return special_.isFavouredFor(model);
    }
    [[nodiscard]] std::vector<Engine*> halves() override { return {&general_, &special_}; }

private:
    JobRunner::Id submitWithFallback(const Job& job, std::optional<std::size_t> firstBudget,
                                     Listener listener);

    Engine& general_;
    Engine& special_;
};

}  // namespace fsmv
