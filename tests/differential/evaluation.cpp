#include "evaluation.h"

#include <algorithm>
#include <bit>
#include <map>

namespace differential {
namespace {

constexpr int fault = std::countr_zero(maskOfFault);
constexpr int signBit = 2;

/// A unary operator gets its operand twice. The result is taken modulo the size of its sort.
using Operator = int (*)(int, int);

Operator operatorOf(const Term& term) {
    static const std::map<std::string, Operator> onSignedWords{
        {"<", [](int a, int b) { return int((a ^ signBit) < (b ^ signBit)); }},
        {">=", [](int a, int b) { return int((a ^ signBit) >= (b ^ signBit)); }},
        {">>", [](int a, int) { return a >> 1 | (a & signBit); }}};
    static const std::map<std::string, Operator> operators{{"!", [](int a, int) { return ~a; }},
                                                           {"&", [](int a, int b) { return a & b; }},
                                                           {"|", [](int a, int b) { return a | b; }},
                                                           {"xor", [](int a, int b) { return a ^ b; }},
                                                           {"->", [](int a, int b) { return int(a <= b); }},
                                                           {"<->", [](int a, int b) { return int(a == b); }},
                                                           {"=", [](int a, int b) { return int(a == b); }},
                                                           {"!=", [](int a, int b) { return int(a != b); }},
                                                           {"<", [](int a, int b) { return int(a < b); }},
                                                           {">=", [](int a, int b) { return int(a >= b); }},
                                                           {"+", [](int a, int b) { return a + b; }},
                                                           {"-", [](int a, int b) { return a - b; }},
                                                           {"*", [](int a, int b) { return a * b; }},
                                                           {"<<", [](int a, int) { return a << 1; }},
                                                           {">>", [](int a, int) { return a >> 1; }},
                                                           {"negate", [](int a, int) { return -a; }},
                                                           {"cast", [](int a, int) { return a; }},
                                                           {"parity", [](int a, int) { return a % 2; }},
                                                           {"count", [](int a, int b) { return a + b; }}};
    const bool isSigned = term.args[0].sort == Sort::Signed && onSignedWords.contains(term.op);
    return (isSigned ? onSignedWords : operators).at(term.op);
}

Evaluation compileLeaf(const Term& term) {
    const int value = term.value;
    if (term.op == "state") return [value](const Moment& at) { return 1U << (*at.state)[value]; };
    if (term.op == "input") return [value](const Moment& at) { return 1U << (*at.inputs)[value]; };
    if (term.op == "running")
        return [value](const Moment& at) { return (*at.inputs)[0] == value ? maskOfTrue : 1U; };
    return [mask = term.op == "unassigned" ? maskOfUnassigned : 1U << value](const Moment&) { return mask; };
}

Evaluation compileFallible(const std::string& op, std::vector<Evaluation> parts) {
    if (op == "partial")
        return [parts = std::move(parts)](const Moment& at) {
            return parts[0](at) == maskOfTrue ? parts[1](at) : maskOfFault;
        };
    const std::vector<int> results = op == "successor" ? std::vector{1, 2, fault} : std::vector{fault, 2, 1};
    return [parts = std::move(parts), results](const Moment& at) {
        return 1U << results[std::countr_zero(parts[0](at))];
    };
}

bool isFallible(const std::string& op) {
    return op == "partial" || op == "successor" || op == "quotient";
}

}  // namespace

bool canFail(const Term& term) {
    return isFallible(term.op) || std::ranges::any_of(term.args, canFail);
}

Evaluation compile(const Term& term) {
    if (term.args.empty()) return compileLeaf(term);
    const std::string& op = term.op;
    std::vector<Evaluation> parts;
    parts.reserve(term.args.size());
    for (const Term& argument : term.args) parts.push_back(compile(argument));
    if (isFallible(op)) return compileFallible(op, std::move(parts));
    if (op == "next") return [parts = std::move(parts)](const Moment& at) { return parts[0]({at.next}); };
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
    return
        [parts = std::move(parts), apply = operatorOf(term), size = valueCount(term.sort)](const Moment& at) {
            const int first = std::countr_zero(parts[0](at));
            const int result = apply(first, parts.size() == 1 ? first : std::countr_zero(parts[1](at)));
            return 1U << (result % size + size) % size;
        };
}

}  // namespace differential
