#include <array>
#include <set>

#include "family.h"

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
    if (term.sort == Sort::Boolean) return term.value != 0 ? "TRUE" : "FALSE";
    return term.sort == Sort::Colour ? colours.at(term.value) : std::to_string(term.value);
}

std::string printOperator(const Term& term) {
    const std::string& op = term.op;
    const bool isBounded = term.high >= 0;
    const std::string range = std::to_string(term.value) + ".." + std::to_string(term.high);
    const std::string interval =
        isBounded ? " [" + std::to_string(term.value) + ", " + std::to_string(term.high) + "]" : "";
    if (op == "EU" || op == "AU")
        return op.substr(0, 1) + " [" + joined(term.args, isBounded ? " BU " + range + " " : " U ") + "]";
    if (term.args.size() == 2) return joined(term.args, " " + op + interval + " ");
    if (isBounded && op.size() == 2)
        return std::string{op[0], 'B', op[1], ' '} + range + " " + print(term.args[0]);
    return op + interval + " " + print(term.args[0]);
}

std::string print(const Term& term) {
    if (term.op == "const") return printConstant(term);
    if (term.op == "name") return term.name;
    if (term.op == "feature") return "f.f" + featureName(term.value);
    if (term.op == "set") return "{" + joined(term.args, ", ") + "}";
    if (term.op == "next" || term.op == "count") return term.op + "(" + joined(term.args, ", ") + ")";
    if (term.op == "+" || term.op == "*") return "((" + printOperator(term) + ") mod 3)";
    if (term.op != "case") return "(" + printOperator(term) + ")";
    return "case " + print(term.args[0]) + " : " + print(term.args[1]) + "; TRUE : " + print(term.args[2]) +
           "; esac";
}

std::string printAssignment(const Line& line) {
    const bool isTimed = line.section == "init" || line.section == "next";
    return (isTimed ? line.section + "(" + line.name + ")" : line.name) + " := " + print(line.terms[0]) + ";";
}

std::string print(const Line& line) {
    static const std::array<std::string, 3> types{"boolean", "0..2", "{red, green, blue}"};
    static const std::set<std::string> assignments{"init", "next", "always"};
    const std::string& section = line.section;
    if (section.ends_with("VAR") && section != "INVAR")
        return section + " " + line.name + " : " + types.at(static_cast<int>(line.sort)) + ";";
    if (section == "instance" || section == "process") {
        return "VAR " + line.name + (section == "process" ? " : process cell(" : " : cell(") +
               print(line.terms[0]) + ");";
    }
    if (section == "DEFINE") return "DEFINE " + printAssignment(line);
    if (assignments.contains(section)) return "ASSIGN " + printAssignment(line);
    if (section == "COMPASSION") return "COMPASSION (" + joined(line.terms, ", ") + ")";
    return (section == "RULE" ? "INVAR" : section) +
           (line.name.empty() ? " " : " NAME " + line.name + " := ") + print(line.terms[0]);
}

std::string print(const std::vector<Line>& lines) {
    std::string text;
    for (const Line& line : lines) text += "  " + print(line) + "\n";
    return text;
}

}  // namespace

std::string print(const Family& family) {
    std::string text = "MODULE cell(p)\n" + print(family.cell) +
                       "MODULE main\n  CONSTANTS red, green, blue;\n" + print(family.main) +
                       print(family.specs);
    for (std::size_t index = 0; index < family.features.size(); ++index) {
        const Feature& feature = family.features[index];
        text += "FEATURE " + featureName(static_cast<int>(index)) + "\nINTRODUCE\n" +
                print(feature.introduced) + "CHANGE\n";
        for (const Change& change : feature.changes) {
            text += change.inCell ? "  MODULE cell " : "  MODULE main ";
            if (!change.condition.empty()) text += "IF " + print(change.condition[0]) + " THEN ";
            text +=
                (change.line.section == "TREAT" ? "TREAT " : "IMPOSE ") + printAssignment(change.line) + "\n";
        }
    }
    return text;
}

}  // namespace differential
