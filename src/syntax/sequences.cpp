#include "syntax/sequences.h"

#include <algorithm>

#include "syntax/module.h"

namespace fsmv {
namespace {

bool isSpelt(Expr node, std::string_view spelling) {
    return node.is(Op::Psl) && node->text == spelling;
}

/// `&` and `|` join sequences or conditions, as their operands are.
bool isSequence(Expr node) {
    if (!node.is(Op::Psl)) return false;
    if (isAnyOf(node->text, "&", "&&", "|")) return std::ranges::any_of(node, isSequence);
    return node->text.starts_with('[') || isAnyOf(node->text, "{", ";", ":");
}

bool isStar(Expr node) {
    return isSpelt(node, "[*") && node.size() == 1;
}

bool matchesEmpty(Expr sequence) {
    if (!isSequence(sequence) || isSpelt(sequence, ":")) return false;
    if (isStar(sequence)) return true;
    if (isSpelt(sequence, "|")) return std::ranges::any_of(sequence, matchesEmpty);
    return sequence->text.starts_with('[') ? matchesEmpty(sequence[0])
                                           : std::ranges::all_of(sequence, matchesEmpty);
}

/// A null formula is true.
Expr bothOf(Expr first, Expr second) {
    return first && second ? written(Op::And, {first, second}, first->where) : (first ? first : second);
}

Expr eitherOf(Expr first, Expr second) {
    return written(Op::Or, {first, second}, first->where);
}

Expr inNextStep(Expr formula) {
    return written(Op::X, {formula}, formula->where);
}

}  // namespace

bool Sequences::isUnbounded(Expr sequence) {
    return isStar(sequence) || isSpelt(sequence, "[+") || std::ranges::any_of(sequence, isUnbounded);
}

Expr Sequences::matching(Expr sequence, Expr atEnd) {
    if (matchesEmpty(sequence)) throw UncheckedPsl("a sequence that the empty path matches");
    return nonEmptyMatch(sequence, atEnd);
}

void Sequences::spend(std::size_t operators) {
    if ((spent_ += operators) > largestLoweredPsl) throw std::length_error("sequence");
}

Expr Sequences::concatenation(Expr first, const std::function<Expr()>& second, bool mayLackSecond,
                              Expr atEnd) {
    const Expr rest = second();
    Expr after = inNextStep(rest);
    if (mayLackSecond) after = atEnd ? eitherOf(atEnd, after) : Expr{};
    const Expr whole = nonEmptyMatch(first, after);
    return matchesEmpty(first) ? eitherOf(whole, rest) : whole;
}

Expr Sequences::nonEmptyMatch(Expr sequence, Expr atEnd) {
    spend(1);
    if (!isSequence(sequence)) return bothOf(condition_(sequence), atEnd);
    const std::string_view sign = sequence->text;
    const Expr first = sequence[0];
    if (sign == "{") return nonEmptyMatch(first, atEnd);
    if (sign == ":") return matching(first, matching(sequence[1], atEnd));
    if (sign == "|") return eitherOf(nonEmptyMatch(first, atEnd), nonEmptyMatch(sequence[1], atEnd));
    if (sign == ";")
        return concatenation(
            first, [&] { return nonEmptyMatch(sequence[1], atEnd); }, matchesEmpty(sequence[1]), atEnd);
    if (sign.starts_with('&')) {
        Expr any = written(Op::False, {}, sequence->where);
        for (const Word& word : wordsOf(sequence)) {
            Expr formula = bothOf(word.back(), atEnd);
            for (std::size_t i = word.size() - 1; i-- > 0;) formula = bothOf(word[i], inNextStep(formula));
            any = any.is(Op::False) ? formula : eitherOf(any, formula);
        }
        return any;
    }
    if (sign == "[*" && sequence.size() == 2) {
        const std::optional<std::int64_t> count = literalInteger(sequence[1]);
        if (!count || *count < 1) throw UncheckedPsl("a repetition whose count is no single positive number");
        Expr formula = nonEmptyMatch(first, atEnd);
        for (std::int64_t done = 1; done < *count; ++done)
            formula = concatenation(
                first, [formula] { return formula; }, matchesEmpty(first), atEnd);
        return formula;
    }
    if (!isAnyOf(sign, "[*", "[+") || sequence.size() > 1)
        throw UncheckedPsl("the repetition `" + std::string(sign) + " ]`");
    Expr repeated = first;
    while (isSpelt(repeated, "{")) repeated = repeated[0];
    if (isSequence(repeated)) throw UncheckedPsl("a repetition without a bound of more than one state");
    const Expr each = condition_(repeated);
    return atEnd ? written(Op::U, {each, bothOf(each, atEnd)}, sequence->where) : each;
}

std::vector<Sequences::Word> Sequences::wordsOf(Expr sequence) {
    if (!isSequence(sequence)) return {{condition_(sequence)}};
    const std::string_view sign = sequence->text;
    if (sign.starts_with('[')) throw UncheckedPsl("a repetition under `&` or `&&`");
    std::vector<Word> left = wordsOf(sequence[0]);
    if (sign == "{") return left;
    const std::vector<Word> right = wordsOf(sequence[1]);
    if (sign == "|") {
        left.insert(left.end(), right.begin(), right.end());
        return left;
    }
    std::vector<Word> words;
    for (const Word& first : left) {
        for (const Word& second : right) {
            spend(first.size() + second.size());
            if (sign == "&&" && first.size() != second.size()) continue;
            const std::size_t offset = sign.starts_with('&') ? 0 : first.size() - (sign == ":" ? 1 : 0);
            Word& word = words.emplace_back(first);
            word.resize(std::max(first.size(), offset + second.size()));
            for (std::size_t i = 0; i < second.size(); ++i)
                word[offset + i] = bothOf(word[offset + i], second[i]);
        }
    }
    return words;
}

}  // namespace fsmv
