#include "engine/sat/aiger.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "engine/sat/encoding/monitor.h"
#include "model/passes/reductions.h"
#include "syntax/diagnostic.h"
#include "syntax/encoding.h"

namespace fsmv {
namespace {

/// A circuit with neither constraints nor a choice of the first state, which not every reader takes.
struct PlainCircuit {
    std::map<Gate, Latch> latches;
    Gates outputs;

    Gate newLatch(bool initially, const std::function<Gate(Gate)>& nextOf) {
        const Gate now = Gate::variable();
        latches.emplace(now, Latch{now, nextOf(now), initially});
        return now;
    }
};

// Where the first state is a choice, one step before the model's first loads it from inputs.
PlainCircuit plainCircuitFor(const std::vector<Problem>& problems) {
    PlainCircuit plain;
    bool needsLoading = false;
    for (const Problem& problem : problems) {
        for (const Latch& latch : problem.latches) {
            plain.latches.emplace(latch.now, latch);
            needsLoading = needsLoading || !latch.initially;
        }
    }
    Gate isLoaded = Gate::constant(true);
    if (needsLoading) {
        isLoaded = Gate::variable();
        for (auto& [now, latch] : plain.latches)
            latch.next = ifThenElse(isLoaded, latch.next,
                                    latch.initially ? Gate::constant(*latch.initially) : Gate::variable());
        plain.latches.emplace(isLoaded, Latch{isLoaded, Gate::constant(true)});
    }
    for (const Problem& problem : problems) {
        Gate isPath = isLoaded;
        if (!isTrue(problem.initial))
            isPath &= plain.newLatch(/*initially=*/false, [&](Gate) { return isLoaded; }) | problem.initial;
        if (!isTrue(problem.initial & problem.step))
            isPath -= plain.newLatch(
                /*initially=*/false,
                [&](Gate hasStrayed) { return hasStrayed | (isLoaded - (isPath & problem.step)); });
        plain.outputs.push_back(isPath & problem.bad);
    }
    return plain;
}

class AigerWriter {
public:
    AigerWriter(const PlainCircuit& plain, bool asText) : plain_(plain), asText_(asText) {
        Gates roots = plain.outputs;
        for (const auto& [now, latch] : plain.latches) roots.push_back(latch.next);
        for (const Gate gate : coneOf(roots)) {
            if (!plain.latches.contains(gate)) (gate.isAnd() ? ands_ : inputs_).push_back(gate);
        }
        for (const Gate input : inputs_) number(input);
        for (const auto& [now, latch] : plain.latches) number(now);
        for (const Gate gate : ands_) number(gate);
    }

    std::string write(const std::map<Gate, std::string>& names, const std::vector<Spec>& specs) {
        text_ = fmt::format("{} {} {} {} {} {}\n", asText_ ? "aag" : "aig", numbers_.size() - 1,
                            inputs_.size(), plain_.latches.size(), plain_.outputs.size(), ands_.size());
        for (std::size_t i = 0; asText_ && i < inputs_.size(); ++i)
            text_ += fmt::format("{}\n", literal(inputs_[i]));
        for (const auto& [now, latch] : plain_.latches) {
            text_ += fmt::format("{}{}{}\n", asText_ ? fmt::format("{} ", literal(now)) : "",
                                 literal(latch.next), latch.initially == true ? " 1" : "");
        }
        for (const Gate output : plain_.outputs) text_ += fmt::format("{}\n", literal(output));
        for (const Gate gate : ands_) writeAnd(gate);
        writeSymbols(names, specs);
        return std::move(text_);
    }

private:
    /// ABC needs all names to differ, among them those that it makes up for what has none, and `x_in` for a
    /// latch `x`.
    void writeSymbols(const std::map<Gate, std::string>& names, const std::vector<Spec>& specs) {
        std::unordered_set<std::string> taken;
        const auto write = [&](char sort, std::size_t position, std::string name) {
            while (taken.contains(name) || (sort == 'l' && taken.contains(name + "_in"))) name += '\'';
            if (sort == 'l') taken.insert(name + "_in");
            text_ += fmt::format("{}{} {}\n", sort, position, *taken.insert(name).first);
        };
        const auto nameOf = [&](Gate leaf) {
            return names.contains(leaf) ? names.at(leaf) : fmt::format("helper#{}", numbers_.at(leaf.node()));
        };
        for (std::size_t i = 0; i < inputs_.size(); ++i) write('i', i, nameOf(inputs_[i]));
        std::size_t position = 0;
        for (const auto& [now, latch] : plain_.latches) write('l', position++, nameOf(now));
        for (std::size_t i = 0; i < specs.size(); ++i) write('o', i, "violates " + onOneLine(specs[i].name));
    }

    void number(Gate gate) { numbers_.emplace(gate.node(), numbers_.size()); }
    [[nodiscard]] std::size_t literal(Gate gate) const {
        return 2 * numbers_.at(gate.node()) + (gate.isNegated() ? 1 : 0);
    }

    void writeAnd(Gate gate) {
        const std::size_t high = std::max(literal(gate.left()), literal(gate.right()));
        const std::size_t low = std::min(literal(gate.left()), literal(gate.right()));
        if (asText_) {
            text_ += fmt::format("{} {} {}\n", literal(gate), high, low);
            return;
        }
        for (std::size_t difference : {literal(gate) - high, high - low}) {
            for (; difference >= 0x80; difference >>= 7U)
                text_ += static_cast<char>(difference % 0x80 + 0x80);
            text_ += static_cast<char>(difference);
        }
    }

    const PlainCircuit& plain_;
    bool asText_;
    Gates inputs_;
    Gates ands_;
    std::unordered_map<std::uint32_t, std::size_t> numbers_{{0, 0}};
    std::string text_;
};

std::map<Gate, std::string> namesOfLeaves(const Model& model, Circuit& circuit) {
    std::map<Gate, std::string> names;
    for (const Variable& variable : model.variables) {
        const Gates bits = circuit.storageOf(variable.ref);
        for (std::size_t bit = 0; bit < bits.size(); ++bit) {
            if (!bits[bit].isVariable()) continue;
            const bool isBoolean = variable.ref->type.kind == Kind::Boolean;
            names.emplace(bits[bit], onOneLine(variable.name()) + (isBoolean ? "" : fmt::format("#{}", bit)));
        }
    }
    return names;
}

}  // namespace

AigerFile aigerOf(const Model& model, bool asText) {
    AigerFile file;
    Model taken = model;
    std::erase_if(taken.specs, [&](const Spec& spec) {
        if (isCheckable(spec) && canMonitor(spec, model)) return false;
        file.leftOut.push_back(spec.name);
        return true;
    });
    if (taken.specs.empty()) {
        throw InputError(Location::Nowhere, "the AIGER file would have no outputs, and no checker reads that",
                         "it needs a specification that a single path can violate, such as an invariant or "
                         "an LTL formula");
    }
    std::vector<std::pair<Expr, Expr>> definitions;
    const Model cone = inlineDetermined(coneOfInfluence(taken), definitions);
    Circuit circuit(withFunctionalSteps(cone));
    std::vector<Problem> problems;
    for (std::size_t spec = 0; spec < cone.specs.size(); ++spec)
        problems.push_back(
            monitored(cone.specs[spec], circuit, needsLoop(taken.specs[spec], model)).problem.withinCone());
    file.bytes =
        AigerWriter(plainCircuitFor(problems), asText).write(namesOfLeaves(cone, circuit), cone.specs);
    return file;
}

}  // namespace fsmv
