// Each abstraction is made once, so the files that are emitted are the models that were checked.
#pragma once

#include <deque>
#include <variant>

#include "rewrite/abstraction.h"
#include "rewrite/paper.h"
#include "verify/product_line.h"
#include "verify/traces/continuation.h"

namespace fsmv {

struct AbstractedPart {
    /// A question's `spec` is a position in this part's `specs`.
    Partition part;
    std::variant<Abstraction, PaperAbstraction> models;
    /// Variables that cannot influence the specifications were left out.
    bool isSliced = false;
    /// If it was made of a model that starts at the end of a counterexample: the answer that completes that.
    std::optional<bool> refutingValue{};
    MustModel mustModel = MustModel::Build;
};

/// The may and must model of a sound abstraction, each in the user's modules where that can be done.
[[nodiscard]] std::vector<std::optional<Composition>> programsOf(const std::vector<Model>& models,
                                                                 const AbstractedPart& abstracted,
                                                                 const ProductLine& line);

/// Whether the paper checks `spec` on the may model, or else on the must model.
[[nodiscard]] inline bool isRunAsPrinted(const Spec& spec, bool onMayModel) {
    const PaperRuns runs = runsAsPrinted(spec);
    return onMayModel ? runs.may : runs.must;
}

class Abstractions {
public:
    /// `asPrinted` chooses the paper's rewrites over the sound ones.
    Abstractions(const ProductLine& line, bool asPrinted) : line_(line), asPrinted_(asPrinted) {}

    /// It may have been made for more specifications than `part` has.
    const AbstractedPart& of(const Partition& part, MustModel mustModel = MustModel::Build);
    /// Of `continuation`, whose one specification stands for that of `part`.
    const AbstractedPart& of(const Partition& part, const Continuation& continuation);
    [[nodiscard]] const std::deque<AbstractedPart>& all() const { return made_; }

private:
    [[nodiscard]] AbstractedPart make(const Partition& part, MustModel mustModel) const;

    const ProductLine& line_;
    bool asPrinted_;
    std::deque<AbstractedPart> made_;
};

}  // namespace fsmv
