// A small fNuSMV family as a tree. Nothing in this folder shares code with the product.
#pragma once

#include <string>
#include <vector>

namespace differential {

/// Booleans are 0 and 1. Numbers and colours are 0, 1 and 2.
enum class Sort { Boolean, Number, Colour };

/// `op` is `const`, `name`, `feature`, `set`, `case`, `next`, or an operator as NuSMV spells it.
/// `+` and `*` are modulo 3. A temporal operator is bounded if `high` is not negative.
struct Term {
    std::string op;
    Sort sort = Sort::Boolean;
    std::vector<Term> args{};
    std::string name{};
    int value = 0;
    int high = -1;
};

/// `section` is a keyword of NuSMV, or `init`, `next` or `always` for an assignment.
struct Line {
    std::string section;
    std::string name;
    Sort sort = Sort::Boolean;
    std::vector<Term> terms{};
};

/// An IMPOSE, whose `section` is `init`, `next`, `always` or `DEFINE`, or a `TREAT`.
struct Change {
    bool inCell = false;
    Line line;
    std::vector<Term> condition{};
};

struct Feature {
    std::vector<Line> introduced;
    std::vector<Change> changes;
};

/// Main has an instance `cN : cell(argument)` for each line whose section is `instance` or `process`.
/// A `RULE` is an INVAR over features alone.
struct Family {
    std::vector<Line> main;
    std::vector<Line> cell;
    std::vector<Feature> features;
    std::vector<Line> specs;
};

inline std::string featureName(int index) {
    return {static_cast<char>('A' + index)};
}

inline int valueCount(Sort sort) {
    return sort == Sort::Boolean ? 2 : 3;
}

Family randomFamily(unsigned seed);
std::string print(const Family& family);

}  // namespace differential
