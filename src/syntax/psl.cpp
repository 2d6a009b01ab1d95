#include "syntax/psl.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "syntax/diagnostic.h"
#include "syntax/literals.h"
#include "syntax/sequences.h"

namespace fsmv {
namespace {

bool usesOperator(Expr formula, bool (*test)(Op)) {
    bool isFound = false;
    ExprSet seen;
    visitOnce(formula, seen, [&](Expr node) { isFound = isFound || test(node->op); });
    return isFound;
}

/// Later passes go through shared parts once for each use.
std::size_t sizeWrittenOut(Expr formula, ExprMap<std::size_t>& memo) {
    return memoised(memo, formula, [&] {
        std::size_t size = 1;
        for (const Expr operand : formula) size += sizeWrittenOut(operand, memo);
        if (size > largestLoweredPsl) throw std::length_error("formula");
        return size;
    });
}

/// The operands of a run of commas.
Exprs listedIn(Expr list) {
    Exprs members;
    for (; list.is(Op::Psl) && list->text == ","; list = list[0]) members.push_back(list[1]);
    members.push_back(list);
    std::ranges::reverse(members);
    return members;
}

class Lowering {
public:
    Expr formula(Expr node) {
        spend();
        if (!node.is(Op::Psl)) return mapWritten(node, [this](Expr operand) { return formula(operand); });
        const std::string_view spelling = node->text;
        const std::string_view stem = spelling.substr(0, spelling.find_last_not_of("!_") + 1);
        if (isAnyOf(spelling, "forall", "forany")) return replicated(node);
        if (isAnyOf(spelling, "always", "never", "eventually!")) return everOrAlways(node);
        if (isAnyOf(spelling, "(", "|->", "|=>")) return suffixImplication(node);
        if (isAnyOf(stem, "until", "before", "W") && node.size() == 2) return untilOrBefore(node);
        if (isAnyOf(stem, "next", "X", "next_a", "next_e")) return nextStates(node, stem);
        if (isAnyOf(stem, "next_event", "next_event_a", "next_event_e")) return nextEvents(node, stem);
        if (spelling == "{" && listedIn(node[0]).size() > 1)
            return made(Op::Set, lowered(listedIn(node[0])), node);
        if (isAnyOf(spelling, "A", "E")) {
            if (node[0]->text != "U") throw UncheckedPsl("`W` under a path quantifier");
            return made(spelling == "A" ? Op::AU : Op::EU, lowered(node[0]->operands), node);
        }
        return plainOperator(node);
    }

private:
    static Expr made(Op op, const Exprs& operands, Expr origin) {
        return written(op, operands, origin->where);
    }

    void spend() {
        if (++spent_ > largestLoweredPsl) throw std::length_error("formula");
    }

    Exprs lowered(std::span<const Expr> nodes) {
        Exprs all;
        for (const Expr node : nodes) all.push_back(formula(node));
        return all;
    }

    Expr condition(Expr node) {
        const Expr plain = formula(node);
        if (usesOperator(plain, isTemporal))
            throw UncheckedPsl("a temporal formula in a sequence, or as an event");
        return plain;
    }

    Expr plainOperator(Expr node) {
        static const std::map<std::string_view, std::string_view> inSmv{
            {"==", "="}, {"%", "mod"}, {"^", "xor"}, {"&&", "&"}, {"||", "|"}, {"select", "[:]"}};
        const std::string_view spelling = inSmv.contains(node->text) ? inSmv.at(node->text) : node->text;
        const bool isSign = std::isalpha(static_cast<unsigned char>(spelling.front())) == 0 ||
                            isAnyOf(spelling, "mod", "xor", "xnor", "in", "union", "U");
        const std::optional<Op> op =
            operatorSpelt(spelling, /*infix=*/isSign && node.size() > 1 && spelling != "[:]");
        if (spelling == "{")
            throw UncheckedPsl(
                "a sequence that follows no `always`, `never` or `eventually!`, and is no part of an "
                "implication");
        if (!op || !fits(*op, node.size()))
            throw UncheckedPsl(fmt::format("`{}`{}", node->text, op ? " with these operands" : ""));
        return made(*op, lowered(node->operands), node);
    }

