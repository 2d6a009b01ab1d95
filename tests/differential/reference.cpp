#include "reference.h"

#include <algorithm>
#include <bit>
#include <set>

#include "delays.h"
#include "fair_graph.h"
#include "variant.h"

namespace differential {
namespace {

using States = std::vector<bool>;

bool isTemporal(const Term& term) {
    return (term.op.front() >= 'A' && term.op.front() <= 'Z') || std::ranges::any_of(term.args, isTemporal);
}

bool readsStep(const Term& term) {
    return uses(term, "next") || uses(term, "input");
}

Term make(const std::string& op, std::vector<Term> args) {
    return {op, Sort::Boolean, std::move(args)};
}

Term negated(const Term& term) {
    return make("!", {term});
}

/// With only `E`, `X`, `U`, `Y`, `S` and connectives.
Term basic(Term term) {
    static const std::map<std::string, std::string> duals{{"A", "E"}, {"G", "F"}, {"V", "U"},
                                                          {"Z", "Y"}, {"H", "O"}, {"T", "S"}};
    const std::string op = term.op;
    if (!isTemporal(term)) return term;
    if (op.size() == 2 && (op[0] == 'A' || op[0] == 'E')) {
        term.op = op.substr(1);
        return basic(make(op.substr(0, 1), {term}));
    }
    if (duals.contains(op)) {
        term.op = duals.at(op);
        for (Term& argument : term.args) argument = negated(argument);
        return negated(basic(term));
    }
    if (op == "F" || op == "O") {
        term.op = op == "F" ? "U" : "S";
        term.args.insert(term.args.begin(), {.op = "const", .value = 1});
    }
    if (term.high >= 0) {
        if (term.high == 0) return basic(term.args[1]);
        Term rest = term;
        rest.value = std::max(term.value - 1, 0);
        --rest.high;
        const Term later = make("&", {term.args[0], make(term.op == "U" ? "X" : "Y", {rest})});
        return basic(term.value == 0 ? make("|", {term.args[1], later}) : later);
    }
    for (Term& argument : term.args) argument = basic(argument);
    return term;
}

/// Searches the product of a variant with one guessed bit for each temporal operator. A future operator's bit
/// is a claim about this position, and a past operator's bit is a memory of the one before.
class PathSearch {
public:
    PathSearch(const Variant& variant, bool respectsCompassion)
        : variant_(variant), respectsCompassion_(respectsCompassion) {}

    States statesWithPath(const Term& path) {
        add(path);
        const unsigned guesses = 1U << bitCount_;
        std::vector<Arc> arcs;
        std::vector<Arc> starts;
        for (const Edge& edge : variant_.edges) {
            const Arc fairness = fairnessOf(edge);
            readAtoms(edge);
            for (unsigned known = 0; known < guesses; ++known) {
                Arc arc = evaluate(known, fairness);
                const bool isStart = (arc.from & pastBits_) == 0 && nodes_.back().value;
                arc.from += edge.from << bitCount_;
                arc.to += edge.to << bitCount_;
                arcs.push_back(arc);
                if (isStart) starts.push_back(arc);
            }
        }
        const std::vector<bool> fair =
            nodesWithFairPath(static_cast<int>(variant_.states.size() * guesses), arcs);
        States found(variant_.states.size());
        for (const Arc& start : starts) {
            if (fair[start.to]) found[start.from >> bitCount_] = true;
        }
        return found;
    }

private:
    struct Node {
        char op;
        int first = 0;
        int last = 0;
        int bit = 0;
        Evaluation atom{};
        States states{};
        bool value = false;
    };

    int add(const Term& term) {
        Node node{term.op.front()};
        if (!isTemporal(term)) {
            node = {.op = 'a', .atom = compile(term)};
        } else if (term.op == "E") {
            node.states = PathSearch(variant_, respectsCompassion_).statesWithPath(term.args[0]);
        } else {
            node.last = node.first = add(term.args[0]);
            if (term.args.size() > 1) node.last = add(term.args[1]);
            if (node.op >= 'A' && node.op <= 'Z') node.bit = 1 << bitCount_++;
            if (node.op == 'Y' || node.op == 'S') pastBits_ |= node.bit;
        }
        nodes_.push_back(node);
        return static_cast<int>(nodes_.size()) - 1;
    }

    void readAtoms(const Edge& edge) {
        for (Node& node : nodes_) {
            if (node.op == 'a') node.value = node.atom(variant_.momentOf(edge)) == maskOfTrue;
            if (node.op == 'E') node.value = node.states[edge.from];
        }
    }

    [[nodiscard]] Arc fairnessOf(const Edge& edge) const {
        Arc arc{};
        unsigned bit = 1U << bitCount_;
        const auto note = [&](bool premise, const Evaluation& response) {
            arc.premises |= premise ? bit : 0;
            arc.responses |= response(variant_.momentOf(edge)) == maskOfTrue ? bit : 0;
            bit <<= 1;
        };
        for (const Evaluation& condition : variant_.justice) note(true, condition);
        for (const auto& [premise, response] : variant_.compassion)
            note(respectsCompassion_ && premise(variant_.momentOf(edge)) == maskOfTrue, response);
        return arc;
    }

