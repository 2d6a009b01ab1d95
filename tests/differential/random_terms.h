#pragma once

#include <random>

#include "family.h"

namespace differential {

struct Name {
    std::string text;
    Sort sort;
};

/// What a term may read.
struct Scope {
    std::vector<Name> now;
    std::vector<Name> later{};  ///< under `next`
};

class RandomTerms {
public:
    explicit RandomTerms(unsigned seed) : random_(seed) {}

    // The standard distributions differ between libraries, and a seed should name one family everywhere.
    int below(std::size_t limit) { return static_cast<int>(random_() % limit); }
    bool percent(int chance) { return below(100) < chance; }
    template <class Element>
    Element pick(const std::vector<Element>& options) {
        return options[below(options.size())];
    }

    void setFeatureCount(int count) { featureCount_ = count; }
    Term feature() { return {.op = "feature", .value = below(featureCount_)}; }

    Term single(Sort sort, const Scope& scope, int depth);
    /// Perhaps a set.
    Term choice(Sort sort, const Scope& scope, int depth);
    /// A condition that is sure to read one of `scope.now`.
    Term onVariable(const Scope& scope);
    Term formula(const std::string& section, const Scope& scope, int depth);

private:
    Term condition(const Scope& scope, int depth);
    Term leaf(Sort sort, const Scope& scope);
    Term constant(Sort sort) { return {.op = "const", .sort = sort, .value = below(valueCount(sort))}; }

    std::mt19937 random_;
    int featureCount_ = 1;
};

}  // namespace differential
