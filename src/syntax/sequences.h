// PSL's sequential extended regular expressions (SEREs), as far as LTL can say them.
#pragma once

#include <stdexcept>

#include "syntax/expr.h"

namespace fsmv {

/// It is PSL, but NuSMV does not check it.
class UncheckedPsl : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Operators in a formula, once its repetitions are written out.
inline constexpr std::size_t largestLoweredPsl = 200'000;

class Sequences {
public:
    /// `condition` lowers what is no sequence, and refuses a temporal formula.
    explicit Sequences(std::function<Expr(Expr)> condition) : condition_(std::move(condition)) {}

    /// That a match of `sequence` starts now, and that `atEnd`, unless it is null, holds in its last state.
    [[nodiscard]] Expr matching(Expr sequence, Expr atEnd);

    /// Whether the length of a match has no bound.
    [[nodiscard]] static bool isUnbounded(Expr sequence);

private:
    /// A condition for each state of a match.
    using Word = Exprs;

    Expr nonEmptyMatch(Expr sequence, Expr atEnd);
    Expr concatenation(Expr first, const std::function<Expr()>& second, bool mayLackSecond, Expr atEnd);
    std::vector<Word> wordsOf(Expr sequence);
    void spend(std::size_t operators);

    std::function<Expr(Expr)> condition_;
    std::size_t spent_ = 0;
};

}  // namespace fsmv
