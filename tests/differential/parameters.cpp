#include "parameters.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <iterator>
#include <sstream>

#include "comparison.h"
#include "conditions.h"
#include "printer.h"
#include "well_formed.h"

namespace differential {
namespace {

using Json = nlohmann::json;
using ParameterValues = std::map<std::string, int>;

const std::array<std::string, 3> colours{"red", "green", "blue"};
constexpr int cases = 3;

/// `P` has `scale` values from `low` for each of the numbers 0, 1 and 2. `Q` is a number or a colour.
struct Shape {
    explicit Shape(Dice dice)
        : low(dice.pick(std::vector{0, 0, 3, -7})),
          scale(dice.percent(70) ? 1 : 7),
          sortOfQ(dice.percent(50) ? Sort::Number : Sort::Colour) {}

    [[nodiscard]] std::string numberOfP() const {
        const std::string distance = low == 0 ? "P" : "(P + " + std::to_string(-low) + ")";
        return scale == 1 ? distance : "(" + distance + " / " + std::to_string(scale) + ")";
    }
    [[nodiscard]] std::string valueOfQ(int q) const {
        return sortOfQ == Sort::Colour ? colours.at(q) : std::to_string(q);
    }
    [[nodiscard]] std::string declarations() const {
        return "  PARAMETER P : " + std::to_string(low) + ".." + std::to_string(low + cases * scale - 1) +
               "; Q : " + (sortOfQ == Sort::Colour ? "{red, green, blue}" : "0..2") + ";\n";
    }

    int low;
    int scale;
    Sort sortOfQ;
};

/// It changes only main, and no INIT or INVAR, which could become a rule on variants without the reference
/// knowing.
class Placer : Dice {
public:
    Placer(unsigned seed, Term p, Term q) : Dice(seed + 1), p_(std::move(p)), q_(std::move(q)) {}

    Family placedIn(Family family) {
        for (int feature = baseModel; feature < family.featureCount(); ++feature) {
            for (Line& line : family.linesOf(feature)) place(line);
        }
        for (Feature& feature : family.features) {
            for (Change& change : feature.changes) {
                for (Clause& clause : change.clauses) {
                    for (Line& line : clause.lines) place(line);
                }
            }
        }
        if (percent(50)) addRuleAndImposition(family);
        return family;
    }

private:
    /// The IMPOSE stands in for the other constraints of its kind, and must leave the rule in force.
    void addRuleAndImposition(Family& family) {
        const std::string kind = percent(50) ? "INIT" : "INVAR";
        const Term onQ{"=", Sort::Boolean, {q_, constant(q_.sort, below(cases))}};
        const Term onP{"=", Sort::Boolean, {p_, constant(Sort::Number, below(cases))}};
        const Term feature{.op = "feature", .value = below(family.featureCount())};
        const Term rule{"->", Sort::Boolean, {percent(60) ? onQ : feature, onP}};
        family.linesOf(below(family.featureCount() + 1) - 1).push_back({"main", "RULE", {}, {rule}, kind});
        const Line anything{"main", kind, {}, {constant(Sort::Boolean, 1)}};
        family.features.back().changes.push_back({.clauses = {Clause{.lines = {anything}}}});
    }

    void place(Line& line) {
        const bool suits = isAssignment(line) || isSpecification(line) || line.section == "TRANS" ||
                           kindOf(line) == "FAIRNESS";
        if (line.module != "main" || !suits) return;
        for (Term& term : line.terms) place(term);
    }

    void place(Term& term) {
        for (Term& argument : term.args) place(argument);
        if ((term.op != "const" && term.op != "feature") || percent(50)) return;
        if (term.sort == q_.sort && (term.sort == Sort::Colour || percent(40))) {
            term = q_;
        } else if (term.sort == Sort::Number) {
            term = p_;
        } else if (term.sort == Sort::Boolean) {
            const Term other =
                q_.sort == Sort::Number && percent(60) ? q_ : constant(Sort::Number, below(cases));
            term = {percent(60) ? "<" : "=", Sort::Boolean, {p_, other}};
        }
    }