    /// Any word with brackets after it parses as a call.
    static bool fits(Op op, std::size_t operands) {
        const Notation& notation = notationOf(op);
        if (isAnyOf(op, Op::Slice, Op::Conditional)) return operands == 3;
        if (notation.form == Form::Call)
            return op != Op::Init && (notation.arity == 0 || std::cmp_equal(operands, notation.arity));
        if (notation.form == Form::Special) return op == Op::Case;
        return operands == (notation.form == Form::Infix ? 2U : 1U) && !isPast(op);
    }

    static std::int64_t number(Expr node) {
        const bool isNegated = node.is(Op::Psl) && node->text == "-" && node.size() == 1;
        if (!(isNegated ? node[0] : node).is(Op::Integer))
            throw UncheckedPsl("a count or a bound that is no plain number");
        return isNegated ? -node[0].number() : node.number();
    }

    static std::pair<std::int64_t, std::int64_t> range(Expr node) {
        const bool isRange = node.is(Op::Psl) && node->text == ":";
        const std::pair bounds(number(isRange ? node[0] : node), number(isRange ? node[1] : node));
        if (bounds.first > bounds.second)
            throw InputError(node->where,
                             fmt::format("the range {}:{} is empty", bounds.first, bounds.second));
        return bounds;
    }

    Expr withValue(Expr node, std::string_view name, Expr value) {
        spend();
        if (node.is(Op::Name)) return node->text == name ? value : node;
        if (node.is(Op::Member) && node[0].is(Op::Name)) return node;
        if (node.is(Op::Psl) && node->text.starts_with("fora") && node[0]->text == name)
            throw InputError(node[0]->where, fmt::format("`{}` is replicated twice", name));
        return mapWritten(node, [&](Expr operand) { return withValue(operand, name, value); });
    }

    Expr replicated(Expr node) {
        if (node.size() != 3 || !isAnyOf(node[1]->text, "boolean", "{"))
            throw UncheckedPsl("a replicator over an array");
        Exprs instances;
        const auto add = [&](Expr value) {
            instances.push_back(formula(withValue(node[2], node[0]->text, value)));
        };
        const Exprs listed = node[1].size() == 0 ? Exprs{made(Op::False, {}, node), made(Op::True, {}, node)}
                                                 : listedIn(node[1][0]);
        for (const Expr each : listed) {
            if (!each.is(Op::Psl) || each->text != ":") {
                add(each);
                continue;
            }
            const auto [low, high] = range(each);
            for (std::int64_t value = low; value <= high; ++value) add(writtenInteger(value, each->where));
        }
        return instances.size() == 1 ? instances.front()
                                     : made(node->text == "forall" ? Op::And : Op::Or, instances, node);
    }

    Expr everOrAlways(Expr node) {
        const Expr inner =
            node[0].is(Op::Psl) && node[0]->text == "{" ? sequences_.matching(node[0], {}) : formula(node[0]);
        if (node->text == "eventually!") return made(Op::F, {inner}, node);
        return made(Op::G, {node->text == "never" ? made(Op::Not, {inner}, node) : inner}, node);
    }

