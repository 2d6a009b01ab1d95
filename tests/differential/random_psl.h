// Random PSL over the names `ping`, `pong` and `pang`, each formula with what it means.
#pragma once

#include "random_terms.h"

namespace differential {

struct Psl {
    std::string text;
    Term meaning;
};

class RandomPsl : Dice {
public:
    using Dice::Dice;

    Psl linear(int depth);
    Psl branching(int depth);

private:
    /// A condition for each state of a match.
    using Match = std::vector<Term>;
    struct Sequence {
        std::string text;
        std::vector<Match> matches;
    };

    Psl atom();
    Psl counted(int depth);
    Psl onSequence(int depth);
    Sequence sequence(int depth);
};

}  // namespace differential
