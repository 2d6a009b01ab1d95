// A small fNuSMV family as a tree. Nothing in this folder shares code with the product.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace differential {

/// Booleans are 0 and 1. Numbers and colours are 0, 1 and 2. Words have two bits, and their value is the bit
/// pattern. An index is within the bounds of the family's arrays.
enum class Sort { Boolean, Number, Colour, Unsigned, Signed, Index, Instance };

constexpr int arrayLength = 2;
/// As a bound of a temporal operator, this stands for the parameter `DUE`.
constexpr int boundByParameter = 99;

/// Bit `i` stands for the value `i`.
using ValueSet = unsigned;
constexpr ValueSet everyValue = ~ValueSet{0};

/// `op` is an operator as NuSMV spells it, or one of these:
///
///     const, feature       `value`
///     name                 `name`, perhaps dotted
///     element              of the array `args[0]`, at the index `args[1]`
///     parity               the index `value` if `args[0]` is even, else the next one
///     array, set, case     `[a, b]`, `{a, b}` and `case a : b; TRUE : c; esac`
///     negate, cast         unary minus, and a word as another sort
///     successor, quotient, partial   `a + 1`, `2 / a` and `case a : b; esac`, which can fail
///
/// `+` and `*` on numbers are modulo 3. Shifts are by one bit. A temporal operator is bounded by `value` and
/// `high` if `high` is not negative.
struct Term {
    std::string op;
    Sort sort = Sort::Boolean;
    std::vector<Term> args{};
    std::string name{};
    int value = 0;
    int high = -1;
    bool isArray = false;
};

/// `section` is a keyword of NuSMV, or one of these:
///
///     init, next, always   an assignment of `terms[0]`
///     instance, process    an instance of the module `type`, with the arguments `terms`
///     RULE                 an INVAR over features and parameters alone, or an INIT if `type` says so
///
/// `subject` is what the line declares, assigns or names. The `terms` of a MODULE are its parameters. A
/// specification with a `type` is written as that text of PSL, and its term is what that means.
struct Line {
    std::string module;
    std::string section;
    Term subject{};
    std::vector<Term> terms{};
    std::string type{};
    /// Those of its sort that a variable is declared with, or that an EXTEND lists. Numbers have no gap.
    ValueSet values = everyValue;
};

/// Choices in the text of a clause that do not change its meaning.
struct Spelling {
    bool hasCommas = false;
    bool hasLastSemicolon = true;
    bool hasPlainEquals = false;
    /// For the EXTEND of an array, in place of the type of its elements.
    bool hasArrayType = false;
};

/// The section of its lines says what it is:
///
///     init, next, always, DEFINE   an IMPOSE of a value
///     INIT, INVAR, TRANS           an IMPOSE of a constraint, in one line
///     TREAT                        one line for each name
///     EXTEND                       one line, and never under a condition
struct Clause {
    std::vector<Line> lines;
    Spelling spelling{};
    /// After IN: a name, or a kind of constraint. Empty if there is none.
    std::string place{};

    [[nodiscard]] const std::string& section() const { return lines[0].section; }
};

/// One clause, or with a condition perhaps a second, after ELSE. All lines are in one module.
struct Change {
    std::vector<Clause> clauses;
    std::vector<Term> condition{};

    [[nodiscard]] const std::string& module() const { return clauses[0].lines[0].module; }
};

struct Feature {
    std::vector<Line> introduced;
    std::vector<Change> changes;
};

/// Stands in place of a feature's index for the text before the first feature.
constexpr int baseModel = -1;

struct Family {
    std::vector<Line> base;
    std::vector<Feature> features;
    /// Of every array.
    int lowerBound = 0;

    [[nodiscard]] int featureCount() const { return static_cast<int>(features.size()); }
    [[nodiscard]] const std::vector<Line>& linesOf(int feature) const {
        return feature == baseModel ? base : features[feature].introduced;
    }
    std::vector<Line>& linesOf(int feature) {
        return feature == baseModel ? base : features[feature].introduced;
    }
};

/// The family breaks a rule of the language, or the language gives it no meaning.
struct Malformed : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Bit `i` stands for feature `i`.
using Features = unsigned;

inline Features only(int feature) {
    return feature == baseModel ? 0 : 1U << feature;
}

inline std::string featureName(int index) {
    return {static_cast<char>('A' + index)};
}

inline bool isWord(Sort sort) {
    return sort == Sort::Unsigned || sort == Sort::Signed;
}

inline int valueCount(Sort sort) {
    if (isWord(sort)) return 4;
    return sort == Sort::Boolean ? 2 : 3;
}

inline bool isAssignment(const Line& line) {
    return line.section == "init" || line.section == "next" || line.section == "always";
}

inline bool isInstance(const Line& line) {
    return line.section == "instance" || line.section == "process";
}

inline bool isVariable(const Line& line) {
    return line.section == "VAR" || line.section == "FROZENVAR" || line.section == "IVAR";
}

inline bool isConstraintKind(const std::string& word) {
    return word == "INIT" || word == "INVAR" || word == "TRANS" || word == "FAIRNESS";
}

/// The word that stands for the line's section after IN.
inline std::string kindOf(const Line& line) {
    return line.section == "JUSTICE" || line.section == "COMPASSION" ? "FAIRNESS" : line.section;
}

inline bool isSpecification(const Line& line) {
    return line.section.ends_with("SPEC") || line.section == "COMPUTE";
}

inline Term named(const std::string& name, Sort sort = Sort::Boolean, bool isArray = false) {
    return {.op = "name", .sort = sort, .name = name, .isArray = isArray};
}

inline Term constant(Sort sort, int value) {
    return {.op = "const", .sort = sort, .value = value};
}

inline std::vector<Term> constantsIn(ValueSet values, Sort sort) {
    std::vector<Term> constants;
    for (int value = 0; value < valueCount(sort); ++value) {
        if ((values >> value & 1U) != 0) constants.push_back(constant(sort, value));
    }
    return constants;
}

inline Term conditional(const Term& condition, const Term& then, const Term& otherwise) {
    return {.op = "case", .sort = then.sort, .args = {condition, then, otherwise}, .isArray = then.isArray};
}

/// Whether `op` occurs anywhere in the term.
inline bool uses(const Term& term, const std::string& op) {
    bool isFound = term.op == op;
    for (const Term& argument : term.args) isFound = isFound || uses(argument, op);
    return isFound;
}

}  // namespace differential
