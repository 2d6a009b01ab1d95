// What the hidden features add to each variant: so many ways to complete it, or so much more cost.
#pragma once

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <unordered_map>

#include "variants/feature_models/clauses.h"

namespace fsmv {

/// The compiled model with the hidden features folded into numbers, which leaves a small graph over the
/// ports. A `Measure` is a semiring with a few more operations; measures.h has them.
template <class Measure>
class Weights {
public:
    using Value = typename Measure::Value;

    Weights(const Dnnf& graph, const FeatureClauses& clauses, const FeatureSpace& space, Measure measure)
        : clauses_(clauses), space_(space), measure_(std::move(measure)), variables_(space.size()) {
        intern({Shape::Product, 0, {}});
        for (const FeatureClauses::Port& port : clauses.ports) {
            if (!port.feature) continue;
            variables_[*port.feature] = port.variable;
            features_.emplace(port.variable, *port.feature);
        }
        std::vector<Term> terms;
        for (std::size_t node = 0; node < graph.size(); ++node) {
            throwIfCancelled();
            Term all = none();
            for (const Dnnf::Branch& branch : graph.branchesOf(node)) all = sum(all, termOf(branch, terms));
            terms.push_back(std::move(all));
        }
        root_ = terms.back();
    }

    /// The measure of all configurations that have their variant in `set`.
    Value of(const VariantSet& set) { return splitOnConditions(set, root_, 0); }

private:
    /// Node 0 is the empty product.
    struct Term {
        Value weight;
        int node = 0;

        bool operator==(const Term&) const = default;
    };
    enum class Shape : std::uint8_t { Literal, Product, Sum };
    /// No two factors of a product share a port.
    using Form = std::tuple<Shape, int, std::vector<Term>>;
    struct HashOfForm {
        std::size_t operator()(const Form& form) const {
            std::size_t hash = std::get<int>(form);
            for (const Term& part : std::get<std::vector<Term>>(form)) {
                boost::hash_combine(hash, part.node);
                boost::hash_combine(hash, part.weight);
            }
            return hash;
        }
    };
    template <class Result>
    using Memo = std::unordered_map<std::pair<int, int>, Result, boost::hash<std::pair<int, int>>>;
    struct Node {
        const Form* form;
        /// A bit for each port below, which others may share.
        std::uint64_t ports;
    };

    static Term none() { return {Measure::zero(), 0}; }
    static bool isNone(const Term& term) { return term.weight == Measure::zero(); }
    static std::uint64_t bitOf(int literal) { return std::uint64_t{1} << variableOf(literal) % 64; }

    Term intern(Form form) {
        const auto [entry, isNew] = numbers_.emplace(std::move(form), nodes_.size());
        if (isNew) {
            const auto& [shape, literal, parts] = entry->first;
            std::uint64_t ports = shape == Shape::Literal ? bitOf(literal) : 0;
            for (const Term& part : parts) ports |= nodes_[part.node].ports;
            nodes_.push_back({&entry->first, ports});
        }
        return {Measure::one(), entry->second};
    }

    [[nodiscard]] std::vector<int> hiddenIn(std::span<const int> literals) const {
        std::vector<int> hidden;
        std::ranges::copy_if(literals, std::back_inserter(hidden),
                             [this](int each) { return each > 0 && clauses_.isHidden(each); });
        return hidden;
    }

    Term termOf(const Dnnf::Branch& branch, const std::vector<Term>& terms) {
        std::vector<Term> factors{{measure_.ofHidden(hiddenIn(branch.literals), hiddenIn(branch.free)), 0}};
        for (const int literal : branch.literals) {
            if (clauses_.uses[variableOf(literal)] == VariableUse::Asked)
                factors.push_back(intern({Shape::Literal, literal, {}}));
        }
        for (const int node : branch.nodes) factors.push_back(terms[node]);
        return product(factors);
    }

    [[nodiscard]] std::vector<Term> factorsOf(int node) const {
        const auto& [shape, literal, parts] = *nodes_[node].form;
        return shape == Shape::Product ? parts : std::vector<Term>{{Measure::one(), node}};
    }

    Term product(const std::vector<Term>& terms) {
        if (std::ranges::any_of(terms, isNone)) return none();
        Value weight = Measure::one();
        std::vector<Term> factors;
        for (const auto& [own, node] : terms) {
            weight = Measure::times(weight, own);
            if (node != 0) std::ranges::copy(factorsOf(node), std::back_inserter(factors));
        }
        std::ranges::sort(factors, {}, &Term::node);
        return {weight,
                factors.size() == 1 ? factors.front().node : intern({Shape::Product, 0, factors}).node};
    }

