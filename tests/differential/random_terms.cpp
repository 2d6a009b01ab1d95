#include "random_terms.h"

#include <set>

namespace differential {

using Words = std::vector<std::string>;

Term RandomTerms::leaf(Sort sort, const Scope& scope) {
    if (!scope.later.empty() && percent(20)) return {"next", sort, {single(sort, {scope.later}, below(2))}};
    if (sort == Sort::Boolean && percent(12)) return feature();
    std::vector<Name> fitting;
    for (const Name& name : scope.now) {
        if (name.sort == sort) fitting.push_back(name);
    }
    if (fitting.empty() && sort == Sort::Boolean && !scope.now.empty()) return onVariable(scope);
    return fitting.empty() || percent(sort == Sort::Boolean ? 8 : 35)
               ? constant(sort)
               : Term{"name", sort, {}, pick(fitting).text};
}

Term RandomTerms::onVariable(const Scope& scope) {
    const Name name = pick(scope.now);
    return {pick(Words{"=", "=", "!="}),
            Sort::Boolean,
            {{"name", name.sort, {}, name.text}, constant(name.sort)}};
}

Term RandomTerms::condition(const Scope& scope, int depth) {
    const Sort sort = scope.now.empty() ? Sort::Number : pick(scope.now).sort;
    switch (below(7)) {
        case 0: return {"!", Sort::Boolean, {single(Sort::Boolean, scope, depth - 1)}};
        case 1:
            return {"in", Sort::Boolean, {single(sort, scope, depth - 1), choice(sort, scope, depth - 1)}};
        case 2:
        case 3: {
            const std::string op =
                pick(sort == Sort::Number ? Words{"=", "!=", "<", ">="} : Words{"=", "!="});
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
    const auto part = [&](Sort wanted) { return single(wanted, scope, depth - 1); };
    if (sort == Sort::Colour || percent(sort == Sort::Number ? 40 : 10))
        return {"case", sort, {part(Sort::Boolean), part(sort), part(sort)}};
    if (sort == Sort::Boolean) return condition(scope, depth);
    if (percent(15)) return {"count", sort, {part(Sort::Boolean), part(Sort::Boolean)}};
    return {pick(Words{"+", "+", "*"}), sort, {part(sort), part(sort)}};
}

Term RandomTerms::choice(Sort sort, const Scope& scope, int depth) {
    if (percent(25)) return {"set", sort, {single(sort, scope, 0), single(sort, scope, depth - 1)}};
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
