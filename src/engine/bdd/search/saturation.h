#pragma once

#include <map>
#include <tuple>

#include "engine/bdd/encoding/events.h"

namespace fsmv {

enum class Direction : std::uint8_t { Backward, Forward };

/// Constrained saturation (Zhao and Ciardo): an event fires only on sets that are closed under all events
/// below it in the order. Such sets tend to be far smaller than those at one distance from the start.
class Saturation {
public:
    Saturation(Events& events, Direction direction, Bdd from)
        : source_(events), direction_(direction), reached_(std::move(from)) {}

    /// Adds states of `within` for about this much work, and returns whether none is left to add.
    bool advance(const Bdd& within, std::size_t allowance);
    [[nodiscard]] const Bdd& reached() const { return reached_; }

private:
    struct Closure {
        /// These two keep the key's nodes alive.
        Bdd from;
        Bdd within;
        Bdd result;
    };

    struct Sweep {
        /// For each event of a level, the states that it need not fire on again.
        std::vector<Bdd> fired;
        std::size_t turn = 0;
    };

    void sortEvents();
    void close(Bdd& states, const Bdd& within, std::size_t firstEvent);
    bool fireLevel(Bdd& states, const Bdd& within, std::size_t firstEvent);
    [[nodiscard]] Bdd withStepsOf(std::size_t event, const Bdd& sources, const Bdd& within,
                                  const Bdd& states);
    [[nodiscard]] Bdd closedByCases(int variable, const Bdd& states, const Bdd& within,
                                    std::size_t firstEvent);

    Events& source_;
    Direction direction_;
    Bdd reached_;
    /// From the top of the order.
    std::vector<Event*> events_;
    /// For each event, the position past the neighbours that write the same top variable.
    std::vector<std::size_t> levelEnds_;
    /// Those over `reached_` itself, by their first event. They go on where they were interrupted.
    std::vector<Sweep> sweeps_;
    /// For each BDD variable, the position past the last event that reads or writes it.
    std::vector<std::size_t> unusedFrom_;
    std::map<std::tuple<int, int, std::size_t>, Closure> closures_;
};

}  // namespace fsmv