    Term p_;
    Term q_;
};

/// The condition with TRUE or FALSE for each comparison.
std::string withValues(const std::string& condition, const ParameterValues& values) {
    std::string spaced;
    for (std::size_t i = 0; i < condition.size(); ++i) {
        const bool standsAlone =
            condition[i] == '(' || condition[i] == ')' || (condition[i] == '!' && condition[i + 1] != '=');
        spaced += standsAlone ? std::string{' ', condition[i], ' '} : std::string{condition[i]};
    }
    std::istringstream stream(spaced);
    std::vector<std::string> words(std::istream_iterator<std::string>(stream), {});
    words.emplace_back();
    auto word = words.begin();
    const auto sum = [&] {
        int total = 0;
        do total += values.contains(*word) ? values.at(*word) : std::stoi(*word);
        while (*++word == "+" && ++word != words.end());
        return total;
    };
    std::string text;
    while (!word->empty()) {
        if (*word != "P" && *word != "Q") {
            text += *word++;
            continue;
        }
        const int left = sum();
        const std::string relation = *word++;
        const int right = sum();
        const bool isListed =
            relation.find(left < right ? '<' : (left > right ? '>' : '=')) != std::string::npos;
        text += (relation == "!=" ? left != right : isListed) ? "TRUE" : "FALSE";
    }
    return text;
}

/// Makes each set of the report that for these values, and adds up its counts by its place.
void narrow(Json& part, const std::string& place, const ParameterValues& values, Variants valid,
            std::map<std::string, long>& counts) {
    if (part.is_object() && part.contains("when")) {
        const std::string when = withValues(part.at("when"), values);
        const int count = std::popcount(variantsOf(when) & valid);
        counts.try_emplace(place, -std::stol(part.at("count").get<std::string>())).first->second += count;
        part = {{"when", when}, {"count", std::to_string(count)}};
    } else if (part.is_structured()) {
        for (const auto& [key, inner] : part.items())
            narrow(inner, std::string(place).append("/").append(key), values, valid, counts);
    }
}

/// By `cases * p + q`; empty if the family is not well formed for all.
std::vector<Truth> truthsOf(const Family& family, const Shape& shape, unsigned seed) {
    std::vector<Truth> truths;
    for (int both = 0; both < cases * cases; ++both) {
        const Family plain =
            Placer(seed, constant(Sort::Number, both / cases), constant(shape.sortOfQ, both % cases))
                .placedIn(family);
        if (!isWellFormed(plain)) return {};
        truths.push_back(decide(plain));
    }
    return truths;
}

std::string mismatchOfEachValue(const Json& report, const std::vector<Truth>& truths,
                                const std::vector<Trial>& trials, const Shape& shape, Tally& tally) {
    std::map<std::string, long> excess;
    for (int p = 0; p < cases * shape.scale; ++p) {
        for (int q = 0; q < cases; ++q) {
            const Truth& truth = truths[cases * (p / shape.scale) + q];
            const Trial& trial = trials[cases * (p / shape.scale) + q];
            Json own = report;
            narrow(own, "", {{"P", shape.low + p}, {"Q", q}, {"red", 0}, {"green", 1}, {"blue", 2}},
                   trial.selection.validIn(truth), excess);
            if (std::string fault = mismatchOfVerdicts(own, truth, trial, tally); !fault.empty())
                return fault + " where P = " + std::to_string(shape.low + p) +
                       " and Q = " + shape.valueOfQ(q);
        }
    }
    for (const auto& [place, count] : excess) {
        if (count != 0) return "a count differs from its condition: " + place;
    }
    return {};
}

}  // namespace

std::string printWithParameters(const Family& family, unsigned seed) {
    const Shape shape{Dice(seed)};
    std::string text = print(
        Placer(seed, named(shape.numberOfP(), Sort::Number), named("Q", shape.sortOfQ)).placedIn(family));
    return text.insert(text.find("  CONSTANTS"), shape.declarations());
}

std::string mismatchWithParameters(Workbench& bench, const Family& family, const Trial& trial,
                                   unsigned seed) {
    const Shape shape{Dice(seed)};
    const std::vector<Truth> truths = truthsOf(family, shape, seed);
    std::vector<std::string> flags = trial.selection.flagsOn(bench);
    if (truths.empty() || std::ranges::count(flags, "--variant") > 0) return {};
    std::vector<Trial> trials(truths.size(), trial);
    bool isAnyChecked = false;
    for (int both = 0; both < cases * cases; ++both) {
        Selection& selection = trials[both].selection;
        if ((truths[both].faulty & selection.checkedIn(truths[both])) != 0) {
            selection.projected = 0;
            flags.insert(flags.end(),
                         {"--project", "!(" + shape.numberOfP() + " = " + std::to_string(both / cases) +
                                           " & Q = " + shape.valueOfQ(both % cases) + ")"});
        }
        isAnyChecked = isAnyChecked || selection.checkedIn(truths[both]) != 0;
    }
    if (!isAnyChecked) return {};
    flags.insert(flags.end(), trial.flags.begin(), trial.flags.end());
    flags.emplace_back("--json");
    const Outcome outcome = bench.runProduct(printWithParameters(family, seed), flags);
    if (!hasReport(outcome)) return describeExit(outcome);
    bench.tally.forms.insert(Form::Parameters);
    if (std::ranges::count(truths, truths.front().valid, &Truth::valid) < std::ssize(truths))
        bench.tally.forms.insert(Form::ImposeBesideRuleOnParameters);
    Json report = Json::parse(outcome.output);
    for (Json& spec : report.at("specs")) {
        if (spec.contains("counterexample") && !spec.at("counterexample").is_null())
            spec["counterexample"] = true;
    }
    return mismatchOfEachValue(report, truths, trials, shape, bench.tally);
}

}  // namespace differential
