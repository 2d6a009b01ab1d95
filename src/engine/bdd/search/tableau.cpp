#include "engine/bdd/search/tableau.h"

#include "model/passes/normal_form.h"

namespace fsmv {
namespace {

class TableauBuilder {
public:
    TableauBuilder(const System& system, const std::function<Bdd(Expr)>& stateSet)
        : system_(system),
          stateSet_(stateSet),
          bits_(system.stateBits),
          parts_(system.relation.parts()),
          justice_(system.justice) {}

    Product build(Expr path) {
        Bdd accepting = Bdd::constant(true);
        for (const Expr demand : path.has(HasTemporal) ? conjuncts(path) : Exprs{path}) {
            if (demand.is(Op::G)) {
                requireAlways(demand[0]);
            } else {
                accepting &= holds(demand);
            }
        }
        // The bit is a promise that the premise never comes again; until it is made, the response must recur.
        for (const auto& [premise, response] : system_.compassion) {
            const Bdd promised = newBit();
            parts_.push_back(implies(promised, later(promised) - premise));
            justice_.push_back(promised | response);
        }
        const Layout& layout = system_.layout;
        // Built apart: GCC 12 destroys an aggregate within another's braces twice if a later member throws.
        System product{layout, bits_, system_.invariant, system_.initial, Relation(layout, parts_), justice_,
                       {},     false, system_.fields,    system_.domains};
        return {std::move(product), accepting & pastAtStart_};
    }

private:
    [[nodiscard]] Bdd later(const Bdd& states) const { return system_.layout.toNext(states); }

    Bdd newBit() {
        bits_.push_back(system_.layout.spareBit(bits_.size() - system_.stateBits.size()));
        return Bdd::literal(bits_.back());
    }

    /// What the whole path must satisfy needs no bit: `G F p` is a justice condition, and `G p` a constraint.
    void requireAlways(Expr formula) {
        if (formula.is(Op::And) && formula.has(HasTemporal)) {
            for (const Expr part : formula) requireAlways(part);
        } else if (formula.is(Op::F)) {
            justice_.push_back(holds(formula[0]));
        } else {
            parts_.push_back(holds(formula));
        }
    }

    Bdd holds(Expr formula) {
        return memoised(memo_, formula, [&] {
            const bool isAtom = !formula.has(HasTemporal);
            if (isLtl(formula->op)) return temporal(formula);
            if (isAtom && formula.has(ReadsStep)) {
                // A bit foretells what the step out of this state will do.
                Bdd foretold = newBit();
                parts_.push_back(iff(foretold, stateSet_(formula)));
                return foretold;
            }
            if (!isPathFormula(formula)) return stateSet_(formula);
            return connect(formula, [this](Expr operand) -> Bdd { return holds(operand); });
        });
    }

    Bdd temporal(Expr formula) {
        const Op op = formula->op;
        const bool isEventual = op == Op::F || op == Op::U || op == Op::O || op == Op::S;
        const bool isOneStep = op == Op::X || op == Op::Y || op == Op::Z;
        const Bdd goal = holds(formula->operands.back());
        const Bdd other = formula.size() == 2 ? holds(formula[0]) : Bdd();
        const Bdd neighbour = newBit();
        Bdd now = neighbour;
        if (isEventual) now = goal | (formula.size() == 2 ? other & neighbour : neighbour);
        if (!isEventual && !isOneStep) now = goal & (other | neighbour);
        const Bdd carried = isOneStep ? goal : now;
        if (isFuture(op)) {
            parts_.push_back(iff(neighbour, later(carried)));
            if (isEventual) justice_.push_back(implies(now, goal));
        } else {
            parts_.push_back(iff(later(neighbour), carried));
            pastAtStart_ &= isEventual || op == Op::Y ? !neighbour : neighbour;
        }
        return now;
    }

    const System& system_;
    const std::function<Bdd(Expr)>& stateSet_;
    std::vector<int> bits_;
    std::vector<Bdd> parts_;
    std::vector<Bdd> justice_;
    Bdd pastAtStart_ = Bdd::constant(true);
    ExprMap<Bdd> memo_;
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

Product withTableau(const System& system, Expr path, const std::function<Bdd(Expr)>& stateSet) {
    return TableauBuilder(system, stateSet).build(path);
}

int tableauBits(Expr formula) {
    return std::max(bitsInNormalForm(negationNormalForm(formula)),
                    bitsInNormalForm(negatedNormalForm(formula)));
}

}  // namespace fsmv
