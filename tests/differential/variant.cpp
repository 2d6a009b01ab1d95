#include "variant.h"

#include <algorithm>
#include <bit>

namespace differential {
namespace {

/// The value of a case whose feature does not apply, where there is no old assignment.
constexpr unsigned unassigned = 1U << 8;

bool hasRightHandSide(const Line& line) {
    return line.section == "DEFINE" || (line.section.front() >= 'a' && line.section.front() <= 'z');
}

Term conditional(const Change& change, const Term& otherwise) {
    const Term always{.op = "const", .value = 1};
    return {"case",
            change.line.sort,
            {change.condition.empty() ? always : change.condition[0], change.line.terms[0], otherwise}};
}

Term treated(Term term, const std::vector<Change>& treatments) {
    for (Term& argument : term.args) argument = treated(argument, treatments);
    const std::string name = term.op == "name" ? term.name : "";
    for (auto change = treatments.rbegin(); change != treatments.rend(); ++change) {
        if (change->line.name == name) term = conditional(*change, term);
    }
    return term;
}

bool endsUnassigned(const Term& term) {
    return term.op == "unassigned" || (term.op == "case" && endsUnassigned(term.args[2]));
}

std::vector<Values> allValuations(const Values& sizes) {
    std::vector<Values> all{{}};
    for (const int size : sizes) {
        std::vector<Values> longer;
        for (const Values& start : all) {
            for (int value = 0; value < size; ++value) {
                longer.push_back(start);
                longer.back().push_back(value);
            }
        }
        all = longer;
    }
    return all;
}

const std::map<std::string, int (*)(int, int)>& binaryOperators() {
    static const std::map<std::string, int (*)(int, int)> operators{
        {"&", [](int a, int b) { return a & b; }},         {"|", [](int a, int b) { return a | b; }},
        {"xor", [](int a, int b) { return a ^ b; }},       {"->", [](int a, int b) { return int(a <= b); }},
        {"<->", [](int a, int b) { return int(a == b); }}, {"=", [](int a, int b) { return int(a == b); }},
        {"!=", [](int a, int b) { return int(a != b); }},  {"<", [](int a, int b) { return int(a < b); }},
        {">=", [](int a, int b) { return int(a >= b); }},  {"+", [](int a, int b) { return (a + b) % 3; }},
        {"*", [](int a, int b) { return a * b % 3; }},     {"count", [](int a, int b) { return a + b; }}};
    return operators;
}

}  // namespace

Variant::Variant(const Family& family, unsigned features)
    : features_(features), main_(family.main), cell_(family.cell) {
    for (std::size_t index = 0; index < family.features.size(); ++index)
        applyFeature(family.features[index], (features >> index & 1U) != 0);
    declare(main_, "");
    constrain(main_, "");
    constrainSteps();
    if (isValid) explore();
}

void Variant::applyFeature(const Feature& feature, bool isOn) {
    for (const bool inCell : {false, true}) {
        std::vector<Change> treatments;
        std::ranges::copy_if(feature.changes, std::back_inserter(treatments), [&](const Change& c) {
            return isOn && c.inCell == inCell && c.line.section == "TREAT";
        });
        for (Line& line : inCell ? cell_ : main_) {
            if (hasRightHandSide(line)) line.terms[0] = treated(line.terms[0], treatments);
        }
    }
    std::ranges::copy_if(feature.introduced, std::back_inserter(main_), [&](const Line& line) {
        return isOn || line.section == "VAR" || hasRightHandSide(line);
    });
    for (const Change& change : feature.changes) {
        const Line& imposed = change.line;
        if (imposed.section == "TREAT") continue;
        std::vector<Line>& lines = change.inCell ? cell_ : main_;
        auto old = std::ranges::find_if(lines, [&](const Line& line) {
            return line.section == imposed.section && line.name == imposed.name;
        });
        if (old == lines.end()) {
            const bool isNew = std::ranges::any_of(feature.introduced, [&](const Line& line) {
                return line.section == "VAR" && line.name == imposed.name;
            });
            const Term otherwise{
                isNew && imposed.section == "next" ? "name" : "unassigned", imposed.sort, {}, imposed.name};
            old = lines.insert(old, {imposed.section, imposed.name, imposed.sort, {otherwise}});
        }
        if (isOn) old->terms[0] = conditional(change, old->terms[0]);
    }
}

void Variant::declare(const std::vector<Line>& lines, const std::string& prefix) {
    for (const Line& line : lines) {
        if (line.section == "VAR" || line.section == "FROZENVAR") {
            stateSlots_[prefix + line.name] = static_cast<int>(stateSizes_.size());
            stateSizes_.push_back(valueCount(line.sort));
        } else if (line.section == "IVAR") {
            inputSlots_[line.name] = static_cast<int>(inputSizes_.size());
            inputSizes_.push_back(valueCount(line.sort));
        } else if (line.section == "DEFINE") {
            definitions_[line.name] = line.terms[0];
        } else if (line.section == "instance" || line.section == "process") {
            definitions_[line.name + ".p"] = line.terms[0];
            processes_[line.name + "."] = line.section == "process" ? inputSizes_[0]++ : 0;
            declare(cell_, line.name + ".");
        }
    }
}

int Variant::slotOf(const std::string& target, const std::string& prefix) const {
    const std::string name = target == "p" ? definitions_.at(prefix + "p").name : prefix + target;
    return stateSlots_.contains(name) ? stateSlots_.at(name) : -1;
}

void Variant::constrain(const std::vector<Line>& lines, const std::string& prefix) {
    for (const Line& line : lines) {
        const std::string& section = line.section;
        const int slot = slotOf(line.name, prefix);
        if (section == "FROZENVAR")
            step_.emplace_back([slot](const Moment& at) { return (*at.next)[slot] == (*at.state)[slot]; });
        if (section == "instance" || section == "process") constrain(cell_, line.name + ".");
        if (line.terms.empty()) continue;
        const Evaluation value = compile(line.terms[0], prefix);
        const Condition isTrue = [value](const Moment& at) { return value(at) == maskOfTrue; };
        const Condition allows = [value, slot](const Moment& at) {
            return (value(at) & (unassigned | 1U << (*at.state)[slot])) != 0;
        };
        const Condition& condition = hasRightHandSide(line) ? allows : isTrue;
        if (section == "init" || section == "INIT") initial_.push_back(condition);
        if (section == "always" || section == "INVAR") invariant_.push_back(condition);
        if (section == "TRANS") step_.push_back(isTrue);
        if (section == "next")
            stepAssignments_[slot].push_back({processes_.at(prefix), value, endsUnassigned(line.terms[0])});
        if (section == "FAIRNESS") justice.push_back(value);
        if (section == "COMPASSION") compassion.emplace_back(value, compile(line.terms[1], prefix));
        if (section == "RULE") isValid = isValid && isTrue({nullptr});
    }
}

// A variable that some process assigns keeps its value while another runs. Any other is free.
void Variant::constrainSteps() {
    for (const auto& entry : stepAssignments_) {
        const bool isOwned = !std::ranges::all_of(entry.second, &StepAssignment::onlyImposed);
        step_.emplace_back([&entry, isOwned](const Moment& at) {
            const auto running = std::ranges::find(entry.second, (*at.inputs)[0], &StepAssignment::process);
            const unsigned allowed = running == entry.second.end() ? unassigned : running->value(at);
            const int next = (*at.next)[entry.first];
            return allowed == unassigned ? !isOwned || next == (*at.state)[entry.first]
                                         : (allowed >> next & 1U) != 0;
        });
    }
}

void Variant::explore() {
    const auto satisfies = [](const std::vector<Condition>& conditions, const Moment& at) {
        return std::ranges::all_of(conditions, [&](const Condition& condition) { return condition(at); });
    };
    std::vector<Values> candidates = allValuations(stateSizes_);
    std::erase_if(candidates, [&](const Values& state) { return !satisfies(invariant_, {&state}); });
    inputs = allValuations(inputSizes_);
    std::map<Values, int> numbers;
    const auto numberOf = [&](const Values& state) {
        if (numbers.emplace(state, states.size()).second) states.push_back(state);
        return numbers.at(state);
    };
    for (const Values& state : candidates) {
        if (satisfies(initial_, {&state})) numberOf(state);
    }
    initialCount = states.size();
    for (int from = 0; from < std::ssize(states); ++from) {
        for (int input = 0; input < std::ssize(inputs); ++input) {
            for (const Values& next : candidates) {
                if (satisfies(step_, {&states[from], &inputs[input], &next}))
                    edges.push_back({from, numberOf(next), input});
            }
        }
    }
}

Evaluation Variant::compileName(const std::string& name, const std::string& prefix) const {
    if (name == "running")
        return [process = processes_.at(prefix)](const Moment& at) {
            return (*at.inputs)[0] == process ? maskOfTrue : 1U;
        };
    if (definitions_.contains(prefix + name)) return compile(definitions_.at(prefix + name), "");
    if (inputSlots_.contains(name))
        return [slot = inputSlots_.at(name)](const Moment& at) { return 1U << (*at.inputs)[slot]; };
    return [slot = stateSlots_.at(prefix + name)](const Moment& at) { return 1U << (*at.state)[slot]; };
}

Evaluation Variant::compile(const Term& term, const std::string& prefix) const {
    const std::string& op = term.op;
    if (op == "name") return compileName(term.name, prefix);
    if (term.args.empty()) {
        const unsigned mask = 1U << (op == "feature" ? features_ >> term.value & 1U : term.value);
        return [mask = op == "unassigned" ? unassigned : mask](const Moment&) { return mask; };
    }
    std::vector<Evaluation> parts;
    for (const Term& argument : term.args) parts.push_back(compile(argument, prefix));
    if (op == "next") return [parts = std::move(parts)](const Moment& at) { return parts[0]({at.next}); };
    if (op == "!") return [parts = std::move(parts)](const Moment& at) { return parts[0](at) ^ 3U; };
    if (op == "set")
        return [parts = std::move(parts)](const Moment& at) { return parts[0](at) | parts[1](at); };
    if (op == "in")
        return [parts = std::move(parts)](const Moment& at) {
            return (parts[0](at) & parts[1](at)) != 0 ? maskOfTrue : 1U;
        };
    if (op == "case")
        return [parts = std::move(parts)](const Moment& at) {
            return parts[parts[0](at) == maskOfTrue ? 1 : 2](at);
        };
    return [parts = std::move(parts), apply = binaryOperators().at(op)](const Moment& at) {
        return 1U << apply(std::countr_zero(parts[0](at)), std::countr_zero(parts[1](at)));
    };
}

}  // namespace differential
