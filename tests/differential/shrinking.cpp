#include "shrinking.h"

#include <algorithm>
#include <utility>

namespace differential {
namespace {

bool readsName(const Term& term) {
    return term.op == "name" || std::ranges::any_of(term.args, readsName);
}

class Shrinker {
public:
    Shrinker(Family& family, const std::function<bool(const Family&)>& fails)
        : family_(family), fails_(fails) {}

    bool pass() {
        shrank_ = false;
        shrinkLines(family_.specs);
        for (Feature& feature : family_.features) {
            drop(feature.changes, [](const Change&) { return true; });
            shrinkLines(feature.introduced);
            for (Change& change : feature.changes) {
                drop(change.condition, [](const Term&) { return true; });
                for (Term& term : change.condition) shrinkTerm(term);
                shrinkTerm(change.line.terms[0]);
            }
        }
        shrinkLines(family_.main);
        shrinkLines(family_.cell);
        return shrank_;
    }

private:
    template <class Value>
    bool tryOut(Value& place, Value candidate) {
        std::swap(place, candidate);
        if (fails_(family_)) return shrank_ = true;
        std::swap(place, candidate);
        return false;
    }

    template <class Element, class Test>
    void drop(std::vector<Element>& list, Test mayGo) {
        for (int i = static_cast<int>(list.size()) - 1; i >= 0; --i) {
            std::vector<Element> shorter = list;
            shorter.erase(shorter.begin() + i);
            if (mayGo(list[i])) tryOut(list, shorter);
        }
    }

    void shrinkLines(std::vector<Line>& lines) {
        drop(lines, [](const Line& line) {
            return !line.terms.empty() && line.section != "DEFINE" && line.section != "instance" &&
                   line.section != "process";
        });
        for (Line& line : lines) {
            // An INIT or INVAR that lost its variable would become a rule on the features.
            const bool keepsVariable =
                (line.section == "INIT" || line.section == "INVAR") && readsName(line.terms[0]);
            if (keepsVariable) shrinkTerm(line.terms[0].args[1]);
            for (std::size_t i = 0; i < line.terms.size() && !keepsVariable; ++i) shrinkTerm(line.terms[i]);
        }
    }

    void shrinkTerm(Term& term) {
        for (std::size_t i = 0; i < term.args.size(); ++i) {
            if (term.args[i].sort == term.sort && tryOut(term, term.args[i])) return shrinkTerm(term);
        }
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
