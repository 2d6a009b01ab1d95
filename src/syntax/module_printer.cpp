#include "syntax/module_printer.h"

#include <fmt/core.h>

#include <utility>

#include "syntax/expr_printer.h"

namespace fsmv {
namespace {

bool listsEntries(Section section) {
    return declaresName(section) || section == Section::Assign;
}

class ModulePrinter {
public:
    ModulePrinter(Dialect dialect, Comments comments) : dialect_(dialect), comments_(std::move(comments)) {}

    std::string print(const std::vector<Module>& modules) {
        for (const Module& module : modules) {
            if (!text_.empty()) text_ += '\n';
            appendModule(module);
        }
        if (!comments_.atEnd().empty()) text_ += '\n' + asComment(comments_.atEnd());
        return std::move(text_);
    }

private:
    void appendModule(const Module& module) {
        const auto [above, beside] = comments_.take(module.where);
        text_ += asComment(above) + "MODULE " + module.name;
        for (std::size_t i = 0; i < module.parameterCount(); ++i)
            text_ += (i == 0 ? "(" : ", ") + toString(module.parameters->at(i));
        text_ += (module.parameterCount() > 0 ? ")" : "") + asCommentBeside(beside) + '\n';
        const Item* previous = nullptr;
        for (const Item& item : module.items) appendItem(item, std::exchange(previous, &item));
    }

    void appendItem(const Item& item, const Item* previous) {
        const bool startsSection = previous == nullptr || previous->section != item.section;
        const bool isEntry = listsEntries(item.section);
        if (previous != nullptr && (startsSection || (!isEntry && !item.comment.empty()))) text_ += '\n';
        if (isEntry && startsSection) text_.append(keywordOf(item.section)).append("\n");
        const auto [above, beside] = comments_.take(item.where);
        if (item.isFromPsl && item.section != Section::PslSpec) text_ += asComment("In PSL: " + item.shownAs);
        text_ += asComment(above + item.comment, isEntry ? "  " : "");
        const std::string line = (isEntry ? entry(item) : statement(item)) + asCommentBeside(beside) + '\n';
        text_ += isAnyOf(item.section, Section::CtlStarSpec, Section::PslSpec) && dialect_ == Dialect::NuSmv
                     ? asComment(line)
                     : line;
    }

    std::string entry(const Item& item) {
        std::string text = "  " + toString(item.name) + (declaresVariable(item.section) ? " : " : " := ");
        appendLaidOut(text, item.value, 2, &comments_);
        return text + ';';
    }

    std::string statement(const Item& item) {
        std::string text = std::string(keywordOf(item.section)) + ' ';
        if (isAnyOf(item.section, Section::Isa, Section::Constants))
            return text + toString(item.name) + (item.section == Section::Isa ? "" : ";");
        if (item.section == Section::Compassion)
            return text + fmt::format("({}, {})", toString(item.value), toString(item.extra));
        if (item.name) text += fmt::format("NAME {} := ", toString(item.name));
        if (item.section == Section::PslSpec) return text + item.shownAs + ';';
        appendLaidOut(text, item.value, 0, &comments_);
        return item.extra ? text + " IN " + toString(item.extra) : text;
    }

    Dialect dialect_;
    Comments comments_;
    std::string text_;
};

}  // namespace

std::string printModules(const std::vector<Module>& modules, Dialect dialect, Comments comments) {
    return ModulePrinter(dialect, std::move(comments)).print(modules);
}

}  // namespace fsmv
