#include "variant.h"

#include <algorithm>

namespace differential {
namespace {

std::vector<Values> allValuations(const std::vector<ValueSet>& domains) {
    std::vector<Values> all{{}};
    for (const ValueSet domain : domains) {
        std::vector<Values> longer;
        for (const Values& start : all) {
            for (int value = 0; domain >> value != 0; ++value) {
                if ((domain >> value & 1U) == 0) continue;
                longer.push_back(start);
                longer.back().push_back(value);
            }
        }
        all = longer;
    }
    return all;
}

bool satisfies(const std::vector<std::function<bool(const Moment&)>>& conditions, const Moment& at) {
    return std::ranges::all_of(conditions, [&](const auto& condition) { return condition(at); });
}

bool canGive(const Term& term, unsigned mask, const FlatModel& model) {
    const Evaluation value = compile(term);
    const std::vector<Values> states = allValuations(model.domains.states);
    const std::size_t nextCount = uses(term, "next") ? states.size() : 1;
    for (const Values& inputs : allValuations(model.domains.inputs)) {
        for (const Values& state : states) {
            for (std::size_t next = 0; next < nextCount; ++next) {
                if ((value({&state, &inputs, &states[next]}) & mask) != 0) return true;
            }
        }
    }
    return false;
}

bool isFaulty(const Assignment& assignment, const FlatModel& model) {
    if (canFail(assignment.value) && canGive(assignment.value, maskOfFault, model)) return true;
    const ValueSet missing =
        ((1U << valueCount(assignment.value.sort)) - 1) & ~model.domains.states[assignment.slot];
    return missing != 0 && canGive(assignment.value, missing, model);
}

}  // namespace

bool isValid(const FlatModel& model) {
    return std::ranges::all_of(model.constraints, [](const Constraint& constraint) {
        return constraint.section != "RULE" || compile(constraint.terms[0])({nullptr}) == maskOfTrue;
    });
}

bool hasFault(const FlatModel& model) {
    return std::ranges::any_of(model.assignments,
                               [&](const Assignment& assignment) { return isFaulty(assignment, model); });
}

bool absentVariableHasFault(const FlatModel& model) {
    return std::ranges::any_of(model.assignments, [&](const Assignment& assignment) {
        return assignment.isToAbsentVariable && isFaulty(assignment, model);
    });
}

Variant::Variant(const FlatModel& model)
    : inputs(allValuations(model.domains.inputs)), updates_(model.domains.states.size()) {
    for (const int slot : model.frozenSlots) updates_[slot].keepsValue = true;
    for (const Assignment& assignment : model.assignments) add(assignment);
    for (const Constraint& constraint : model.constraints) add(constraint);
    explore(allValuations(model.domains.states));
}

void Variant::add(const Assignment& assignment) {
    const Evaluation value = compile(assignment.value);
    if (assignment.timing == "next") {
        Update& update = updates_[assignment.slot];
        update.byProcess[assignment.process] = value;
        // An IMPOSE alone does not stop a variable from being free on other turns.
        update.keepsValue = update.keepsValue || !uses(assignment.value, "unassigned");
        update.readsNext = update.readsNext || uses(assignment.value, "next");
        return;
    }
    (assignment.timing == "init" ? initial_ : invariant_)
        .emplace_back([value, slot = assignment.slot](const Moment& at) {
            return (value(at) & (maskOfUnassigned | 1U << (*at.state)[slot])) != 0;
        });
}

void Variant::add(const Constraint& constraint) {
    const std::string& section = constraint.section;
    const Evaluation value = compile(constraint.terms[0]);
    const Condition isTrue = [value](const Moment& at) { return value(at) == maskOfTrue; };
    if (section == "INIT") initial_.push_back(isTrue);
    if (section == "INVAR") invariant_.push_back(isTrue);
    if (section == "TRANS") step_.push_back(isTrue);
    if (section == "FAIRNESS" || section == "JUSTICE") justice.push_back(value);
    if (section == "COMPASSION") compassion.emplace_back(value, compile(constraint.terms[1]));
}

unsigned Variant::Update::allowed(int slot, const Moment& at) const {
    const auto running = byProcess.find((*at.inputs)[0]);
    const unsigned values = running == byProcess.end() ? maskOfUnassigned : running->second(at);
    if (values != maskOfUnassigned) return values;
    return keepsValue ? 1U << (*at.state)[slot] : ~0U;
}

std::vector<const Values*> Variant::successors(const Values& state, const Values& input,
                                               const std::vector<Values>& candidates) const {
    std::vector<const Values*> found;
    found.reserve(candidates.size());
    for (const Values& next : candidates) found.push_back(&next);
    // The updates that need one evaluation for all candidates go first, and leave few for the others.
    for (const bool readsNext : {false, true}) {
        for (int slot = 0; slot < std::ssize(updates_); ++slot) {
            const Update& update = updates_[slot];
            if (update.readsNext != readsNext) continue;
            const unsigned forAll = readsNext ? 0 : update.allowed(slot, {&state, &input});
            std::erase_if(found, [&](const Values* next) {
                const unsigned allowed = readsNext ? update.allowed(slot, {&state, &input, next}) : forAll;
                return (allowed >> (*next)[slot] & 1U) == 0;
            });
        }
    }
    std::erase_if(found, [&](const Values* next) { return !satisfies(step_, {&state, &input, next}); });
    return found;
}

void Variant::explore(std::vector<Values> candidates) {
    std::erase_if(candidates, [&](const Values& state) { return !satisfies(invariant_, {&state}); });
    std::map<const Values*, int> numbers;
    const auto numberOf = [&](const Values* state) {
        const auto [entry, isNew] = numbers.emplace(state, states.size());
        if (isNew) states.push_back(*state);
        return entry->second;
    };
    for (const Values& state : candidates) {
        if (satisfies(initial_, {&state})) numberOf(&state);
    }
    initialCount = states.size();
    for (int from = 0; from < std::ssize(states); ++from) {
        for (int input = 0; input < std::ssize(inputs); ++input) {
            for (const Values* next : successors(states[from], inputs[input], candidates))
                edges.push_back({from, numberOf(next), input});
        }
    }
}

}  // namespace differential
