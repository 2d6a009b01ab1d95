#include "cli/editor/navigation.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "syntax/encoding.h"
#include "syntax/module.h"

namespace fsmv::editor {
namespace {

/// The names from the start of the path that ends at the token `last`, without indices.
std::vector<std::string_view> pathEndingAt(const TextItem& item, std::size_t last) {
    std::vector<std::string_view> path;
    int openBrackets = 0;
    for (std::size_t i = last + 1; i-- > 0;) {
        const std::string_view token = item.tokens[i];
        openBrackets += static_cast<int>(token == "]") - static_cast<int>(token == "[");
        if (openBrackets > 0 || token == "[") continue;
        path.insert(path.begin(), token);
        if (i == 0 || item.tokens[--i] != ".") break;
    }
    return path;
}

/// The last token of each name that a clause changes.
std::vector<std::size_t> targetsOf(const TextItem& clause) {
    std::vector<std::size_t> targets;
    int depth = 0;
    bool isInTarget = !sectionSpelt(clause.tokens.front());
    for (std::size_t i = 1; i < clause.tokens.size(); ++i) {
        const std::string_view token = clause.tokens[i];
        depth +=
            static_cast<int>(isAnyOf(token, "(", "[", "{")) - static_cast<int>(isAnyOf(token, ")", "]", "}"));
        if (depth != 0) continue;
        if (isInTarget && isAnyOf(token, ":=", "=", ":")) {
            targets.push_back(clause.tokens[i - 1] == ")" && i > 1 ? i - 2 : i - 1);
            isInTarget = false;
        }
        isInTarget = isInTarget || token == ",";
    }
    return targets;
}

std::string textOf(const TextItem& item) {
    constexpr std::size_t longestShown = 600;
    const std::string_view text = spanning(item.tokens.front(), item.tokens.back());
    return text.size() > longestShown ? excerptOf(text, longestShown) + " ..." : std::string(text);
}

}  // namespace

void Navigator::add(std::string uri, std::string text) {
    File& file = files_.emplace_back(File{std::move(uri), std::move(text)});
    file.items = itemsIn(file.text);
    bool isRequired = false;
    for (const TextItem& item : file.items) {
        if (item.isHeading() && item.keyword != "MODULE") isRequired = item.keyword == "REQUIRE";
        if (!isRequired) addSymbols(item, file);
    }
}

void Navigator::addSymbols(const TextItem& item, const File& file) {
    const auto declare = [&](Sort sort, std::string_view name) {
        if (!isWordToken(name)) return;
        byName_.emplace(name, symbols_.size());
        symbols_.push_back({sort, name, &item, &file});
    };
    const std::optional<Section> section = sectionSpelt(item.keyword);
    if (section && isSpecification(*section))
        declare(Sort::Specification, item.title().empty() ? item.keyword : item.title());
    if (item.keyword == "FEATURE") declare(Sort::Feature, item.title());
    if (item.keyword == "MODULE" && (item.feature.empty() || find(item.title(), {Sort::Module}) == nullptr)) {
        declare(Sort::Module, item.title());
        for (std::size_t i = 2; i < item.tokens.size(); ++i) declare(Sort::Parameter, item.tokens[i]);
    }
    const bool isDefinition = item.keyword.ends_with("DEFINE");
    if (item.declares()) declare(isDefinition ? Sort::Definition : Sort::Variable, item.tokens.front());
    if ((!item.declares() || isDefinition) && item.keyword != "EXTEND" && item.keyword != "CONSTANTS") return;
    bool isListing = item.keyword == "CONSTANTS";
    for (const std::string_view token : std::span(item.tokens).subspan(1)) {
        if (isListing) declare(Sort::Constant, token);
        isListing = token == "{" || (isListing && token != "}");
    }
}

std::string_view Navigator::select(const std::string& uri) {
    selected_ = &*std::ranges::find(files_, uri, &File::uri);
    return selected_->text;
}

const Navigator::Symbol* Navigator::find(std::string_view name, std::initializer_list<Sort> sorts,
                                         std::string_view module) const {
    for (auto [entry, end] = byName_.equal_range(name); entry != end; ++entry) {
        const Symbol& symbol = symbols_[entry->second];
        if (std::ranges::count(sorts, symbol.sort) > 0 && (module.empty() || symbol.item->module == module))
            return &symbol;
    }
    return nullptr;
}

std::string_view Navigator::moduleOf(const Symbol* symbol) const {
    if (symbol == nullptr || symbol->sort != Sort::Variable) return {};
    const std::vector<std::string_view>& tokens = symbol->item->tokens;
    const auto type = std::find_if(tokens.begin() + 1, tokens.end(), [](std::string_view token) {
        return isWordToken(token) && token != "process";
    });
    return type != tokens.end() && find(*type, {Sort::Module}) != nullptr ? *type : "";
}

const Navigator::Symbol* Navigator::resolve(const Path& path, std::string_view module) const {
    if (path.size() == 2 && path[0] == "f" && path[1].starts_with('f')) {
        if (const Symbol* feature = find(path[1].substr(1), {Sort::Feature})) return feature;
    }
    const Symbol* symbol = nullptr;
    // Behind a module's parameter, the first module with such a name has to do.
    for (const std::string_view name : path) {
        if (name == "self") continue;
        symbol = find(name, {Sort::Variable, Sort::Definition, Sort::Parameter}, module);
        module = moduleOf(symbol);
    }
    return symbol != nullptr || path.size() != 1
               ? symbol
               : find(path[0], {Sort::Constant, Sort::Module, Sort::Feature, Sort::Specification});
}

std::pair<const TextItem*, std::size_t> Navigator::tokenAt(std::size_t offset) const {
    const char* place = selected_->text.data() + offset;
    for (auto item = selected_->items.rbegin(); item != selected_->items.rend(); ++item) {
        for (std::size_t i = item->tokens.size(); i-- > 0;) {
            if (item->tokens[i].data() <= place) return {&*item, i};
        }
    }
    return {};
}

const Navigator::Symbol* Navigator::symbolAt(std::size_t cursor) const {
    for (const std::size_t offset : {cursor, cursor == 0 ? 0 : cursor - 1}) {
        const auto [item, index] = tokenAt(offset);
        if (item == nullptr) continue;
        const std::string_view token = item->tokens[index];
        if (!isWordToken(token) || token == item->keyword ||
            token.data() + token.size() <= selected_->text.data() + offset)
            continue;
        const bool isType = item->declares() && index > 0 && isAnyOf(item->tokens[index - 1], ":", "process");
        if (const Symbol* module =
                isType || item->keyword == "MODULE" ? find(token, {Sort::Module}) : nullptr)
            return module;
        return resolve(pathEndingAt(*item, index), item->module);
    }
    return nullptr;
}

Json Navigator::definition(std::size_t cursor) const {
    const Symbol* symbol = symbolAt(cursor);
    if (symbol == nullptr) return nullptr;
    return {{"uri", symbol->file->uri}, {"range", rangeOf(symbol->name, symbol->file->text)}};
}

std::string Navigator::changesOf(const Symbol& symbol) const {
    std::vector<std::string> clauses;
    for (const File& file : files_) {
        for (const TextItem& item : file.items) {
            if (!isAnyOf(item.keyword, "IMPOSE", "TREAT", "EXTEND")) continue;
            const auto isSymbol = [&](std::size_t target) {
                return resolve(pathEndingAt(item, target), item.module) == &symbol;
            };
            const std::string clause = fmt::format("{} ({})", item.feature, item.keyword);
            if (std::ranges::any_of(targetsOf(item), isSymbol) &&
                (clauses.empty() || clauses.back() != clause))
                clauses.push_back(clause);
        }
    }
    return clauses.empty() ? "No feature changes it."
                           : fmt::format("Changed, in this order, by {}.", fmt::join(clauses, ", "));
}

Json Navigator::hover(std::size_t cursor) const {
    const Symbol* symbol = symbolAt(cursor);
    if (symbol == nullptr) return nullptr;
    const TextItem& item = *symbol->item;
    const bool hasKeyword = item.tokens.front() == item.keyword;
    std::string text = fmt::format("```fsmv\n{}{}{}\n```", hasKeyword ? "" : item.keyword,
                                   hasKeyword ? "" : " ", textOf(item));
    if (!item.feature.empty() && symbol->sort != Sort::Feature)
        text += fmt::format("\n\nIntroduced by {}.", item.feature);
    if (isAnyOf(symbol->sort, Sort::Variable, Sort::Definition, Sort::Parameter) && moduleOf(symbol).empty())
        text += "\n\n" + changesOf(*symbol);
    return {{"contents", {{"kind", "markdown"}, {"value", text}}}};
}

Json Navigator::completions(std::size_t cursor) const {
    static const std::map<Sort, int> completionKinds{{Sort::Module, 9},     {Sort::Feature, 23},
                                                     {Sort::Parameter, 10}, {Sort::Definition, 3},
                                                     {Sort::Variable, 6},   {Sort::Constant, 20}};
    auto [item, index] = tokenAt(cursor == 0 ? 0 : cursor - 1);
    if (item == nullptr) return Json::array();
    if (index > 0 && isWordToken(item->tokens[index]) &&
        item->tokens[index].end() >= selected_->text.data() + cursor)
        --index;
    const Path owner = index > 0 && item->tokens[index] == "." ? pathEndingAt(*item, index - 1) : Path{};
    const std::string_view module = owner.empty() ? item->module : moduleOf(resolve(owner, item->module));
    const bool wantsFeatures = owner == Path{"f"} && module.empty();
    Json list = Json::array();
    std::set<std::string> labels;
    for (const Symbol& symbol : symbols_) {
        const bool isMember = isAnyOf(symbol.sort, Sort::Variable, Sort::Definition, Sort::Parameter);
        const bool fits = wantsFeatures ? symbol.sort == Sort::Feature
                          : isMember    ? module.empty() || symbol.item->module == module
                                        : owner.empty() && symbol.sort != Sort::Specification;
        const std::string_view prefix = wantsFeatures ? "f" : "f.f";
        const std::string label =
            fmt::format("{}{}", symbol.sort == Sort::Feature ? prefix : "", symbol.name);
        if (fits && labels.insert(label).second)
            list.push_back({{"label", label},
                            {"kind", completionKinds.at(symbol.sort)},
                            {"detail", excerptOf(textOf(*symbol.item), 80)}});
    }
    return list;
}

Json Navigator::outline() const {
    const std::string_view text = selected_->text;
    Json roots = Json::array();
    const TextItem* endOfRoot = nullptr;
    for (const Symbol& symbol : symbols_) {
        if (symbol.file != selected_ || isAnyOf(symbol.sort, Sort::Constant, Sort::Parameter)) continue;
        const TextItem& item = *symbol.item;
        const bool isRoot =
            symbol.sort == Sort::Feature || (symbol.sort == Sort::Module && item.feature.empty());
        const TextItem* last = &item;
        const auto belongs = [&](const TextItem& next) {
            return next.feature.data() == item.feature.data() &&
                   (next.keyword != "MODULE" || !next.feature.empty());
        };
        while (isRoot && last != &selected_->items.back() && belongs(last[1])) ++last;
        const Json entry{{"name", symbol.name},
                         {"kind", symbol.sort},
                         {"range", rangeOf(spanning(item.tokens.front(), last->tokens.back()), text)},
                         {"selectionRange", rangeOf(symbol.name, text)}};
        (!isRoot && endOfRoot != nullptr && &item <= endOfRoot ? roots.back()["children"] : roots)
            .push_back(entry);
        if (isRoot) endOfRoot = last;
    }
    return roots;
}

}  // namespace fsmv::editor
