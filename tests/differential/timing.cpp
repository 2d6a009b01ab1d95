#include "timing.h"

#include <algorithm>
#include <bit>
#include <sstream>

#include "nusmv_comparison.h"
#include "printer.h"
#include "random_psl.h"
#include "well_formed.h"

namespace differential {
namespace {

constexpr int deadlineCount = 3;

/// The reference doubles its work for each.
int temporalOperatorsIn(const Term& term) {
    int count = term.op.front() >= 'A' && term.op.front() <= 'Z' ? 1 : 0;
    for (const Term& operand : term.args) count += temporalOperatorsIn(operand);
    return term.high > 1 ? 2 * count : count;
}

Term withDeadline(RandomTerms& terms, const std::string& section) {
    const std::vector<Term> atoms{named("ping"), named("pong"), named("pang")};
    const bool isLinear = section == "LTLSPEC";
    Term bounded{terms.pick(isLinear ? std::vector<std::string>{"F", "G", "H", "O", "U", "S"}
                                     : std::vector<std::string>{"AF", "EF", "AG", "EG", "AU", "EU"})};
    bounded.args.push_back(terms.pick(atoms));
    if (bounded.op.ends_with('U') || bounded.op == "S") bounded.args.push_back(terms.pick(atoms));
    bounded.value = terms.percent(35) ? boundByParameter : 0;
    bounded.high = bounded.value == 0 || terms.percent(40) ? boundByParameter : deadlineCount - 1;
    if (terms.percent(25)) bounded = {"!", Sort::Boolean, {bounded}};
    if (terms.percent(30)) return bounded;
    const Term response{"->", Sort::Boolean, {terms.pick(atoms), bounded}};
    return {isLinear ? "G" : "AG", Sort::Boolean, {response}};
}

Family withTiming(Family family, unsigned seed) {
    constexpr int mostOperators = 5;
    for (int feature = baseModel; feature < family.featureCount(); ++feature)
        std::erase_if(family.linesOf(feature), isSpecification);
    RandomTerms terms(seed);
    terms.suit(family);
    Scope scope;
    for (const Line& line : family.base) {
        if (line.module == "main" && isVariable(line) && line.section != "IVAR")
            scope.now.push_back(line.subject);
    }
    if (scope.now.empty()) return family;
    for (const char* name : {"ping", "pong", "pang"})
        family.base.push_back({"main", "DEFINE", named(name), {terms.formula("CTLSPEC", scope, 0)}});
    for (const std::string op : {"MIN", "MAX"}) {
        Term delay{op,
                   Sort::Boolean,
                   {terms.formula("CTLSPEC", scope, terms.below(4) / 3),
                    terms.formula("CTLSPEC", scope, terms.below(4) / 3)}};
        // Where no fair path starts, NuSMV's bounded AU is no statement about paths.
        for (Term& side : delay.args) side.high = side.op == "AU" ? -1 : side.high;
        const int owner = terms.percent(25) ? terms.below(family.featureCount()) : baseModel;
        family.linesOf(owner).push_back({"main", "COMPUTE", named("delay" + op), {delay}});
    }
    const std::string logic = terms.percent(50) ? "CTLSPEC" : "LTLSPEC";
    family.base.push_back({"main", logic, named("deadline"), {withDeadline(terms, logic)}});
    RandomPsl psl(seed);
    const bool isLinear = terms.percent(85);
    Psl property = isLinear ? psl.linear(2) : psl.branching(2);
    while (temporalOperatorsIn(property.meaning) > mostOperators) property = psl.linear(2);
    family.base.push_back(
        {"main", isLinear ? "LTLSPEC" : "CTLSPEC", named("claim"), {property.meaning}, property.text});
    return family;
}

void setDeadline(Term& term, int deadline) {
    if (term.high >= 0 && term.value == boundByParameter) term.value = deadline;
    if (term.high == boundByParameter) term.high = deadline;
    for (Term& operand : term.args) setDeadline(operand, deadline);
}

/// Only the deadline's verdicts differ, so the others are decided once.
std::vector<Truth> truthsByDeadline(Family family) {
    std::vector<Truth> truths;
    for (int deadline = 0; deadline < deadlineCount; ++deadline) {
        Family fixed = family;
        for (Line& line : fixed.base) {
            if (line.subject.name == "deadline") setDeadline(line.terms[0], deadline);
        }
        truths.push_back(decide(fixed));
        truths.back().specs.insert(truths.front().specs.begin(), truths.front().specs.end());
        std::erase_if(family.base, [](const Line& line) {
            return isSpecification(line) && line.subject.name != "deadline";
        });
    }
    return truths;
}

std::vector<std::string> cellsOf(const std::string& line) {
    std::vector<std::string> cells;
    std::istringstream text(line.substr(0, line.find('\r')) + ',');
    for (std::string cell; std::getline(text, cell, ',');) cells.push_back(cell);
    return cells;
}

std::string mismatchOfRow(const std::map<std::string, std::string>& row, const std::vector<Truth>& truths,
                          const Family& family, Tally& tally) {
    Features on = 0;
    for (int feature = 0; feature < family.featureCount(); ++feature)
        on |= row.at(featureName(feature)) == "1" ? only(feature) : 0;
    for (const auto& [name, verdicts] : truths.at(std::stoi(row.at("DUE"))).specs) {
        const std::string& cell = row.at(name);
        if (verdicts.section == "COMPUTE") {
            const bool applies = verdicts.values.contains(on);
            if (cell != (applies ? verdicts.values.at(on) : "")) return "a delay is wrong: " + name;
            if (applies && cell != "0" && std::isdigit(static_cast<unsigned char>(cell.front())) != 0)
                tally.forms.insert(Form::FiniteDelay);
        } else if (cell == "unknown" ||
                   (cell == "violated") != ((verdicts.violating & justVariant(on)) != 0)) {
            return "a verdict is wrong: " + name;
        } else {
            ++(cell == "violated" ? tally.violated : tally.holds);
        }
    }
    return {};
}

}  // namespace

std::string printWithTiming(const Family& family, unsigned seed) {
    std::string text = print(withTiming(family, seed));
    return text.insert(text.find("  CONSTANTS red"),
                       "  PARAMETER DUE : 0.." + std::to_string(deadlineCount - 1) + ";\n");
}

std::string mismatchOfTiming(Workbench& bench, const Family& family, const Trial& trial, unsigned seed) {
    Family timed = withTiming(family, seed);
    if (!isWellFormed(timed)) return {};
    const std::vector<Truth> truths = truthsByDeadline(timed);
    const Variants checked = trial.selection.checkedIn(truths[0]);
    if (checked == 0 || (checked & truths[0].faulty) != 0 || truths[0].specs.empty()) return {};
    std::vector<std::string> flags = trial.selection.flagsOn(bench);
    const bool isOneVariant = std::ranges::count(flags, "--variant") > 0;
    flags.insert(flags.end(), trial.flags.begin(), trial.flags.end());
    flags.insert(flags.end(), {"--csv", "-"});
    const Outcome outcome = bench.runProduct(printWithTiming(family, seed), flags);
    if (!hasReport(outcome)) return describeExit(outcome);
    std::istringstream lines(outcome.output);
    std::string line;
    std::getline(lines, line);
    const std::vector<std::string> header = cellsOf(line);
    int rows = 0;
    for (; std::getline(lines, line); ++rows) {
        std::map<std::string, std::string> row;
        for (const std::string& cell : cellsOf(line)) row.emplace(header.at(row.size()), cell);
        if (std::string fault = mismatchOfRow(row, truths, timed, bench.tally); !fault.empty())
            return fault.append(" in ").append(line);
    }
    if (rows != std::popcount(checked) * (isOneVariant ? 1 : deadlineCount))
        return "the table has the wrong variants";
    const auto violatorsFor = [&](int deadline) {
        return truths[deadline].specs.at("deadline").violating & checked;
    };
    if (violatorsFor(0) != violatorsFor(deadlineCount - 1)) bench.tally.forms.insert(Form::DecisiveBound);
    if ((truths[0].specs.at("claim").violating & checked) != 0) bench.tally.forms.insert(Form::ViolatedPsl);
    if (trial.engine != "nusmv") return {};
    std::erase_if(timed.base, [](const Line& each) { return isSpecification(each) && each.type.empty(); });
    return mismatchOfBaseModel(bench, timed);
}

}  // namespace differential
