#include "random_psl.h"

namespace differential {
namespace {

using Spellings = std::vector<std::string>;

Term applied(const std::string& op, std::vector<Term> operands) {
    return {op, Sort::Boolean, std::move(operands)};
}

Term weakUntil(const Term& meanwhile, const Term& goal) {
    return applied("|", {applied("U", {meanwhile, goal}), applied("G", {meanwhile})});
}

/// That one of the matches starts now, with `atEnd` true in its last state.
Term someMatch(const std::vector<std::vector<Term>>& matches, const Term& atEnd) {
    Term any = constant(Sort::Boolean, 0);
    for (const std::vector<Term>& match : matches) {
        Term rest = applied("&", {match.back(), atEnd});
        for (std::size_t i = match.size() - 1; i-- > 0;)
            rest = applied("&", {match[i], applied("X", {rest})});
        any = applied("|", {any, rest});
    }
    return any;
}

}  // namespace

Psl RandomPsl::atom() {
    const std::string name = pick(Spellings{"ping", "pong", "pang"});
    return percent(30) ? Psl{"(!" + name + ")", applied("!", {named(name)})} : Psl{name, named(name)};
}

Psl RandomPsl::branching(int depth) {
    if (depth == 0) return atom();
    const Psl first = branching(depth - 1);
    if (percent(70)) {
        const std::string op = pick(Spellings{"AG", "AF", "AX", "EG", "EF", "EX"});
        return {"(" + op + " " + first.text + ")", applied(op, {first.meaning})};
    }
    const Psl second = branching(below(depth));
    const std::string quantifier = pick(Spellings{"A", "E"});
    return {"(" + quantifier + " [" + first.text + " U " + second.text + "])",
            applied(quantifier + "U", {first.meaning, second.meaning})};
}

Psl RandomPsl::linear(int depth) {
    static const std::vector<std::pair<std::string, std::string>> prefixes{
        {"always", "G"}, {"G", "G"}, {"eventually!", "F"}, {"F", "F"}, {"next", "X"},
        {"next!", "X"},  {"X", "X"}, {"X!", "X"},          {"!", "!"}};
    if (depth == 0) return atom();
    const int kind = below(10);
    if (kind < 2) return counted(depth);
    if (kind < 4) return onSequence(depth);
    const Psl first = linear(depth - 1);
    const Term& a = first.meaning;
    if (kind < 6) {
        const auto [spelling, op] = pick(prefixes);
        return percent(15) ? Psl{"(never " + first.text + ")", applied("G", {applied("!", {a})})}
                           : Psl{"(" + spelling + " " + first.text + ")", applied(op, {a})};
    }
    if (kind == 6) {
        const auto instance = [&](int value) {
            return applied("->", {applied("<->", {named("ping"), constant(Sort::Boolean, value)}), a});
        };
        const std::string index = "i" + std::to_string(depth);
        return {"(forall " + index + " in boolean : ((ping = " + index + ") -> " + first.text + "))",
                applied("&", {instance(0), instance(1)})};
    }
    const Psl second = atom();
    const Term& b = second.meaning;
    const Term notB = applied("!", {b});
    const auto [spelling, meaning] = pick(
        std::vector<std::pair<std::string, Term>>{{"until!", applied("U", {a, b})},
                                                  {"until", weakUntil(a, b)},
                                                  {"until!_", applied("U", {a, applied("&", {a, b})})},
                                                  {"until_", weakUntil(a, applied("&", {a, b}))},
                                                  {"before!", applied("U", {notB, applied("&", {a, notB})})},
                                                  {"before", weakUntil(notB, applied("&", {a, notB}))},
                                                  {"before!_", applied("U", {notB, a})},
                                                  {"before_", weakUntil(notB, a)},
                                                  {"->", applied("->", {a, b})},
                                                  {"&", applied("&", {a, b})},
                                                  {"|", applied("|", {a, b})}});
    return {"(" + first.text + " " + spelling + " " + second.text + ")", meaning};
}

Psl RandomPsl::counted(int depth) {
    const Psl operand = linear(depth - 1);
    const std::string strength = percent(50) ? "!" : "";
    if (percent(40)) {
        const Psl event = atom();
        const Term waiting = applied("!", {event.meaning});
        const Term goal = applied("&", {event.meaning, operand.meaning});
        return {"(next_event" + strength + " (" + event.text + ") (" + operand.text + "))",
                strength.empty() ? weakUntil(waiting, goal) : applied("U", {waiting, goal})};
    }
    const bool isForAll = percent(50);
    Term meaning = applied(isForAll ? "G" : "F", {operand.meaning});
    meaning.value = below(2);
    meaning.high = meaning.value + below(2);
    return {(isForAll ? "(next_a" : "(next_e") + strength + " [" + std::to_string(meaning.value) + ":" +
                std::to_string(meaning.high) + "] (" + operand.text + "))",
            meaning};
}

Psl RandomPsl::onSequence(int depth) {
    const Sequence premise = sequence(1 + below(2));
    const Term isTrue = constant(Sort::Boolean, 1);
    const Term occurs = someMatch(premise.matches, isTrue);
    const int kind = below(5);
    if (kind == 0) return {"(always " + premise.text + ")", applied("G", {occurs})};
    if (kind == 1) return {"(never " + premise.text + ")", applied("G", {applied("!", {occurs})})};
    if (kind == 2) return {"(eventually! " + premise.text + ")", applied("F", {occurs})};
    // NuSMV asks the consequence of one match only, where the standard asks it of each.
    const auto implication = [&](const Term& consequence) {
        return applied("->", {occurs, someMatch(premise.matches, consequence)});
    };
    if (kind == 3) {
        const Psl consequence = linear(std::min(depth - 1, 1));
        return {"(" + premise.text + "(" + consequence.text + "))", implication(consequence.meaning)};
    }
    const Sequence consequence = sequence(below(2));
    const Term follows = someMatch(consequence.matches, isTrue);
    const bool overlaps = percent(50);
    return {"(" + premise.text + (overlaps ? " |-> " : " |=> ") + consequence.text + "!)",
            implication(overlaps ? follows : applied("X", {follows}))};
}

RandomPsl::Sequence RandomPsl::sequence(int depth) {
    if (depth == 0) {
        const Psl only = atom();
        return {"{" + only.text + "}", {{only.meaning}}};
    }
    const Sequence left = sequence(depth - 1);
    const Sequence right = sequence(0);
    const std::string sign = pick(Spellings{";", ";", ":", "|"});
    Sequence both{"{" + left.text + " " + sign + " " + right.text + "}", left.matches};
    const Term& last = right.matches[0][0];
    for (Match& match : both.matches) {
        if (sign == ";") match.push_back(last);
        if (sign == ":") match.back() = applied("&", {match.back(), last});
    }
    if (sign == "|") both.matches.push_back({last});
    return both;
}

}  // namespace differential
