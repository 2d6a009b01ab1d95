// Binary decision diagrams. A process has one set of variables and nodes, which manager.h looks after.
#pragma once

#include <array>
#include <utility>
#include <vector>

struct s_bddPair;

namespace fsmv {

/// Cheap to copy and to compare. By default it is false.
class Bdd {
public:
    Bdd() = default;
    Bdd(const Bdd& other) : Bdd(other.node_) {}
    Bdd(Bdd&& other) noexcept : node_(std::exchange(other.node_, falseNode)) {}
    Bdd& operator=(Bdd other) noexcept {
        std::swap(node_, other.node_);
        return *this;
    }
    ~Bdd() {
        if (!isConstant()) release();
    }

    [[nodiscard]] static Bdd constant(bool value) { return Bdd(value ? trueNode : falseNode); }
    [[nodiscard]] static Bdd literal(int variable, bool value = true);
    /// These variables in the form that quantification takes.
    [[nodiscard]] static Bdd variableSet(std::vector<int> variables);

    bool operator==(const Bdd&) const = default;
    Bdd operator!() const;
    Bdd operator&(const Bdd& other) const;
    Bdd operator|(const Bdd& other) const;
    Bdd operator^(const Bdd& other) const;
    Bdd operator-(const Bdd& other) const;
    Bdd& operator&=(const Bdd& other) { return *this = *this & other; }
    Bdd& operator|=(const Bdd& other) { return *this = *this | other; }
    Bdd& operator-=(const Bdd& other) { return *this = *this - other; }
    friend bool isFalse(const Bdd& function) { return function.node_ == falseNode; }
    friend bool isTrue(const Bdd& function) { return function.node_ == trueNode; }
    friend Bdd implies(const Bdd& premise, const Bdd& conclusion);
    friend Bdd iff(const Bdd& a, const Bdd& b);
    friend Bdd ifThenElse(const Bdd& condition, const Bdd& then, const Bdd& otherwise);

    [[nodiscard]] Bdd exists(const Bdd& variables) const;
    /// `(*this & other).exists(variables)`, in one pass.
    [[nodiscard]] Bdd andExists(const Bdd& other, const Bdd& variables) const;
    /// With the values from a conjunction of literals put in.
    [[nodiscard]] Bdd given(const Bdd& literals) const;
    /// Coudert and Madre's restrict: a function that agrees with this one on `care`, and tends to be smaller.
    [[nodiscard]] Bdd simplifiedWithin(const Bdd& care) const;

    [[nodiscard]] bool isConstant() const { return node_ == falseNode || node_ == trueNode; }
    [[nodiscard]] int topVariable() const;
    /// The place of the top variable in the order. Constants lie below all variables.
    [[nodiscard]] int topLevel() const;
    /// Where the top variable has this value.
    [[nodiscard]] Bdd child(bool value) const;
    /// Where `variable` is false, and where it is true. No variable of this function may lie above it.
    [[nodiscard]] std::array<Bdd, 2> cofactors(int variable) const;
    /// A key for memos. It is this function's for as long as the function lives.
    [[nodiscard]] int id() const { return node_; }
    [[nodiscard]] int nodeCount() const;
    /// The logarithm of the number of its members, over all variables.
    [[nodiscard]] double logSize() const;
    [[nodiscard]] std::vector<int> support() const;

private:
    friend class Renaming;
    static constexpr int falseNode = 0;
    static constexpr int trueNode = 1;

    explicit Bdd(int node) : node_(node) {
        if (!isConstant()) retain();
    }
    void retain() const;
    void release() const;

    int node_ = falseNode;
};

/// Puts some variables in the place of others.
class Renaming {
public:
    Renaming();
    ~Renaming();
    Renaming(const Renaming&) = delete;
    Renaming& operator=(const Renaming&) = delete;

    void add(int from, int to);
    Bdd operator()(const Bdd& function) const;

private:
    s_bddPair* pairs_;
};

/// The place of a variable in the order, from the top.
[[nodiscard]] int levelOf(int variable);

/// The values for `variables` in a member of `set` with the fewest of them true. Among those, the
/// earlier variables are true, so the choice does not depend on the BDD's order. Then come the values for
/// `digits`, each false if it can be.
[[nodiscard]] std::vector<bool> fewestTrue(Bdd set, const std::vector<int>& variables,
                                           const std::vector<int>& digits = {});

}  // namespace fsmv
