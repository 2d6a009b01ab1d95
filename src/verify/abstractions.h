// Each abstraction is made once, so the files that are emitted are the models that were checked.
#pragma once

#include <deque>
#include <variant>

#include "rewrite/abstraction.h"
#include "rewrite/paper.h"
#include "verify/product_line.h"

namespace fsmv {

struct AbstractedPart {
    /// A question's `spec` is a position in this part's `specs`.
    Partition part;
    std::variant<Abstraction, PaperAbstraction> models;
    /// Variables that cannot influence the specifications were left out.
    bool isSliced = false;
};

class Abstractions {
public:
    /// `asPrinted` chooses the paper's rewrites over the sound ones.
    Abstractions(const ProductLine& line, bool asPrinted) : line_(line), asPrinted_(asPrinted) {}

    /// It may have been made for more specifications than `part` has.
    const AbstractedPart& of(const Partition& part);
    [[nodiscard]] const std::deque<AbstractedPart>& all() const { return made_; }

private:
    [[nodiscard]] AbstractedPart make(const Partition& part) const;

    const ProductLine& line_;
    bool asPrinted_;
    std::deque<AbstractedPart> made_;
};

}  // namespace fsmv
