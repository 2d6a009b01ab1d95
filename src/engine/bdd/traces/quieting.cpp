#include "engine/bdd/traces/quieting.h"

#include <algorithm>

#include "engine/bdd/encoding/states.h"

namespace fsmv {
namespace {

/// For each position, the states that a path can have there.
using Layers = std::vector<Bdd>;

class Quietener {
public:
    Quietener(const std::vector<Valuation>& states, const std::vector<Waypoint>& waypoints,
              std::optional<std::size_t> loopStart)
        : states_(states), waypoints_(waypoints), loopStart_(loopStart), last_(*waypoints.back().system) {
        for (const Waypoint& waypoint : waypoints) open_.push_back(waypoint.onState & last_.invariant);
    }

    std::vector<Valuation> run() {
        Bdd still = Bdd::constant(true);
        for (const Layout::Field* field : last_.fields) {
            if (!isAnyOf(field->variable.role, Role::State, Role::Input)) continue;
            if (changes(*field)) {
                changing_.push_back(field);
            } else {
                still &= waysToHold(*field).front();
            }
        }
        if (changing_.empty() || !hold(still)) return states_;
        std::erase_if(changing_, [this](const Layout::Field* field) {
            return std::ranges::any_of(waysToHold(*field), [this](const Bdd& way) { return hold(way); });
        });
        return lazyPath();
    }

private:
    /// The last state has no inputs.
    [[nodiscard]] std::span<const Valuation> statesWith(const Layout::Field& field) const {
        return std::span(states_).first(states_.size() - (field.variable.role == Role::Input ? 1 : 0));
    }

    [[nodiscard]] bool changes(const Layout::Field& field) const {
        return std::ranges::any_of(statesWith(field), [&](const Valuation& state) {
            return std::ranges::any_of(field.bits,
                                       [&](int bit) { return state[bit] != states_.front()[bit]; });
        });
    }

    /// Conditions on every step. An input has no next value, so it is held to its first value or its last.
    [[nodiscard]] std::vector<Bdd> waysToHold(const Layout::Field& field) const {
        if (field.variable.role == Role::State) return {keeping(field.bits)};
        std::vector ways{cubeOf(states_.front(), field.bits), cubeOf(statesWith(field).back(), field.bits)};
        if (ways.front() == ways.back()) ways.pop_back();
        return ways;
    }

    /// Leaves just the states on paths whose steps satisfy `held`. Returns whether there is one.
    bool connect(Layers& layers, const Bdd& held) const {
        for (std::size_t i = 1; i < layers.size(); ++i) {
            layers[i] &= waypoints_[i].system->relation.image(layers[i - 1], waypoints_[i].onStep & held);
            if (isFalse(layers[i])) return false;
        }
        for (std::size_t i = layers.size() - 1; i > 0; --i)
            layers[i - 1] &= waypoints_[i].system->relation.preimage(layers[i], waypoints_[i].onStep & held);
        return true;
    }

    /// Adds a condition on every step, if a path is left under it.
    bool hold(const Bdd& way) {
        const Bdd held = held_ & way;
        Layers open = open_;
        do {
            if (loopStart_) open[*loopStart_] = open.back() &= open[*loopStart_];
            if (!connect(open, held)) return false;
        } while (loopStart_ && open[*loopStart_] != open.back());
        Layers closed = open;
        if (loopStart_) {
            closed[*loopStart_] = closed.back() = cubeOf(pick(open.back(), states_.back()), last_.stateBits);
            if (!connect(closed, held)) return false;
        }
        held_ = held;
        open_ = std::move(open);
        closed_ = std::move(closed);
        return true;
    }

    std::vector<Valuation> lazyPath() {
        std::vector<Valuation> path;
        Bdd from = closed_.front();
        Valuation state = states_.front();
        for (std::size_t i = 1; i < closed_.size(); ++i) {
            const System& system = *waypoints_[i].system;
            Bdd steps =
                system.relation.steps(from & waypoints_[i].onStep & held_ & system.layout.toNext(closed_[i]));
            for (const Layout::Field* field : changing_) {
                const bool isInput = field->variable.role == Role::Input;
                const Bdd quieter = steps & (isInput ? cubeOf(state, field->bits) : keeping(field->bits));
                if (!isFalse(quieter)) steps = quieter;
            }
            state = path.emplace_back(pick(steps, state));
            for (const int bit : system.stateBits) {
                if (system.layout.useOf(bit) == Layout::Use::Current) state[bit] = state[bit + 1];
            }
            from = cubeOf(state, system.stateBits);
        }
        path.push_back(state);
        return path;
    }

    const std::vector<Valuation>& states_;
    const std::vector<Waypoint>& waypoints_;
    std::optional<std::size_t> loopStart_;
    const System& last_;
    std::vector<const Layout::Field*> changing_;
    Bdd held_ = Bdd::constant(true);
    Layers open_;
    /// The same, with one state at both ends of the loop.
    Layers closed_;
};

}  // namespace

std::vector<Valuation> quietened(const std::vector<Valuation>& states, const std::vector<Waypoint>& waypoints,
                                 std::optional<std::size_t> loopStart) {
    return states.size() < 2 ? states : Quietener(states, waypoints, loopStart).run();
}

}  // namespace fsmv
