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
    /// Builds one as a sample, unless it has one or that takes more than `allowance`.
    void sample(std::size_t allowance);
    /// Whether the sample leaves most of the state alone.
    [[nodiscard]] bool areLocal() const { return areLocal_; }
    /// Whether there are many, and the sample needs only a small part of the relation.
    [[nodiscard]] bool areSimple() const { return areSimple_; }

    /// Builds those that are missing. It may be interrupted and called again.
    [[nodiscard]] std::deque<Event>& all();

private:
    /// A state variable, or a bit of a tableau.
    struct Unit {
        std::vector<int> bits;
        Bdd keepsValue;
        Bdd keepsCode;
    };

    void findUnits();
    void findClasses();
    [[nodiscard]] std::optional<Event> eventOf(const Bdd& steps);

    System& system_;
    /// For each BDD variable, the parts of the relation that read it.
    std::vector<std::vector<std::size_t>> readers_;
    const Layout::Field* selector_ = nullptr;
    std::vector<Unit> units_;
    std::vector<Bdd> classes_;
    std::size_t classesDone_ = 0;
    std::deque<Event> events_;
    bool isSampled_ = false;
    bool areLocal_ = false;
    bool areSimple_ = false;
};

}  // namespace fsmv
