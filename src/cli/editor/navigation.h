// Names in a project's models. It goes by the items of the text, so it works while the text has errors.
#pragma once

#include <deque>
#include <map>

#include "cli/editor/protocol.h"
#include "syntax/text_items.h"

namespace fsmv::editor {

/// Each answer is in the protocol's form. The cursor is an offset in the file that `select` has chosen.
class Navigator {
public:
    /// In the order of composition.
    void add(std::string uri, std::string text);
    /// Returns its text. Precondition: it was added.
    std::string_view select(const std::string& uri);

    [[nodiscard]] Json definition(std::size_t cursor) const;
    [[nodiscard]] Json hover(std::size_t cursor) const;
    [[nodiscard]] Json completions(std::size_t cursor) const;
    [[nodiscard]] Json outline() const;

private:
    struct File {
        std::string uri;
        std::string text;
        std::vector<TextItem> items{};
    };

    /// The protocol's `SymbolKind`s.
    enum class Sort : std::uint8_t {
        Module = 2,
        Feature = 4,
        Parameter = 7,
        Definition = 12,
        Variable = 13,
        Specification = 17,
        Constant = 22
    };

    struct Symbol {
        Sort sort;
        std::string_view name;
        const TextItem* item;
        const File* file;
    };

    using Path = std::vector<std::string_view>;

    void addSymbols(const TextItem& item, const File& file);
    [[nodiscard]] const Symbol* find(std::string_view name, std::initializer_list<Sort> sorts,
                                     std::string_view module = {}) const;
    [[nodiscard]] const Symbol* resolve(const Path& path, std::string_view module) const;
    /// Of the instance that `symbol` declares; empty if it is none, or a module's parameter.
    [[nodiscard]] std::string_view moduleOf(const Symbol* symbol) const;
    /// The item of the last token that starts at or before `offset`, and that token's index.
    [[nodiscard]] std::pair<const TextItem*, std::size_t> tokenAt(std::size_t offset) const;
    [[nodiscard]] const Symbol* symbolAt(std::size_t cursor) const;
    [[nodiscard]] std::string changesOf(const Symbol& symbol) const;

    std::deque<File> files_;
    const File* selected_ = nullptr;
    std::vector<Symbol> symbols_;
    /// Indices into `symbols_`.
    std::multimap<std::string_view, std::size_t> byName_;
};

}  // namespace fsmv::editor
