// The bit-blaster on an algebra that is no BDD, against the folding of constants.
#include <bitset>

#include "logic/bit_blaster_impl.h"
#include "model/terms/build.h"
#include "support.h"

namespace fsmv {
namespace {

constexpr std::size_t wordWidth = 3;
constexpr std::size_t rowCount = 1 << (2 * wordWidth);

/// A function's value for each pair of words.
struct TruthTable {
    std::bitset<rowCount> rows;

    static TruthTable constant(bool value) { return value ? !TruthTable() : TruthTable(); }
    TruthTable operator!() const { return {~rows}; }
    TruthTable operator&(TruthTable other) const { return {rows & other.rows}; }
    TruthTable operator|(TruthTable other) const { return {rows | other.rows}; }
    TruthTable operator^(TruthTable other) const { return {rows ^ other.rows}; }
    TruthTable& operator&=(TruthTable other) { return *this = *this & other; }
    friend TruthTable iff(TruthTable a, TruthTable b) { return !(a ^ b); }
    friend TruthTable implies(TruthTable a, TruthTable b) { return (!a) | b; }
    friend TruthTable ifThenElse(TruthTable c, TruthTable a, TruthTable b) { return (c & a) | ((!c) & b); }
    friend bool isFalse(TruthTable a) { return a.rows.none(); }
};

bool bitIn(std::size_t row, Expr variable, std::size_t bit) {
    return (row >> (variable->text == "a" ? bit : wordWidth + bit) & 1) != 0;
}

class TableBlaster : public BitBlaster<TruthTable> {
    Value variableValue(Expr variable, bool /*later*/) override {
        Number number{std::vector<TruthTable>(wordWidth), variable->type.kind == Kind::Signed};
        for (std::size_t row = 0; row < rowCount; ++row) {
            for (std::size_t bit = 0; bit < wordWidth; ++bit)
                number.bits[bit].rows[row] = bitIn(row, variable, bit);
        }
        return {number};
    }
};

Expr valueIn(std::size_t row, Expr formula, const Model& model) {
    ExprMap<Expr> values;
    for (const Variable& variable : model.variables) {
        std::string bits;
        for (std::size_t bit = wordWidth; bit-- > 0;) bits += bitIn(row, variable.ref, bit) ? '1' : '0';
        values.emplace(variable.ref, word(bits, variable.ref->type.kind == Kind::Signed));
    }
    return Substitution(values)(formula);
}

TEST(BitBlaster, WorksOnTruthTables) {
    const Model model = familyOf(R"(
        MODULE main VAR a : signed word[3]; b : unsigned word[3]; CONSTANTS low, high;
        INVARSPEC a * a + signed(b) < a
        INVARSPEC toint(b) != 0 -> toint(a) / toint(b) >= toint(a) mod 3
        INVARSPEC (unsigned(a) xor b) >> b[1:0] = b - (a :: b)[4:2]
        INVARSPEC (case a < -a : low; toint(b) in 2..5 : 7; TRUE : high; esac) in {low, 7}
    )")
                            .model;
    for (const Spec& spec : model.specs) {
        const TruthTable table = TableBlaster().condition(spec.formula);
        EXPECT_TRUE(table.rows.any() && !table.rows.all()) << spec.text;
        for (std::size_t row = 0; row < rowCount; ++row)
            EXPECT_EQ(truth(table.rows[row]), valueIn(row, spec.formula, model))
                << spec.text << " in row " << row;
    }
}

}  // namespace
}  // namespace fsmv
