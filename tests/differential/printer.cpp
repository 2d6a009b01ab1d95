#include "printer.h"

#include <array>
#include <map>

namespace differential {
namespace {

std::string print(const Term& term);

std::string joined(const std::vector<Term>& terms, const std::string& separator) {
    std::string text;
    for (const Term& term : terms) text += (text.empty() ? "" : separator) + print(term);
    return text;
}

std::string printConstant(const Term& term) {
    static const std::array<std::string, 3> colours{"red", "green", "blue"};
    static const std::array<std::string, 4> bits{"00", "01", "10", "11"};
    if (term.sort == Sort::Boolean) return term.value != 0 ? "TRUE" : "FALSE";
    if (isWord(term.sort)) return (term.sort == Sort::Signed ? "0sb2_" : "0ub2_") + bits.at(term.value);
    return term.sort == Sort::Colour ? colours.at(term.value) : std::to_string(term.value);
}

std::string printParity(const Term& term) {
    const Sort sort = term.args[0].sort;
    const std::string operand = print(term.args[0]);
    if (sort == Sort::Signed) return operand + " & 0sb2_01";
    if (sort == Sort::Unsigned)
        return term.value == 0 ? operand + "[0:0]"
                               : "(" + operand + " & 0ub2_01) + " + print(constant(sort, term.value));
    return (sort == Sort::Boolean ? "toint(" + operand + ")" : operand + " mod 2") +
           (term.value == 0 ? "" : " + " + std::to_string(term.value));
}

std::string printCast(const Term& term) {
    const std::string operand = "(" + print(term.args[0]) + ")";
    if (term.sort == Sort::Number) return "(toint" + operand + " mod 3)";
    return (term.sort == Sort::Signed ? "signed" : "unsigned") + operand;
}

std::string printOperator(const Term& term) {
    const std::string& op = term.op;
    const bool isBounded = term.high >= 0;
    const auto bound = [](int value) { return value == boundByParameter ? "DUE" : std::to_string(value); };
    const std::string range = bound(term.value) + ".." + bound(term.high);
    const std::string interval = isBounded ? " [" + bound(term.value) + ", " + bound(term.high) + "]" : "";
    if (op == "EU" || op == "AU")
        return op.substr(0, 1) + " [" + joined(term.args, isBounded ? " BU " + range + " " : " U ") + "]";
    if (term.args.size() == 2) return joined(term.args, " " + op + interval + " ");
    if (isBounded && op.size() == 2)
        return std::string{op[0], 'B', op[1], ' '} + range + " " + print(term.args[0]);
    return op + interval + " " + print(term.args[0]);
}

/// Each `%` stands for the next operand.
std::string filled(const std::string& pattern, const std::vector<Term>& operands) {
    std::string text;
    auto operand = operands.begin();
    for (const char letter : pattern) text += letter == '%' ? print(*operand++) : std::string{letter};
    return text;
}

std::string print(const Term& term) {
    static const std::map<std::string, std::string> patterns{
        {"element", "%[%]"},      {"array", "[%, %]"},
        {"set", "{%, %}"},        {"next", "next(%)"},
        {"count", "count(%, %)"}, {"negate", "(- %)"},
        {"<<", "(% << 1)"},       {">>", "(% >> 1)"},
        {"successor", "(% + 1)"}, {"partial", "case % : %; esac"},
        {"MIN", "MIN [%, %]"},    {"MAX", "MAX [%, %]"},
        {"quotient", "(2 / %)"},  {"case", "case % : %; TRUE : %; esac"}};
    if (term.op == "const") return printConstant(term);
    if (term.op == "name") return term.name;
    if (term.op == "feature") return "f.f" + featureName(term.value);
    if (term.op == "parity") return printParity(term);
    if (term.op == "cast") return printCast(term);
    if (patterns.contains(term.op)) return filled(patterns.at(term.op), term.args);
    const bool wraps = term.sort == Sort::Number && (term.op == "+" || term.op == "*");
    return wraps ? "((" + printOperator(term) + ") mod 3)" : "(" + printOperator(term) + ")";
}

std::string printBinding(const Line& line, const std::string& sign) {
    const bool isTimed = line.section == "init" || line.section == "next";
    const std::string target = print(line.subject);
    return (isTimed ? line.section + "(" + target + ")" : target) + sign + print(line.terms[0]);
}

std::string printAssignment(const Line& line) {
    return printBinding(line, " := ") + ";";
}

std::string printValues(Sort sort, ValueSet values) {
    if (sort == Sort::Boolean) return "boolean";
    if (isWord(sort)) return sort == Sort::Signed ? "signed word[2]" : "unsigned word[2]";
    const std::vector<Term> members = constantsIn(values, sort);
    if (sort == Sort::Colour) return "{" + joined(members, ", ") + "}";
    return print(members.front()) + ".." + print(members.back());
}

std::string printType(const Line& line, int lowerBound) {
    const std::string bounds =
        std::to_string(lowerBound) + ".." + std::to_string(lowerBound + arrayLength - 1);
    return (line.subject.isArray ? "array " + bounds + " of " : "") +
           printValues(line.subject.sort, line.values);
}

std::string print(const Line& line, int lowerBound) {
    const std::string& section = line.section;
    const std::string& name = line.subject.name;
    if (isVariable(line)) return section + " " + name + " : " + printType(line, lowerBound) + ";";
    if (isInstance(line)) {
        return "VAR " + name + (section == "process" ? " : process " : " : ") + line.type + "(" +
               joined(line.terms, ", ") + ");";
    }
    if (section == "DEFINE") return "DEFINE " + printAssignment(line);
    if (isAssignment(line)) return "ASSIGN " + printAssignment(line);
    if (section == "COMPASSION") return "COMPASSION (" + joined(line.terms, ", ") + ")";
    if (section == "RULE") return (line.type.empty() ? "INVAR" : line.type) + " " + print(line.terms[0]);
    if (isSpecification(line) && !line.type.empty()) return "PSLSPEC NAME " + name + " := " + line.type + ";";
    return section + (name.empty() ? " " : " NAME " + name + " := ") + print(line.terms[0]);
}

/// By module, and `main` last.
std::string print(const std::vector<Line>& lines, int lowerBound) {
    std::map<std::string, std::string> parameters;
    std::map<std::string, std::string> bodies;
    for (const Line& line : lines) {
        std::string& body = bodies[line.module];
        if (line.section != "MODULE")
            body += "  " + print(line, lowerBound) + "\n";
        else if (!line.terms.empty())
            parameters[line.module] = "(" + joined(line.terms, ", ") + ")";
    }
    std::string submodules;
    std::string main;
    for (const auto& [module, body] : bodies)
        (module == "main" ? main : submodules)
            .append("MODULE " + module + parameters[module] + "\n")
            .append(body);
    return submodules + main;
}

std::string printTreat(const Clause& clause) {
    const Spelling& spelling = clause.spelling;
    std::string text = "TREAT ";
    for (const Line& line : clause.lines) {
        if (&line != clause.lines.data()) text += spelling.hasCommas ? ", " : "; ";
        text += printBinding(line, spelling.hasPlainEquals ? " = " : " := ");
    }
    if (spelling.hasLastSemicolon) text += ";";
    if (!clause.place.empty()) text += " IN " + clause.place;
    return text;
}

std::string printExtend(const Clause& clause, int lowerBound) {
    const Line& line = clause.lines[0];
    const std::string type = clause.spelling.hasArrayType ? printType(line, lowerBound)
                                                          : printValues(line.subject.sort, line.values);
    return "EXTEND " + line.subject.name + " : " + type + ";";
}

std::string print(const Clause& clause, int lowerBound) {
    if (clause.section() == "EXTEND") return printExtend(clause, lowerBound);
    if (clause.section() == "TREAT") return printTreat(clause);
    if (isConstraintKind(clause.section()))
        return "IMPOSE " + clause.section() + " " + print(clause.lines[0].terms[0]) +
               (clause.spelling.hasLastSemicolon ? ";" : "");
    std::string text = "IMPOSE";
    for (const Line& line : clause.lines) text += " " + printAssignment(line);
    return text;
}

std::string print(const Change& change, int lowerBound) {
    std::string text = "MODULE " + change.module() + " ";
    if (!change.condition.empty()) text += "IF " + print(change.condition[0]) + " THEN ";
    text += print(change.clauses[0], lowerBound);
    if (change.clauses.size() > 1) text += " ELSE " + print(change.clauses[1], lowerBound);
    return text;
}

std::string printModules(const Family& family) {
    return print(family.base, family.lowerBound) + "  CONSTANTS red, green, blue;\n";
}

}  // namespace

std::string print(const Family& family) {
    std::string text = printModules(family);
    for (int index = 0; index < family.featureCount(); ++index) {
        const Feature& feature = family.features[index];
        text += "FEATURE " + featureName(index) + "\n";
        if (!feature.introduced.empty()) text += "INTRODUCE\n" + print(feature.introduced, family.lowerBound);
        if (!feature.changes.empty()) text += "CHANGE\n";
        for (const Change& change : feature.changes) text += "  " + print(change, family.lowerBound) + "\n";
    }
    return text;
}

std::string printBase(const Family& family, Features on) {
    std::string text = printModules(family);
    for (int index = 0; index < family.featureCount(); ++index) {
        const std::string feature = print({.op = "feature", .value = index});
        const std::string value = (on & only(index)) != 0 ? "TRUE" : "FALSE";
        for (std::size_t at = 0; (at = text.find(feature, at)) != std::string::npos;)
            text.replace(at, feature.size(), value);
    }
    return text;
}

}  // namespace differential