    /// Common factors go outside, so that features with nothing to do with each other stay apart.
    Term sum(const Term& a, const Term& b) {
        if (isNone(a) || isNone(b)) return isNone(a) ? b : a;
        if (a.node == b.node) return {Measure::plus(a.weight, b.weight), a.node};
        std::vector<Term> common;
        std::ranges::set_intersection(factorsOf(a.node), factorsOf(b.node), std::back_inserter(common), {},
                                      &Term::node, &Term::node);
        std::vector<Term> rests;
        for (const Term* term : {&a, &b}) {
            std::vector<Term> own{{term->weight, 0}};
            std::ranges::set_difference(factorsOf(term->node), common, std::back_inserter(own), {},
                                        &Term::node, &Term::node);
            rests.push_back(product(own));
        }
        std::ranges::sort(rests, {}, &Term::node);
        const auto literalOf = [this](const Term& term) { return std::get<int>(*nodes_[term.node].form); };
        const bool isEitherWay = literalOf(rests[0]) != 0 && literalOf(rests[0]) == -literalOf(rests[1]) &&
                                 rests[0].weight == rests[1].weight;
        common.push_back(isEitherWay ? Term{rests[0].weight, 0} : intern({Shape::Sum, 0, rests}));
        return product(common);
    }

    /// With `literal` true; as it is for 0.
    Term given(const Term& term, int literal) {
        if (literal == 0 || (nodes_[term.node].ports & bitOf(literal)) == 0) return term;
        const Term& rest = memoised(given_, {term.node, literal}, [&]() -> Term {
            const auto& [shape, own, parts] = *nodes_[term.node].form;
            if (shape == Shape::Literal)
                return own == -literal ? none() : Term{Measure::one(), own == literal ? 0 : term.node};
            std::vector<Term> changed;
            for (const Term& part : parts) changed.push_back(given(part, literal));
            return shape == Shape::Sum ? sum(changed[0], changed[1]) : product(changed);
        });
        return {Measure::times(term.weight, rest.weight), rest.node};
    }

    /// A port that is no feature depends on several of the set's variables, so it is settled before them.
    Value splitOnConditions(const VariantSet& set, const Term& term, std::size_t next) {
        if (set.empty() || isNone(term)) return Measure::zero();
        while (next < clauses_.ports.size() && clauses_.ports[next].feature) ++next;
        if (next == clauses_.ports.size()) return within(set.diagram(), term);
        const FeatureClauses::Port& port = clauses_.ports[next];
        return Measure::plus(splitOnConditions(set & port.whereTrue, given(term, port.variable), next + 1),
                             splitOnConditions(set - port.whereTrue, given(term, -port.variable), next + 1));
    }

    Value within(const Bdd& set, const Term& term) {
        if (isFalse(set) || isNone(term)) return Measure::zero();
        const Term bare{Measure::one(), term.node};
        const auto& [alive, value] = memoised(within_, {set.id(), term.node}, [&] {
            if (isTrue(set)) return std::pair(set, overAll(term.node));
            const std::size_t feature = space_.topFeature(VariantSet(set));
            return std::pair(
                set, measure_.either(within(set.child(false), given(bare, -variables_[feature])),
                                     within(set.child(true), given(bare, variables_[feature])), feature));
        });
        return Measure::times(term.weight, value);
    }

    Value overAll(int node) {
        const auto& [shape, literal, parts] = *nodes_[node].form;
        if (shape == Shape::Literal) {
            return measure_.either(literal < 0 ? measure_.ofAll() : Measure::zero(),
                                   literal > 0 ? measure_.ofAll() : Measure::zero(),
                                   features_.at(variableOf(literal)));
        }
        Value value = shape == Shape::Sum ? Measure::zero() : measure_.ofAll();
        for (const Term& part : parts) {
            const Value own = within(Bdd::constant(true), part);
            value = shape == Shape::Sum ? Measure::plus(value, own) : measure_.both(value, own);
        }
        return value;
    }

    const FeatureClauses& clauses_;
    const FeatureSpace& space_;
    Measure measure_;
    /// By feature; 0 for one that the feature model lacks.
    std::vector<int> variables_;
    std::unordered_map<int, std::size_t> features_;
    std::unordered_map<Form, int, HashOfForm> numbers_;
    std::vector<Node> nodes_;
    Term root_;
    Memo<Term> given_;
    Memo<std::pair<Bdd, Value>> within_;
};

}  // namespace fsmv
