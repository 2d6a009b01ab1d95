// Bit vectors, constant folding and intervals each define arithmetic, and must agree on every input.
#include "logic/arithmetic.h"

#include "logic/bdd/bdd.h"
#include "logic/bdd/manager.h"
#include "model/terms/build.h"
#include "model/terms/constants.h"
#include "model/terms/intervals.h"
#include "support.h"

namespace fsmv {
namespace {

std::int64_t numberIn(const BitVector<Bdd>& vector) {
    std::int64_t number = isTrue(vector.sign()) ? -1 : 0;
    for (std::size_t bit = vector.width(); bit-- > 0;)
        number = 2 * number + (isTrue(vector.bits[bit]) ? 1 : 0);
    return number;
}

void expectExact(int a, int b) {
    const BitVector<Bdd> x = BitVector<Bdd>::constant(a);
    const BitVector<Bdd> y = BitVector<Bdd>::constant(b);
    EXPECT_EQ(numberIn(add(x, y, 12).resized(12, true)), a + b);
    EXPECT_EQ(numberIn(subtract(x, y, 12).resized(12, true)), a - b);
    EXPECT_EQ(numberIn(multiply(x, y, 12).resized(12, true)), a * b);
    EXPECT_EQ(isTrue(less(x, y)), a < b);
    EXPECT_EQ(isTrue(equal(x, y)), a == b);
    if (b == 0) return;
    EXPECT_EQ(numberIn(divide(x, y).quotient), a / b);
    EXPECT_EQ(numberIn(divide(x, y).remainder), a % b);
}

TEST(BitVector, ComputesLikeTheMachine) {
    useBddVariables(1);
    for (int a = -17; a <= 17; ++a) {
        for (int b = -17; b <= 17; ++b) expectExact(a, b);
    }
}

void expectWithinBounds(Op op, Type left, Type right) {
    const Type bounds = arithmeticType(op, left, right);
    for (int a = left.low; a <= left.high; ++a) {
        for (int b = right.low; b <= right.high; ++b) {
            const Expr result = evaluate(op, Exprs{integer(a), integer(b)});
            EXPECT_TRUE(!result || (result.number() >= bounds.low && result.number() <= bounds.high))
                << a << notationOf(op).spelling << b;
        }
    }
}

TEST(Intervals, HoldEveryResult) {
    const std::vector<Type> ranges{integerType(-7, -2), integerType(-3, 5), integerType(0, 4),
                                   integerType(2, 9), integerType(-4, 0)};
    for (const Op op : {Op::Add, Op::Subtract, Op::Multiply, Op::Divide, Op::Mod, Op::Min, Op::Max}) {
        for (const Type left : ranges) {
            for (const Type right : ranges) expectWithinBounds(op, left, right);
        }
    }
}

TEST(Constants, WrapAtThirtyTwoBitsLikeNuSmv) {
    EXPECT_EQ(simplified(Op::Add, {integer(INT32_MAX), integer(1)}), integer(INT32_MIN));
}

TEST(Constants, LeaveDivisionByZeroUndefined) {
    EXPECT_FALSE(evaluate(Op::Mod, Exprs{integer(1), integer(0)}));
}

}  // namespace
}  // namespace fsmv