    // As in NuSMV, it is enough that one match of the premise has the consequence.
    Expr suffixImplication(Expr node) {
        const auto isBraced = [](Expr part) { return part.is(Op::Psl) && part->text == "{"; };
        const Expr right = node[1];
        const bool isStrong =
            right.is(Op::Psl) && right->text == "!" && isBraced(right[0]) && right->where > right[0]->where;
        if (!isBraced(node[0])) throw UncheckedPsl("a suffix implication whose premise is no sequence");
        if (node->text != "(" && !isStrong)
            throw UncheckedPsl("a weak suffix implication; a strong one ends in `}!`");
        if (Sequences::isUnbounded(node[0])) throw UncheckedPsl("a repetition without a bound in a premise");
        Expr consequence = node->text == "(" ? formula(right) : sequences_.matching(right[0], {});
        if (node->text == "|=>") consequence = made(Op::X, {consequence}, node);
        return made(Op::Implies,
                    {sequences_.matching(node[0], {}), sequences_.matching(node[0], consequence)}, node);
    }

    Expr untilOrBefore(Expr node) {
        const bool isBefore = node->text.starts_with("before");
        const Expr meanwhile = isBefore ? made(Op::Not, {formula(node[1])}, node) : formula(node[0]);
        const Expr goal = formula(node[isBefore ? 0 : 1]);
        const bool overlaps = node->text.ends_with('_') != isBefore;
        if (node->text.find('!') != std::string_view::npos)
            return made(Op::U, {meanwhile, overlaps ? made(Op::And, {meanwhile, goal}, node) : goal}, node);
        return made(Op::V, {goal, overlaps ? meanwhile : made(Op::Or, {meanwhile, goal}, node)}, node);
    }

    Expr nextStates(Expr node, std::string_view stem) {
        if (node.size() == 1) return made(Op::X, {formula(node[0])}, node);
        const auto [low, high] =
            stem.size() > 4 ? range(node[0]) : std::pair(number(node[0]), number(node[0]));
        const Expr bounds =
            made(Op::Range, {writtenInteger(low, node->where), writtenInteger(high, node->where)}, node);
        return made(stem == "next_a" ? Op::G : Op::F, {formula(node[1]), bounds}, node);
    }

    Expr nextEvents(Expr node, std::string_view stem) {
        const Expr event = condition(node[0]);
        const Expr goal = formula(node->operands.back());
        const auto [low, high] =
            node.size() == 3 ? range(node[1]) : std::pair<std::int64_t, std::int64_t>(1, 1);
        if (low < 1) throw InputError(node->where, "events are counted from 1");
        const auto atNextEvent = [&](Expr then) {
            spend();
            return node->text.ends_with('!')
                       ? made(Op::U, {made(Op::Not, {event}, node), made(Op::And, {event, then}, node)}, node)
                       : made(Op::V, {event, made(Op::Implies, {event, then}, node)}, node);
        };
        Expr rest = atNextEvent(goal);
        for (std::int64_t count = high - 1; count >= 1; --count) {
            const Expr later = made(Op::X, {rest}, node);
            rest = atNextEvent(
                count < low ? later : made(stem.ends_with("_e") ? Op::Or : Op::And, {goal, later}, node));
        }
        return rest;
    }

    Sequences sequences_{[this](Expr node) { return condition(node); }};
    std::size_t spent_ = 0;
};

}  // namespace

LoweredPsl lowerPsl(Expr parsed) {
    const auto refusal = [parsed](const std::string& reason) {
        return LoweredPsl{Section::PslSpec, written(Op::Text, {}, parsed->where, reason)};
    };
    try {
        const Expr formula = Lowering().formula(parsed);
        ExprMap<std::size_t> sizes;
        sizeWrittenOut(formula, sizes);
        if (!usesOperator(formula, isCtl)) return {Section::LtlSpec, formula};
        if (!usesOperator(formula, isLtl)) return {Section::CtlSpec, formula};
        return refusal(
            "NuSMV 2.7 does not check PSL that mixes CTL with LTL; CTLSTARSPEC takes such formulas");
    } catch (const UncheckedPsl& form) {
        return refusal(fmt::format("NuSMV 2.7 does not check PSL with {}", form.what()));
    } catch (const std::length_error&) {
        return refusal(fmt::format("this PSL formula has more than {} operators once it is written out",
                                   largestLoweredPsl));
    }
}

}  // namespace fsmv
