// Families are valid by construction. Variables have a rank, and whatever decides a variable within one
// state reads only variables of lower rank, so no TREAT or IMPOSE can close a cycle.
#include <algorithm>

#include "random_terms.h"

namespace differential {
namespace {

using Names = std::vector<Name>;

Names operator+(Names a, const Names& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

class Generator : RandomTerms {
public:
    using RandomTerms::RandomTerms;

    Family run() {
        family_.features.resize(pick(std::vector{1, 2, 2, 2, 3, 3, 3, 5}));
        setFeatureCount(static_cast<int>(family_.features.size()));
        declare();
        for (std::size_t rank = firstOwn_; rank < firstCell_; ++rank) assign(rank);
        if (firstCell_ < ranked_.size()) fillCell();
        for (std::size_t rank = 0; rank < firstOwn_; ++rank) assignIntroduced(rank);
        if (percent(45)) addConstraints(family_.main);
        if (percent(25)) family_.main.push_back(rule());
        for (std::size_t index = 0; index < family_.features.size(); ++index) fill(index);
        for (const std::string section :
             {"CTLSPEC", "CTLSPEC", "CTLSPEC", "LTLSPEC", "LTLSPEC", "CTLSTARSPEC", "INVARSPEC"}) {
            const bool readsSteps = (section == "LTLSPEC" || section == "INVARSPEC") && percent(25);
            const Term term = formula(section, readsSteps ? step() : Scope{state()}, 1 + below(3));
            family_.specs.push_back(
                {section, "s" + std::to_string(family_.specs.size()), Sort::Boolean, {term}});
        }
        return family_;
    }

private:
    Sort anySort() {
        return pick(std::vector{Sort::Boolean, Sort::Boolean, Sort::Number, Sort::Number, Sort::Colour});
    }
    [[nodiscard]] Names under(std::size_t rank) const {
        return {ranked_.begin(), ranked_.begin() + static_cast<int>(rank)};
    }
    [[nodiscard]] Names state() const { return ranked_ + defines_; }
    [[nodiscard]] Scope step() const { return {state() + inputs_, state()}; }
    [[nodiscard]] Scope scopeFor(const std::string& timing, std::size_t rank) const {
        return timing == "next" ? Scope{state() + inputs_, under(rank)} : Scope{under(rank)};
    }

    void addVariable(std::vector<Line>& lines, const std::string& section, const Name& name) {
        lines.push_back({section, name.text, name.sort});
        (section == "IVAR" ? inputs_ : ranked_).push_back(name);
    }

    void declare() {
        if (percent(40)) {
            introducer_ = below(family_.features.size());
            addVariable(family_.features[introducer_].introduced, "VAR", {"n", Sort::Boolean});
        }
        firstOwn_ = ranked_.size();
        const int cells = pick(std::vector{0, 0, 0, 1, 1, 2});
        for (int i = 0, count = 1 + below(cells == 0 ? 3 : 2); i < count; ++i) {
            isFrozen_.push_back(i > 0 && percent(10));
            addVariable(family_.main, isFrozen_.back() ? "FROZENVAR" : "VAR",
                        {"x" + std::to_string(i), anySort()});
        }
        if (percent(25)) addVariable(family_.main, "IVAR", {"i", anySort()});
        firstCell_ = ranked_.size();
        hasProcesses_ = cells > 0 && percent(50);
        cellAssignsArgument_ = hasProcesses_ && percent(60);
        const Name first = ranked_[firstOwn_];
        const Sort cellSort = cells == 2 ? Sort::Boolean : anySort();
        inCell_ = {{"p", first.sort}, {"v", cellSort}};
        for (int i = 0; i < cells; ++i) {
            const Term argument = cellAssignsArgument_ || percent(50)
                                      ? Term{"name", first.sort, {}, first.text}
                                      : single(first.sort, {under(firstOwn_ + 1)}, 1);
            family_.main.push_back(
                {hasProcesses_ ? "process" : "instance", "c" + std::to_string(i), cellSort, {argument}});
            ranked_.push_back({"c" + std::to_string(i) + ".v", cellSort});
        }
        for (int i = 0, count = below(3); i < count; ++i) {
            const Name name{"d" + std::to_string(i), anySort()};
            family_.main.push_back({"DEFINE", name.text, name.sort, {single(name.sort, {state()}, 2)}});
            defines_.push_back(name);
        }
    }

    void assign(std::size_t rank) {
        const Name name = ranked_[rank];
        const bool isFrozen = isFrozen_[rank - firstOwn_];
        const bool isDetermined = rank > firstOwn_ && !isFrozen && percent(15);
        timings_.push_back(isDetermined ? std::vector<std::string>{"always"}
                                        : std::vector<std::string>{"init", "next", "next"});
        if (isFrozen) timings_.back() = {"init"};
        for (const std::string timing : {"always", "init", "next"}) {
            if (std::ranges::count(timings_.back(), timing) == 0 || percent(15)) continue;
            family_.main.push_back(
                {timing,
                 name.text,
                 name.sort,
                 {choice(name.sort, scopeFor(timing, rank), timing == "init" ? below(2) : 2)}});
        }
    }

    void assignIntroduced(std::size_t rank) {
        for (const std::string timing : {"init", "next"}) {
            if (percent(50))
                family_.features[introducer_].introduced.push_back(
                    {timing, "n", Sort::Boolean, {choice(Sort::Boolean, scopeFor(timing, rank), 1)}});
        }
    }

    void fillCell() {
        const Name own = inCell_[1];
        std::vector<Line>& cell = family_.cell;
        cell.push_back({"VAR", "v", own.sort});
        if (percent(80)) cell.push_back({"init", "v", own.sort, {choice(own.sort, {{inCell_[0]}}, 1)}});
        if (percent(85))
            cell.push_back({"next", "v", own.sort, {choice(own.sort, {inCell_, {inCell_[0]}}, 2)}});
        if (cellAssignsArgument_)
            cell.push_back({"next", "p", inCell_[0].sort, {choice(inCell_[0].sort, {inCell_}, 2)}});
        if (hasProcesses_ && percent(60))
            cell.push_back({"FAIRNESS", "", Sort::Boolean, {{"name", Sort::Boolean, {}, "running"}}});
    }

    Line rule() {
        const Term either{
            pick(std::vector<std::string>{"|", "->", "<->"}), Sort::Boolean, {feature(), feature()}};
        return {"RULE", "", Sort::Boolean, {either}};
    }

    void addConstraints(std::vector<Line>& lines) {
        do {
            const std::string section = pick(std::vector<std::string>{"TRANS", "TRANS", "INIT", "INVAR",
                                                                      "FAIRNESS", "FAIRNESS", "COMPASSION"});
            Scope scope = section == "TRANS" ? step() : Scope{state()};
            if (section == "FAIRNESS" || section == "COMPASSION") scope.now = scope.now + inputs_;
            Line line{section,
                      "",
                      Sort::Boolean,
                      {{"|", Sort::Boolean, {onVariable({ranked_}), single(Sort::Boolean, scope, 2)}}}};
            if (section == "COMPASSION") line.terms.push_back(single(Sort::Boolean, scope, 1));
            lines.push_back(line);
        } while (percent(30));
    }

    Change change(bool inCell, const std::string& section, const Name& name, const Scope& scope,
                  bool allowsSets) {
        Change made{inCell,
                    {section,
                     name.text,
                     name.sort,
                     {allowsSets ? choice(name.sort, scope, below(2)) : single(name.sort, scope, below(2))}}};
        if (percent(70)) made.condition.push_back(single(Sort::Boolean, scope, below(2)));
        return made;
    }

    Change changeInCell() {
        const Scope parameter{{inCell_[0]}};
        switch (below(4)) {
            case 0: return change(true, "init", inCell_[1], parameter, true);
            case 1:
                return cellAssignsArgument_ ? change(true, "next", inCell_[0], {inCell_}, true)
                                            : change(true, "TREAT", inCell_[0], parameter, false);
            case 2: return change(true, "TREAT", inCell_[1], {inCell_}, false);
            default: return change(true, "next", inCell_[1], {inCell_, {inCell_[0]}}, true);
        }
    }

    Change changeInMain(std::size_t index) {
        if (!defines_.empty() && percent(25))
            return change(false, percent(50) ? "DEFINE" : "TREAT", pick(defines_), {ranked_}, false);
        const std::size_t lowest = index >= introducer_ ? 0 : firstOwn_;
        const std::size_t rank = lowest + below(ranked_.size() - lowest);
        const bool canBeTreated = rank != firstOwn_ || !cellAssignsArgument_;
        if (rank >= firstCell_ || (canBeTreated && percent(25)))
            return change(false, "TREAT", ranked_[rank], {under(rank + 1)}, false);
        const std::string timing = rank < firstOwn_ ? "next" : pick(timings_[rank - firstOwn_]);
        return change(false, timing, ranked_[rank], scopeFor(timing, rank), true);
    }

    void fill(std::size_t index) {
        Feature& feature = family_.features[index];
        for (int count = 1 + below(3); count > 0; --count)
            feature.changes.push_back(!family_.cell.empty() && percent(35) ? changeInCell()
                                                                           : changeInMain(index));
        if (percent(12)) addConstraints(feature.introduced);
        if (percent(5)) feature.introduced.push_back(rule());
    }

    Family family_;
    Names ranked_;
    Names defines_;
    Names inputs_;
    Names inCell_;
    std::size_t firstOwn_ = 0;
    std::size_t firstCell_ = 0;
    std::size_t introducer_ = 0;
    std::vector<bool> isFrozen_;
    std::vector<std::vector<std::string>> timings_;
    bool hasProcesses_ = false;
    bool cellAssignsArgument_ = false;
};

}  // namespace

Family randomFamily(unsigned seed) {
    return Generator(seed).run();
}

}  // namespace differential
