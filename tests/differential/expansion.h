// What a term reads in one variant, once TREATs, DEFINEs, parameters and indices are gone.
#pragma once

#include "forms.h"
#include "hierarchy.h"

namespace differential {

/// A *flat* term has no names, arrays or features. Its leaves are constants, `state` and `input` with a slot
/// as their `value`, and `running` with a process. Its `parity` is a Boolean: whether the operand is odd.
class Expansion {
public:
    Expansion(const Hierarchy& hierarchy, Features on, Forms& forms);

    /// The flat term; of an array, that of one element.
    Term expand(const Term& term, const Text& text, int element = noElement);
    /// The edit's value where its condition holds, and else `old`, which is flat.
    Term changed(const Edit& edit, const Text& text, int element, const Term& old);
    /// Throws if any DEFINE, argument or TREAT is malformed, even one that nothing reads.
    void checkUnread();

private:
    /// A TREAT, or an IMPOSE on a DEFINE, as it is written in one instance. Its target has `noElement` if it
    /// is a whole array.
    struct Replacement {
        const Edit* edit;
        /// Its part is the one after IN, if there is one.
        Text text;
        Place target;
    };

    [[nodiscard]] Place targetOf(const Edit& edit, const Text& text) const;
    static bool reaches(const Replacement& treatment, const Text& text);
    Term expandElement(const Term& term, const Text& text);
    /// `spelling` is noted if a TREAT changes the read.
    Term read(const Reference& reference, const Text& text, std::optional<Form> spelling);
    std::optional<Place> treatedPlace(const Replacement& treatment, const Reference& reference);
    Term readUntreated(const Reference& reference);
    Term readBody(const Symbol& symbol, int element);
    Term apply(const Replacement& replacement, const Part& part, int element, const Term& old);
    void enter(const void* definition);
    void notePlace(const Text& text);
    void noteOperator(const Term& term);

    const Hierarchy& hierarchy_;
    Features on_;
    Forms& forms_;
    std::vector<Replacement> treatments_;
    std::vector<Replacement> redefinitions_;
    /// The symbols and replacements being expanded. An array counts as one, as it may for NuSMV.
    std::vector<const void*> open_;
};

}  // namespace differential
