#include "engine/bdd/search/tableau.h"

#include "model/passes/normal_form.h"

namespace fsmv {
namespace {

class TableauBuilder {
public:
    TableauBuilder(const System& system, const std::function<bdd(Expr)>& stateSet)
        : system_(system),
          stateSet_(stateSet),
          bits_(system.stateBits),
          parts_(system.relation.parts()),
          justice_(system.justice) {}

    Product build(Expr path) {
        const bdd accepting = holds(path);
        // The bit is a promise that the premise never comes again; until it is made, the response must recur.
        for (const auto& [premise, response] : system_.compassion) {
            const bdd promised = newBit();
            parts_.push_back(bdd_imp(promised, later(promised) - premise));
            justice_.push_back(promised | response);
        }
        const Layout& layout = system_.layout;
        return {{layout,
                 bits_,
                 system_.invariant,
                 system_.initial,
                 Relation(layout, parts_),
                 justice_,
                 {},
                 false},
                accepting & pastAtStart_};
    }

private:
    [[nodiscard]] bdd later(const bdd& states) const { return system_.layout.toNext(states); }

    bdd newBit() {
        bits_.push_back(system_.layout.spareBit(bits_.size() - system_.stateBits.size()));
        return bdd_ithvar(bits_.back());
    }

    bdd holds(Expr formula) {
        return memoised(memo_, formula, [&] {
            const bool isAtom = !formula.has(HasTemporal);
            if (isLtl(formula->op)) return temporal(formula);
            if (isAtom && formula.has(ReadsStep)) {
                // A bit foretells what the step out of this state will do.
                const bdd foretold = newBit();
                parts_.push_back(bdd_biimp(foretold, stateSet_(formula)));
                return foretold;
            }
            if (!isPathFormula(formula)) return stateSet_(formula);
            std::vector<bdd> operands;
            for (const Expr operand : formula) operands.push_back(holds(operand));
            return connect(formula->op, std::move(operands));
        });
    }

    bdd temporal(Expr formula) {
        const Op op = formula->op;
        const bool isEventual = op == Op::F || op == Op::U || op == Op::O || op == Op::S;
        const bool isOneStep = op == Op::X || op == Op::Y || op == Op::Z;
        const bdd goal = holds(formula->operands.back());
        const bdd other = formula.size() == 2 ? holds(formula[0]) : bdd();
        const bdd neighbour = newBit();
        bdd now = neighbour;
        if (isEventual) now = goal | (formula.size() == 2 ? other & neighbour : neighbour);
        if (!isEventual && !isOneStep) now = goal & (other | neighbour);
        const bdd carried = isOneStep ? goal : now;
        if (isFuture(op)) {
            parts_.push_back(bdd_biimp(neighbour, later(carried)));
            if (isEventual) justice_.push_back(bdd_imp(now, goal));
        } else {
            parts_.push_back(bdd_biimp(later(neighbour), carried));
            pastAtStart_ &= isEventual || op == Op::Y ? !neighbour : neighbour;
        }
        return now;
    }

    const System& system_;
    const std::function<bdd(Expr)>& stateSet_;
    std::vector<int> bits_;
    std::vector<bdd> parts_;
    std::vector<bdd> justice_;
    bdd pastAtStart_ = bdd_true();
    ExprMap<bdd> memo_;
};

int bitsInNormalForm(Expr normal) {
    int bits = 0;
    ExprSet seen;
    ExprSet foretold;
    visitOnce(normal, seen, [&](Expr node) {
        if (!node.has(HasTemporal)) return;
        bits += isTemporal(node->op) ? 1 : 0;
        for (const Expr operand : node) {
            if (!operand.has(HasTemporal) && operand.has(ReadsStep)) foretold.insert(operand);
        }
    });
    return bits + static_cast<int>(foretold.size()) + 1;
}

}  // namespace

Product withTableau(const System& system, Expr path, const std::function<bdd(Expr)>& stateSet) {
    return TableauBuilder(system, stateSet).build(path);
}

int tableauBits(Expr formula) {
    return std::max(bitsInNormalForm(negationNormalForm(formula)),
                    bitsInNormalForm(negationNormalForm(formula, true)));
}

}  // namespace fsmv
