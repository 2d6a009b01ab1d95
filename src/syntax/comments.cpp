#include "syntax/comments.h"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/cases.h"
#include "syntax/encoding.h"
#include "syntax/file_kinds.h"

namespace fsmv {
namespace {

struct Comment {
    std::size_t offset;
    std::size_t end;
    std::string_view text;
};

bool isNameLetter(char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 ||
           std::string_view("_$#-").find(letter) != std::string_view::npos;
}

std::string_view trimmedRight(std::string_view text) {
    return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

/// A name may have two dashes in it.
std::vector<Comment> commentsIn(std::string_view text) {
    std::vector<Comment> comments;
    const auto takeUntil = [&](std::size_t start, std::string_view open, std::string_view close) {
        const std::size_t end = std::min(text.find(close, start + open.size()), text.size());
        std::string_view inner = trimmedRight(text.substr(start + open.size(), end - start - open.size()));
        if (inner.starts_with(' ')) inner.remove_prefix(1);
        comments.push_back({start, std::min(end + close.size(), text.size()), inner});
        return comments.back().end;
    };
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with("/--")) {
            at = takeUntil(at, "/--", "--/");
        } else if (rest.starts_with("--")) {
            at = takeUntil(at, "--", "\n");
        } else if (rest.starts_with('"')) {
            at = std::min(text.find_first_of("\"\n", at + 1), text.size()) + 1;
        } else if (std::isalpha(static_cast<unsigned char>(rest.front())) != 0 || rest.starts_with('_')) {
            at += std::ranges::find_if_not(rest, isNameLetter) - rest.begin();
        } else {
            ++at;
        }
    }
    return comments;
}

/// Whether a comment after `code`, on its line, speaks of what came before.
bool endsSomething(std::string_view code) {
    const std::string_view lastWord = code.substr(code.find_last_of(" \t") + 1);
    return !code.empty() && !code.ends_with(':') && !code.ends_with(":=") && !sectionSpelt(lastWord) &&
           lastWord != "case" && lastWord != "THEN";
}

void addAnchors(Expr expr, ExprSet& seen, std::vector<Location>& anchors) {
    if (expr.size() == 0 || (expr.is(Op::Case) && !seen.insert(expr).second)) return;
    for (const Expr operand : expr) addAnchors(operand, seen, anchors);
    if (!expr.is(Op::Case)) return;
    for (const CaseBranch& branch : branchesOf(expr)) anchors.push_back(branch.value->where);
}

}  // namespace

Comments::Comments(const std::vector<Module>& modules) {
    std::vector<Location> anchors;
    ExprSet seen;
    for (const Module& module : modules) {
        anchors.push_back(module.where);
        for (const Item& item : module.items) {
            anchors.push_back(item.where);
            if (item.value) addAnchors(item.value, seen, anchors);
        }
    }
    std::erase(anchors, Location::Nowhere);
    std::ranges::sort(anchors);
    for (auto first = anchors.begin(); first != anchors.end();) {
        const Source& source = *positionOf(*first).source;
        const auto last = std::upper_bound(first + 1, anchors.end(), source.at(source.text.size()));
        if (source.isFile() && !isTransitionSystem(kindOf(source))) read(source, {first, last});
        first = last;
    }
}

void Comments::read(const Source& source, const std::vector<Location>& anchors) {
    const std::string_view text = source.text;
    std::size_t lastEnd = 0;
    for (const Comment& comment : commentsIn(text)) {
        const std::size_t lineStart = std::max(text.substr(0, comment.offset).rfind('\n') + 1, lastEnd);
        const auto next = std::ranges::upper_bound(anchors, source.at(comment.offset));
        const bool isBeside = next != anchors.begin() &&
                              endsSomething(trimmedRight(text.substr(lineStart, comment.offset - lineStart)));
        if (isBeside) {
            std::string& beside = remarks_[*std::prev(next)].beside;
            beside.append(beside.empty() ? "" : " ").append(comment.text);
        } else {
            std::string& above = next == anchors.end() ? atEnd_ : remarks_[*next].above;
            if (!above.empty() && lineStart > lastEnd) above += '\n';
            above.append(comment.text).append("\n");
        }
        lastEnd = comment.end;
    }
}

Comments::Remarks Comments::take(Location where) {
    auto entry = remarks_.extract(where);
    return entry ? std::move(entry.mapped()) : Remarks{};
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

std::string asCommentBeside(std::string_view text) {
    return text.empty() ? "" : "  -- " + onOneLine(text);
}

}  // namespace fsmv
