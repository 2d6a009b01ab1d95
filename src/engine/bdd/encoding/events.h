// The steps of a model, divided into events that each change only some variables.
#pragma once

#include <deque>
#include <optional>

#include "engine/bdd/encoding/relation.h"

namespace fsmv {

struct System;

struct Event {
    /// What picks its steps. It narrows a set before the relation sees that.
    Bdd guard;
    Relation relation;
    /// The bits of a state that it reads or writes.
    std::vector<int> support;
    std::vector<int> written;
};

/// They go by the values of a small variable that most of the relation reads, such as a scheduler, or else by
/// the first variable that a step changes. Together they have every step that changes the state.
class Events {
public:
    explicit Events(System& system);

    [[nodiscard]] bool goByValue() const { return selector_ != nullptr; }
    /// Builds one as a sample. If that takes more than `allowance`, a later call with four times as much
    /// tries again.
    void sample(std::size_t allowance);
    [[nodiscard]] bool hasHadSample() const { return leastAllowance_ > 0; }
    /// Whether the sample leaves most of the state alone.
    [[nodiscard]] bool areLocal() const { return areLocal_; }
    /// Whether there are many, and the sample needs only a small part of the relation.
    [[nodiscard]] bool areSimple() const { return areSimple_; }

    /// A scheduler may be a state variable that takes any value after each step. The events then ignore it as
    /// they do an input, and these are its bits and its legal values. Otherwise both are TRUE.
    [[nodiscard]] const Bdd& ignoredBits() const { return ignoredBits_; }
    [[nodiscard]] const Bdd& ignoredValues() const { return ignoredValues_; }

    /// Builds those that are missing. It may be interrupted and called again.
    [[nodiscard]] std::deque<Event>& all();

private:
    /// A state variable, or a bit of a tableau.
    struct Unit {
        std::vector<int> bits;
        Bdd keepsValue;
        Bdd keepsCode;
    };

    using Units = std::vector<const Unit*>;

    /// The steps of one event.
    struct Class {
        Bdd steps;
        /// The next bits of the variables of which they change one.
        std::vector<int> changing{};
    };

    void findSelector();
    /// Whether nothing but its type bounds the next value of a state variable.
    [[nodiscard]] bool isFree(const Layout::Field& field) const;
    void findUnits();
    void findClasses();
    void buildNext();
    [[nodiscard]] Bdd guardOf(const Class& of);
    /// Takes the variables that `parts` keep out of them, and returns the others. The last part is the guard.
    [[nodiscard]] Units removeKept(std::vector<Bdd>& parts) const;
    /// The same for those that only several parts together keep.
    void removeKeptJointly(std::vector<Bdd>& parts, Units& written) const;
    [[nodiscard]] Bdd withKept(const Bdd& part, const Unit& unit) const;
    [[nodiscard]] Event eventOf(std::vector<Bdd> parts, Units units) const;

    System& system_;
    /// For each BDD variable, the parts of the relation that read it.
    std::vector<std::vector<std::size_t>> readers_;
    /// The parts that read inputs and no next state.
    std::vector<std::size_t> rulesOnInputs_;
    const Layout::Field* selector_ = nullptr;
    Bdd ignoredBits_ = Bdd::constant(true);
    Bdd ignoredValues_ = Bdd::constant(true);
    std::vector<Unit> units_;
    std::vector<Class> classes_;
    std::size_t classesDone_ = 0;
    std::deque<Event> events_;
    std::size_t leastAllowance_ = 0;
    bool areLocal_ = false;
    bool areSimple_ = false;
};

}  // namespace fsmv
