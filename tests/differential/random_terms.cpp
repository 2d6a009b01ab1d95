#include "random_terms.h"

#include <algorithm>
#include <set>

namespace differential {

using Words = std::vector<std::string>;

Term RandomTerms::fixedPart(const Term& name, const Scope& scope) {
    if (!name.isArray) return name;
    const bool isDefined = !scope.indices.empty() && percent(40);
    return {
        "element",
        name.sort,
        {name, isDefined ? pick(scope.indices) : constant(Sort::Index, lowerBound_ + below(arrayLength))}};
}

Term RandomTerms::part(const Term& name, const Scope& scope) {
    if (!name.isArray || percent(60)) return fixedPart(name, scope);
    // NuSMV reads a word index as unsigned, so it cannot be negative.
    const std::vector<Term> selectors = those(scope.now, [&](const Term& other) {
        if (other.isArray || other.sort == Sort::Colour) return false;
        return other.sort == Sort::Signed ? lowerBound_ == 0
                                          : other.sort != Sort::Unsigned || lowerBound_ >= 0;
    });
    if (selectors.empty()) return fixedPart(name, scope);
    return {"element", name.sort, {name, {.op = "parity", .args = {pick(selectors)}, .value = lowerBound_}}};
}

Term RandomTerms::array(Sort sort, const Scope& scope, int depth) {
    if (depth > 0 && percent(25))
        return {.op = "case",
                .sort = sort,
                .args = {single(Sort::Boolean, scope, 1), array(sort, scope, 0), array(sort, scope, 0)},
                .isArray = true};
    const auto isArray = [](const Term& name) { return name.isArray; };
    if (const std::vector<Term> later = those(scope.later, isArray); !later.empty() && percent(50))
        return {.op = "next", .sort = sort, .args = {pick(later)}, .isArray = true};
    return pick(those(scope.now, isArray));
}

Term RandomTerms::leaf(Sort sort, const Scope& scope) {
    if (!scope.later.empty() && percent(20)) return {"next", sort, {single(sort, {scope.later}, below(2))}};
    if (sort == Sort::Boolean && percent(12)) return feature();
    const std::vector<Term> fitting = those(scope.now, [&](const Term& name) { return name.sort == sort; });
    if (fitting.empty() && sort == Sort::Boolean && !scope.now.empty()) return onVariable(scope);
    return fitting.empty() || percent(sort == Sort::Boolean ? 8 : 35) ? anyConstant(sort)
                                                                      : part(pick(fitting), scope);
}

Term RandomTerms::onVariable(const Scope& scope) {
    const Term name = pick(scope.now);
    return {pick(Words{"=", "=", "!="}), Sort::Boolean, {part(name, scope), anyConstant(name.sort)}};
}

Term RandomTerms::word(Sort sort, const Scope& scope, int depth) {
    const auto operand = [&](Sort wanted) { return single(wanted, scope, depth - 1); };
    if (percent(12)) return {"cast", sort, {operand(sort == Sort::Signed ? Sort::Unsigned : Sort::Signed)}};
    if (percent(35)) return {pick(Words{"!", "negate", "<<", ">>"}), sort, {operand(sort)}};
    return {pick(Words{"+", "+", "-", "*", "&", "|", "xor"}), sort, {operand(sort), operand(sort)}};
}

Term RandomTerms::condition(const Scope& scope, int depth) {
    const Sort sort = scope.now.empty() ? Sort::Number : pick(scope.now).sort;
    switch (below(7)) {
        case 0: return {"!", Sort::Boolean, {single(Sort::Boolean, scope, depth - 1)}};
        case 1:
            if (isWord(sort)) return onVariable(scope);
            return {"in", Sort::Boolean, {single(sort, scope, depth - 1), choice(sort, scope, depth - 1)}};
        case 2:
        case 3: {
            const std::string op =
                pick(sort == Sort::Number || isWord(sort) ? Words{"=", "!=", "<", ">="} : Words{"=", "!="});
            return {op, Sort::Boolean, {single(sort, scope, depth - 1), single(sort, scope, depth - 1)}};
        }
        default:
            return {pick(Words{"&", "&", "|", "|", "->", "xor", "<->"}),
                    Sort::Boolean,
                    {single(Sort::Boolean, scope, depth - 1), single(Sort::Boolean, scope, depth - 1)}};
    }
}

Term RandomTerms::single(Sort sort, const Scope& scope, int depth) {
    if (depth <= 0 || percent(15)) return leaf(sort, scope);
    const auto operand = [&](Sort wanted) { return single(wanted, scope, depth - 1); };
    if (sort == Sort::Colour || percent(sort == Sort::Number ? 40 : 10))
        return {"case", sort, {operand(Sort::Boolean), operand(sort), operand(sort)}};
    if (sort == Sort::Boolean) return condition(scope, depth);
    if (isWord(sort)) return word(sort, scope, depth);
    const auto isUnsigned = [](const Term& name) { return name.sort == Sort::Unsigned; };
    if (std::ranges::any_of(scope.now, isUnsigned) && percent(30))
        return {"cast", sort, {operand(Sort::Unsigned)}};
    if (percent(15)) return {"count", sort, {operand(Sort::Boolean), operand(Sort::Boolean)}};
    return {pick(Words{"+", "+", "*"}), sort, {operand(sort), operand(sort)}};
}

Term RandomTerms::choice(Sort sort, const Scope& scope, int depth) {
    // NuSMV has no sets of words.
    if (!isWord(sort) && percent(25))
        return {"set", sort, {single(sort, scope, 0), single(sort, scope, depth - 1)}};
    if (depth > 0 && percent(30))
        return {"case",
                sort,
                {single(Sort::Boolean, scope, 1), choice(sort, scope, depth - 1),
                 choice(sort, scope, depth - 1)}};
    return single(sort, scope, depth);
}

Term RandomTerms::formula(const std::string& section, const Scope& scope, int depth) {
    static const Words branching{"EX", "AX", "EF", "AF", "EG", "AG", "EU", "AU"};
    static const Words linear{"X", "F", "G", "U", "V", "F", "G", "Y", "Z", "H", "O", "S", "T"};
    static const Words mixed{"X", "F", "G", "U", "V", "E", "A", "E", "A", "EF", "AG", "EX", "AU", "O"};
    static const std::set<std::string> binary{"&", "|", "->", "<->", "EU", "AU", "U", "V", "S", "T"};
    static const std::set<std::string> boundable{"EF", "AF", "EG", "AG", "EU", "AU",
                                                 "F",  "G",  "H",  "O",  "U",  "S"};
    if (depth == 0 || section == "INVARSPEC")
        return percent(60) ? onVariable(scope) : single(Sort::Boolean, scope, 2);
    const Words& temporal = section == "LTLSPEC" ? linear : mixed;
    Term term{pick(percent(25)            ? Words{"!", "&", "|", "->", "<->"}
                   : section == "CTLSPEC" ? branching
                                          : temporal)};
    term.args.push_back(formula(section, scope, binary.contains(term.op) ? below(depth) : depth - 1));
    if (binary.contains(term.op)) term.args.push_back(formula(section, scope, depth - 1));
    if (boundable.contains(term.op) && depth == 1 && percent(15)) {
        term.value = below(2);
        term.high = term.value + below(2);
    }
    return term;
}

}  // namespace differential
