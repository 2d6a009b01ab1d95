#include "elaborate/slips.h"

#include <algorithm>
#include <map>
#include <set>

#include "elaborate/flatten.h"
#include "elaborate/resolver.h"
#include "model/terms/build.h"
#include "syntax/cases.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

/// At least the values that a term can have: symbols, and closed ranges of numbers.
struct PossibleValues {
    ExprSet symbols;
    std::set<std::pair<std::int64_t, std::int64_t>> ranges;

    [[nodiscard]] std::int64_t lowest() const { return ranges.begin()->first; }
    [[nodiscard]] std::int64_t highest() const {
        return std::ranges::max(ranges, {}, [](const auto& range) { return range.second; }).second;
    }

    [[nodiscard]] bool meets(const PossibleValues& other) const {
        const auto overlaps = [&other](const auto& range) {
            return std::ranges::any_of(other.ranges, [&](const auto& each) {
                return each.first <= range.second && range.first <= each.second;
            });
        };
        return std::ranges::any_of(symbols, [&](Expr each) { return other.symbols.contains(each); }) ||
               std::ranges::any_of(ranges, overlaps);
    }
};

void addValues(Expr term, const Resolver& resolver, ExprSet& seen, PossibleValues& values) {
    if (!seen.insert(term).second) return;
    Exprs sources;
    if (term.is(Op::Variable)) sources = resolver.variable(term).values;
    if (isAnyOf(term->op, Op::Define, Op::Next, Op::Set, Op::Union)) sources.assign(term.begin(), term.end());
    for (std::size_t i = 1; term.is(Op::Case) && i < term.size(); i += 2) sources.push_back(term[i]);
    for (const Expr source : sources) addValues(source, resolver, seen, values);
    if (term.is(Op::Symbol)) values.symbols.insert(term);
    if (sources.empty() && term->type.hasNumbers()) values.ranges.emplace(term->type.low, term->type.high);
}

/// Absent unless the types decide it. One between constants is left alone, as it is how a module tests its
/// arguments.
std::optional<bool> valueByTypes(Expr comparison, const Resolver& resolver) {
    if ((!isComparison(comparison->op) && !comparison.is(Op::In)) ||
        !comparison.has(ReadsState | ReadsInput | ReadsFeature))
        return std::nullopt;
    std::array<PossibleValues, 2> sides;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (!isAnyOf(comparison[i]->type.kind, Kind::Integer, Kind::Symbolic, Kind::Mixed))
            return std::nullopt;
        ExprSet seen;
        addValues(comparison[i], resolver, seen, sides.at(i));
    }
    const Op op = comparison->op;
    if (isAnyOf(op, Op::Equal, Op::NotEqual, Op::In))
        return sides[0].meets(sides[1]) ? std::nullopt : std::optional(op == Op::NotEqual);
    if (isAnyOf(op, Op::Greater, Op::GreaterEqual)) std::swap(sides[0], sides[1]);
    const int gap = isAnyOf(op, Op::Less, Op::Greater) ? 1 : 0;
    if (sides[0].highest() + gap <= sides[1].lowest()) return true;
    return sides[0].lowest() + gap > sides[1].highest() ? std::optional(false) : std::nullopt;
}

class SlipFinder {
public:
    explicit SlipFinder(const Outline& outline) : outline_(outline) {}

    void addItem(const Item& item, const Instance& instance, Resolver& resolver) {
        // A specification with a context is not written in this instance.
        if (!item.value || declaresVariable(item.section) || (isSpecification(item.section) && item.extra))
            return;
        instance_ = &instance;
        resolver_ = &resolver;
        if (const Outline::Clause* clause = outline_.clauseAt(item.where);
            clause != nullptr && isConstraint(item.section) && !item.assigns && item.value.is(Op::Implies))
            addReads(*clause, item.value[0], item.value[1]);
        ExprSet seen;
        for (const Expr text : {item.value, item.extra})
            visitOnce(text, seen, [this](Expr node) { add(node); });
    }

    [[nodiscard]] Slips finish() const {
        Slips slips;
        for (const auto& [where, value] : comparisons_) {
            if (value) slips.comparisons.push_back({where, *outline_.comparisonAt(where), *value});
        }
        for (const auto& entry : reads_) slips.reads.push_back(entry.second);
        return slips;
    }

private:
    void add(Expr written) {
        if ((isComparison(written->op) || written.is(Op::In)) &&
            outline_.comparisonAt(written->where) != nullptr) {
            const std::optional<bool> value =
                valueByTypes(resolver_->resolve(written, *instance_), *resolver_);
            std::optional<bool>& inAll = comparisons_.emplace(written->where, value).first->second;
            if (inAll != value) inAll.reset();
        }
        if (!written.is(Op::Case)) return;
        for (const CaseBranch& branch : branchesOf(written)) {
            if (const Outline::Clause* clause = outline_.clauseBehind(branch.guard))
                addReads(*clause, branch.guard, branch.value);
        }
    }

    void addReads(const Outline::Clause& clause, Expr guard, Expr value) {
        const Expr scope = demandOnFeatures(resolver_->resolve(guard, *instance_));
        ExprSet seen;
        const auto note = [&](Expr path) {
            const std::string* introducer =
                isPath(path) ? outline_.introducerOf(resolver_->declarationOf(path, *instance_)) : nullptr;
            if (introducer != nullptr && *introducer != clause.feature)
                reads_.emplace(std::pair(clause.where, *introducer),
                               ForeignRead{&clause, toString(path), *introducer, scope});
        };
        for (const Expr text : {guard, value}) visitOnce(text, seen, note);
    }

    const Outline& outline_;
    const Instance* instance_ = nullptr;
    Resolver* resolver_ = nullptr;
    std::map<Location, std::optional<bool>> comparisons_;
    std::map<std::pair<Location, std::string>, ForeignRead> reads_;
};

}  // namespace

Slips slipsIn(const Composition& composition, const Outline& outline) {
    SlipFinder finder(outline);
    static_cast<void>(
        flatten(composition, [&](const Item& item, const Instance& instance, Expr, Resolver& resolver) {
            finder.addItem(item, instance, resolver);
        }));
    return finder.finish();
}

}  // namespace fsmv
