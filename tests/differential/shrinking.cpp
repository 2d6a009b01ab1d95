#include "shrinking.h"

#include <utility>

#include "well_formed.h"

namespace differential {
namespace {

class Shrinker {
public:
    Shrinker(Family& family, const std::function<bool(const Family&)>& fails)
        : family_(family), fails_(fails) {}

    bool pass() {
        shrank_ = false;
        drop(family_.base);
        for (Feature& feature : family_.features) {
            drop(feature.changes);
            shrinkLines(feature.introduced);
            for (Change& change : feature.changes) shrinkChange(change);
        }
        shrinkLines(family_.base);
        return shrank_;
    }

private:
    template <class Value>
    bool tryOut(Value& place, Value candidate) {
        std::swap(place, candidate);
        if (isWellFormed(family_) && fails_(family_)) return shrank_ = true;
        std::swap(place, candidate);
        return false;
    }

    template <class Element>
    void drop(std::vector<Element>& list, std::size_t fewest = 0) {
        for (int i = static_cast<int>(list.size()) - 1; i >= 0 && list.size() > fewest; --i) {
            std::vector<Element> shorter = list;
            shorter.erase(shorter.begin() + i);
            tryOut(list, shorter);
        }
    }

    void shrinkChange(Change& change) {
        drop(change.clauses, 1);
        if (change.clauses.size() == 1) drop(change.condition);
        for (Term& term : change.condition) shrinkTerm(term);
        for (Clause& clause : change.clauses) {
            if (!clause.place.empty()) tryOut(clause.place, {});
            shrinkLines(clause.lines, 1);
        }
    }

    void shrinkLines(std::vector<Line>& lines, std::size_t fewest = 0) {
        drop(lines, fewest);
        for (Line& line : lines) {
            if (isVariable(line) && line.values != everyValue) tryOut(line.values, everyValue);
            // An INIT or INVAR that lost its variable would become a rule on the features.
            if (line.section == "INIT" || line.section == "INVAR") {
                shrinkTerm(line.terms[0].args[1]);
            } else if (line.section != "MODULE") {
                for (Term& term : line.terms) shrinkTerm(term);
            }
        }
    }

    void shrinkTerm(Term& term) {
        if (term.op == "parity") {
            tryOut(term, constant(Sort::Index, term.value));
            return;
        }
        for (const Term& argument : std::vector(term.args)) {
            const bool fits =
                argument.sort == term.sort && argument.isArray == term.isArray && argument.op != "parity";
            if (fits && tryOut(term, argument)) return shrinkTerm(term);
        }
        const bool mayBeConstant =
            term.op != "const" && !term.isArray && term.sort != Sort::Index && term.sort != Sort::Instance;
        if (mayBeConstant && (tryOut(term, constant(term.sort, 0)) || tryOut(term, constant(term.sort, 1))))
            return;
        for (Term& argument : term.args) shrinkTerm(argument);
    }

    Family& family_;
    const std::function<bool(const Family&)>& fails_;
    bool shrank_ = false;
};

}  // namespace

Family shrink(Family family, const std::function<bool(const Family&)>& fails) {
    for (Shrinker shrinker(family, fails); shrinker.pass();) {
    }
    return family;
}

}  // namespace differential
