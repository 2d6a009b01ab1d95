#include "syntax/module_printer.h"

#include <fmt/core.h>

#include "syntax/encoding.h"
#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

bool listsEntries(Section section) {
    return declaresName(section) || section == Section::Assign;
}

void appendEntry(std::string& text, const Item& item) {
    text += asComment(item.comment, "  ") + "  " + toString(item.name);
    text += declaresVariable(item.section) ? " : " : " := ";
    appendLaidOut(text, item.value, 2);
    text += ";\n";
}

void appendStatement(std::string& text, const Item& item) {
    text.append(keywordOf(item.section)).append(" ");
    if (item.section == Section::Isa || item.section == Section::Constants) {
        text += toString(item.name) + (item.section == Section::Isa ? "\n" : ";\n");
    } else if (item.section == Section::Compassion) {
        text += fmt::format("({}, {})\n", toString(item.value), toString(item.extra));
    } else {
        if (item.name) text += fmt::format("NAME {} := ", toString(item.name));
        appendLaidOut(text, item.value, 0);
        if (item.extra) text += " IN " + toString(item.extra);
        text += item.section == Section::PslSpec ? ";\n" : "\n";
    }
}

void appendModule(std::string& text, const Module& module, Dialect dialect) {
    text += "MODULE " + module.name;
    for (std::size_t i = 0; i < module.parameterCount(); ++i) {
        text += (i == 0 ? "(" : ", ") + toString(module.parameters->at(i));
    }
    text += module.parameterCount() > 0 ? ")\n" : "\n";
    const Item* previous = nullptr;
    for (const Item& item : module.items) {
        const bool startsSection = previous == nullptr || previous->section != item.section;
        if (previous != nullptr &&
            (startsSection || (!listsEntries(item.section) && !item.comment.empty()))) {
            text += '\n';
        }
        previous = &item;
        if (listsEntries(item.section)) {
            if (startsSection) text.append(keywordOf(item.section)).append("\n");
            appendEntry(text, item);
            continue;
        }
        std::string statement;
        appendStatement(statement, item);
        text += asComment(item.comment);
        text += item.section == Section::CtlStarSpec && dialect == Dialect::NuSmv ? asComment(statement)
                                                                                  : statement;
    }
}

}  // namespace

std::string printModules(const std::vector<Module>& modules, Dialect dialect) {
    std::string text;
    for (const Module& module : modules) {
        if (!text.empty()) text += '\n';
        appendModule(text, module, dialect);
    }
    return text;
}

std::string asComment(std::string_view text, std::string_view indent) {
    std::string comment;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        comment += fmt::format("{}--{}{}\n", indent, line.empty() ? "" : " ", onOneLine(line));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
    }
    return comment;
}

}  // namespace fsmv
