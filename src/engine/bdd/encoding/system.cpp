#include "engine/bdd/encoding/system.h"

#include "engine/bdd/manager.h"
#include "model/terms/build.h"
#include "runtime/stage.h"

namespace fsmv {

System encodeSystem(const Model& model, const Layout& layout, Encoder& encoder) {
    const InStage stage(Stage::Activity::Encoding);
    std::unordered_map<Section, std::vector<Bdd>> parts;
    std::vector<std::pair<Bdd, Bdd>> compassion;
    ExprSet stepped;
    for (const Assignment& assignment : model.assignments) {
        const Timing timing = assignment.timing;
        const Section section = timing == Timing::Next ? Section::Trans : Section::Init;
        Bdd part = encoder.condition(conditionOf(assignment));
        if (timing == Timing::Next && stepped.insert(assignment.variable).second)
            part &= encoder.domain(assignment.variable, /*later=*/true);
        parts[timing == Timing::Always ? Section::Invar : section].push_back(part);
        checkpoint();
    }
    for (const auto& [section, condition, response, where] : model.constraints) {
        if (section == Section::Compassion) {
            compassion.emplace_back(encoder.condition(condition), encoder.condition(response));
            continue;
        }
        for (const Expr part : section == Section::Justice ? Exprs{condition} : conjuncts(condition))
            parts[section].push_back(encoder.condition(part));
        checkpoint();
    }
    // No path from an initial state meets a code that stands for no value, so sets may hold such codes
    // freely.
    std::vector<int> stateBits;
    std::vector<const Layout::Field*> fields;
    std::vector<Bdd> domains;
    for (const Variable& variable : model.variables) {
        fields.push_back(&layout.field(variable.ref));
        const bool isInput = variable.role == Role::Input;
        if (isInput || (variable.role == Role::State && !stepped.contains(variable.ref)))
            parts[Section::Trans].push_back(encoder.domain(variable.ref, /*later=*/true));
        if (isInput) continue;
        parts[Section::Init].push_back(encoder.domain(variable.ref));
        if (!isTrue(parts[Section::Init].back())) domains.push_back(parts[Section::Init].back());
        const std::vector<int>& bits = layout.field(variable.ref).bits;
        stateBits.insert(stateBits.end(), bits.begin(), bits.end());
    }
    const Bdd invariant = conjunction(parts[Section::Invar]);
    return {layout,
            stateBits,
            invariant,
            invariant & conjunction(parts[Section::Init]),
            Relation(layout, parts[Section::Trans]),
            parts[Section::Justice],
            compassion,
            model.alwaysContinues(),
            std::move(fields),
            std::move(domains)};
}

}  // namespace fsmv