    /// `known` has the future bits of the next position and the past bits of this one. They decide the rest.
    Arc evaluate(unsigned known, Arc arc) {
        arc.from = static_cast<int>(known) & pastBits_;
        arc.to = static_cast<int>(known) & ~pastBits_;
        for (Node& node : nodes_) {
            const bool p = nodes_[node.first].value;
            const bool q = nodes_[node.last].value;
            const bool neighbour = (known & node.bit) != 0;
            switch (node.op) {
                case '!': node.value = !p; break;
                case '&': node.value = p && q; break;
                case '|': node.value = p || q; break;
                case '-': node.value = !p || q; break;
                case '<': node.value = p == q; break;
                case 'X':
                case 'Y': node.value = neighbour; break;
                case 'U':
                case 'S': node.value = q || (p && neighbour); break;
                default: break;
            }
            const bool carried = node.op == 'X' || node.op == 'Y' ? p : node.value;
            if (carried) ((node.bit & pastBits_) != 0 ? arc.to : arc.from) |= node.bit;
            if (node.op == 'U') arc.premises |= node.bit;
            if (node.op == 'U' && (q || !node.value)) arc.responses |= node.bit;
        }
        return arc;
    }

    const Variant& variant_;
    bool respectsCompassion_;
    std::vector<Node> nodes_;
    int bitCount_ = 0;
    int pastBits_ = 0;
};

bool startsPath(const Variant& variant, const Term& path, bool respectsCompassion) {
    const States found = PathSearch(variant, respectsCompassion).statesWithPath(basic(path));
    return std::any_of(found.begin(), found.begin() + static_cast<int>(variant.initialCount),
                       [](bool has) { return has; });
}

bool violates(const Variant& variant, const Specification& spec) {
    if (spec.section != "INVARSPEC")
        return startsPath(variant, negated(spec.formula), spec.section != "CTLSPEC");
    const Evaluation condition = compile(spec.formula);
    if (readsStep(spec.formula))
        return std::ranges::any_of(
            variant.edges, [&](const Edge& edge) { return condition(variant.momentOf(edge)) != maskOfTrue; });
    return std::ranges::any_of(variant.states,
                               [&](const Values& state) { return condition({&state}) != maskOfTrue; });
}

/// For a basic formula of CTL. An atom is true or false also where no fair path starts.
States statesSatisfying(const Variant& variant, const Term& formula) {
    if (formula.op == "E")
        return PathSearch(variant, /*respectsCompassion=*/false).statesWithPath(formula.args[0]);
    States states(variant.states.size());
    const Evaluation atom = isTemporal(formula) ? Evaluation{} : compile(formula);
    const States first = atom ? states : statesSatisfying(variant, formula.args.front());
    const States last = atom ? states : statesSatisfying(variant, formula.args.back());
    for (std::size_t i = 0; i < states.size(); ++i) {
        const std::map<std::string, bool> connectives{{"!", !first[i]},
                                                      {"&", first[i] && last[i]},
                                                      {"|", first[i] || last[i]},
                                                      {"->", !first[i] || last[i]},
                                                      {"<->", first[i] == last[i]}};
        states[i] = atom ? atom({&variant.states[i]}) == maskOfTrue : connectives.at(formula.op);
    }
    return states;
}

void judge(const FlatModel& model, Variants self, Truth& truth) {
    const Variant variant(model);
    const Term anyPath = constant(Sort::Boolean, 1);
    const bool hasInitialState = variant.initialCount != 0;
    const bool hasJustPath = startsPath(variant, anyPath, /*respectsCompassion=*/false);
    const bool hasFairPath =
        variant.compassion.empty() ? hasJustPath : startsPath(variant, anyPath, /*respectsCompassion=*/true);
    for (const Specification& spec : model.specs) {
        Verdicts& verdicts = truth.specs.at(spec.name);
        const bool hasPath = spec.section == "CTLSPEC" ? hasJustPath : hasFairPath;
        if (!spec.applies)
            verdicts.notApplicable |= self;
        else if (spec.section == "COMPUTE")
            verdicts.values[std::countr_zero(self)] =
                delayIn(variant, spec.formula.op,
                        {statesSatisfying(variant, basic(spec.formula.args[0])),
                         statesSatisfying(variant, basic(spec.formula.args[1])),
                         statesSatisfying(variant, make("E", {anyPath}))});
        else if (violates(variant, spec))
            verdicts.violating |= self;
        else if (spec.section == "INVARSPEC" ? !hasInitialState : !hasPath)
            verdicts.vacuous |= self;
    }
    std::set<int> moving;
    for (const Edge& edge : variant.edges) moving.insert(edge.from);
    if (moving.size() < variant.states.size()) truth.withDeadEnd |= self;
    if (!hasFairPath) (hasInitialState ? truth.withoutFairPath : truth.withoutInitialState) |= self;
}

/// Notes whether it is the variant's own values that decide if it has a fault.
void noteRoleOfValues(FlatModel model, const Domains& widest, Forms& forms) {
    if (model.domains == widest) return;
    const bool isFaulty = hasFault(model);
    model.domains = widest;
    if (hasFault(model) != isFaulty)
        forms.insert(isFaulty ? Form::FaultForWantOfExtension : Form::NoFaultWithoutExtension);
}

}  // namespace

Truth decide(const Family& family) {
    const Hierarchy hierarchy(family);
    const Domains widest = flatten(hierarchy, ~Features{0}).domains;
    Truth truth;
    for (Features on = 0; on < only(family.featureCount()); ++on) {
        const FlatModel model = flatten(hierarchy, on);
        const Variants self = justVariant(on);
        for (const Specification& spec : model.specs) truth.specs[spec.name].section = spec.section;
        if (isValid(model)) truth.valid |= self;
        if (hasFault(model)) truth.faulty |= self;
        if ((truth.valid & self) != 0) noteRoleOfValues(model, widest, truth.forms);
        if ((truth.valid & ~truth.faulty & self) == 0) continue;
        judge(model, self, truth);
        truth.forms.insert(model.forms.begin(), model.forms.end());
    }
    return truth;
}

}  // namespace differential
