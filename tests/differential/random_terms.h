#pragma once

#include <random>

#include "family.h"

namespace differential {

/// What a term may read. Each is a name, perhaps of an array.
struct Scope {
    std::vector<Term> now;
    std::vector<Term> later{};    ///< under `next`
    std::vector<Term> indices{};  ///< DEFINEs of a constant index
};

/// A seed names one family everywhere only if the draws come in one order. So no two draws are arguments of
/// the same call; braces do order them.
class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    // The standard distributions differ between libraries.
    int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
    bool percent(int chance) { return below(100) < chance; }
    template <class Element>
    Element pick(const std::vector<Element>& options) {
        return options[below(options.size())];
    }

private:
    std::mt19937 random_;
};

class RandomTerms : public Dice {
public:
    using Dice::Dice;

    void suit(const Family& family) {
        featureCount_ = family.featureCount();
        lowerBound_ = family.lowerBound;
    }
    Term feature() { return {.op = "feature", .value = below(featureCount_)}; }

    Term single(Sort sort, const Scope& scope, int depth);
    /// Perhaps a set.
    Term choice(Sort sort, const Scope& scope, int depth);
    /// The scope has an array of this sort.
    Term array(Sort sort, const Scope& scope, int depth);
    /// The name, or if it is an array's, an element with a constant index.
    Term fixedPart(const Term& name, const Scope& scope);
    /// A condition that is sure to read one of `scope.now`.
    Term onVariable(const Scope& scope);
    Term formula(const std::string& section, const Scope& scope, int depth);

private:
    Term condition(const Scope& scope, int depth);
    Term word(Sort sort, const Scope& scope, int depth);
    Term leaf(Sort sort, const Scope& scope);
    /// The name, or if it is an array's, any element.
    Term part(const Term& name, const Scope& scope);
    Term anyConstant(Sort sort) { return constant(sort, below(valueCount(sort))); }

    int featureCount_ = 1;
    int lowerBound_ = 0;
};

template <class Element, class Test>
std::vector<Element> those(std::vector<Element> all, Test isWanted) {
    std::erase_if(all, [&](const Element& element) { return !isWanted(element); });
    return all;
}

}  // namespace differential
