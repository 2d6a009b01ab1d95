#include "pipeline/error_recovery.h"

#include <algorithm>
#include <chrono>
#include <map>
#include <set>

#include "syntax/cancellation.h"
#include "syntax/file_kinds.h"
#include "syntax/parser.h"
#include "syntax/text_items.h"

namespace fsmv {
namespace {

constexpr std::size_t mostErrors = 20;
/// A user waits for the first error, so the others may not take long.
constexpr std::chrono::seconds longestRecovery(3);
constexpr std::size_t mostBytesReadAgain = std::size_t{64} << 20;

std::size_t offsetIn(const Source& source, Location where) {
    return static_cast<std::size_t>(where) - source.start;
}

/// The last that starts at or before `place`.
const TextItem* itemAt(const std::vector<TextItem>& items, const char* place) {
    const auto after = std::ranges::find_if(
        items, [place](const TextItem& item) { return item.tokens.front().data() > place; });
    if (after != items.end() && after->section.data() == place) return &*after;
    return after == items.begin() ? nullptr : &*std::prev(after);
}

/// The line of a UVL model that has `offset`, if it is one whole constraint; else empty.
std::string_view uvlConstraintAt(const Source& source, std::size_t offset) {
    const std::string_view text = source.text;
    const std::size_t section = text.find("\nconstraints");
    if (kindOf(source) != FileKind::Uvl || section >= offset) return {};
    const std::size_t start = text.rfind('\n', offset - 1) + 1;
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    // Within parentheses a constraint may go on over several lines.
    const auto isBalanced = [](std::string_view part) {
        return std::ranges::count(part, '(') == std::ranges::count(part, ')');
    };
    const bool isWhole = isBalanced(text.substr(section, start - section)) && isBalanced(line);
    return start > section + 1 && isWhole && line.find_first_not_of(" \t") != std::string_view::npos
               ? line
               : std::string_view();
}

class Recovery {
public:
    Recovery(const Sources& sources, Query query)
        : originals_(sources.models), sources_(sources), query_(std::move(query)) {}

    InputError run(const InputError& first, const Attempt& attempt) {
        errors_.emplace(first.where(), first);
        try {
            for (std::size_t file = 0; file < originals_.size(); ++file) removeSyntaxErrors(file);
            if (sources_.models == originals_) isIntact_ = recoverFrom(first) && isIntact_;
            // A specification may be blanked out.
            query_.specs = query_.skipped = query_.shown = {};
            while (isIntact_ && mayGoOn() && failsAgain(attempt)) {
            }
        } catch (const Cancelled&) {
            isIntact_ = false;
        }
        InputError all = errors_.begin()->second;
        for (auto later = std::next(errors_.begin()); later != errors_.end(); ++later)
            all.addLater(later->second);
        return all;
    }

private:
    [[nodiscard]] bool mayGoOn() const {
        return errors_.size() < mostErrors && bytesRead_ < mostBytesReadAgain &&
               std::chrono::steady_clock::now() < deadline_;
    }

    /// At its place in the text that the user wrote.
    void note(const InputError& error) {
        Location where = error.where();
        if (const auto copy = originalOf_.find(positionOf(where).source); copy != originalOf_.end())
            where = copy->second->at(offsetIn(*copy->first, where));
        const auto isSame = [&](const auto& known) { return describe(known.first) == describe(where); };
        if (std::ranges::none_of(errors_, isSame))
            errors_.emplace(where, InputError(where, error.what(), error.hint()));
    }

    void blankOut(const Source*& file, std::string_view part) {
        const Source& old = *file;
        std::string text = old.text;
        const auto start = text.begin() + (part.data() - old.text.data());
        std::replace_if(
            start, start + std::ssize(part), [](char letter) { return letter != '\n'; }, ' ');
        bytesRead_ += text.size();
        file = &addSource(old.name, text, old.find);
        originalOf_[file] = originalOf_.contains(&old) ? originalOf_.at(&old) : &old;
    }

    void remove(std::size_t file, const TextItem& item) {
        // A type has constants, and a faulty entry may have swallowed the next.
        for (std::size_t i = 0; i < item.tokens.size(); ++i) {
            const bool isDefined = i == 0 || (i + 1 < item.tokens.size() && item.tokens[i + 1] == ":=");
            if (isAnyOf(item.keyword, "EXTEND", "CONSTANTS") ||
                (item.declares() && (isDefined || !item.keyword.ends_with("DEFINE"))))
                lostNames_.emplace(item.tokens[i]);
        }
        // It could bring in any name.
        if (item.keyword == "ISA") isIntact_ = false;
        blankOut(sources_.models[file], item.extent);
    }

    [[nodiscard]] bool namesWhatIsLost(const InputError& error) const {
        std::string_view message = error.what();
        for (bool isQuoted = false; !message.empty(); isQuoted = !isQuoted) {
            const std::string_view part = message.substr(0, message.find('`'));
            for (const TextItem& item : isQuoted ? itemsIn(part) : std::vector<TextItem>{}) {
                if (std::ranges::any_of(item.tokens, [this](std::string_view token) {
                        return isWordToken(token) && lostNames_.contains(token);
                    }))
                    return true;
            }
            message.remove_prefix(std::min(part.size() + 1, message.size()));
        }
        return false;
    }

    void removeSyntaxErrors(std::size_t file) {
        if (!startsAsModel(*originals_[file]) &&
            !isAnyOf(kindOf(*originals_[file]), FileKind::Model, FileKind::Unknown))
            return;
        // An error up to the first token after a blank only says that too little was blanked out.
        std::optional<std::size_t> doubtfulUntil;
        while (mayGoOn()) {
            const Source& source = *sources_.models[file];
            try {
                Program program{
                    .modules = {}, .features = {}, .dialect = query_.dialect.value_or(InputDialect::NuSmv)};
                return parseInto(program, source);
            } catch (const InputError& error) {
                if (positionOf(error.where()).source != &source) break;
                const bool isDoubtful = offsetIn(source, error.where()) <= doubtfulUntil;
                if (!isDoubtful) note(error);
                const std::vector<TextItem> items = itemsIn(source.text);
                const TextItem* next = removeUnparsed(file, items, error, isDoubtful);
                if (next == nullptr) break;
                doubtfulUntil = next == items.data() + items.size()
                                    ? source.text.size()
                                    : next->tokens.front().data() - source.text.data();
            }
        }
        isIntact_ = false;
    }

    /// Returns the first item after what it has removed; null if it cannot tell what to remove.
    const TextItem* removeUnparsed(std::size_t file, const std::vector<TextItem>& items,
                                   const InputError& error, bool isDoubtful) {
        const Source& source = *sources_.models[file];
        const char* place = source.text.data() + offsetIn(source, error.where());
        const TextItem* item = itemAt(items, place);
        const TextItem* const end = items.data() + items.size();
        if (item == nullptr) return nullptr;
        const bool isAtKeyword = place == item->keyword.data();
        const bool endsEarlierItem = isAtKeyword && !isDoubtful && item != items.data();
        if (endsEarlierItem) --item;
        const bool misspellsKeyword = error.hint().starts_with("did you mean");
        const TextItem* next = item + 1;
        if (item->isHeading() || (isAtKeyword && !endsEarlierItem) || misspellsKeyword) {
            // What follows would be read in the wrong place.
            isIntact_ = false;
            while (next != end && next->keyword != "FEATURE" &&
                   (next->keyword != "MODULE" || !next->feature.empty()))
                ++next;
            blankOut(sources_.models[file], spanning(item->extent, next[-1].extent));
            return next;
        }
        remove(file, *item);
        while (next != end && next->tokens.front().data() < item->extent.data() + item->extent.size()) ++next;
        return next;
    }

    bool failsAgain(const Attempt& attempt) try {
        attempt(sources_, query_);
        return false;
    } catch (const InputError& error) {
        if (error.where() == Location::Nowhere) return false;
        if (!namesWhatIsLost(error) || positionOf(error.where()).source == sources_.featureModel) note(error);
        return recoverFrom(error);
    }

    /// Whether there is something left to read without its cause.
    bool recoverFrom(const InputError& error) {
        const Source* source = positionOf(error.where()).source;
        if (source == nullptr) return false;
        if (source == sources_.featureModel) {
            if (const auto constraint = uvlConstraintAt(*source, offsetIn(*source, error.where()));
                !constraint.empty()) {
                blankOut(sources_.featureModel, constraint);
                return true;
            }
            sources_.featureModel = nullptr;
            // The model may read features that only that has.
            lostNames_.emplace("f");
            return true;
        }
        if (!source->isFile() && std::erase_if(query_.formulas, [source](const auto& formula) {
                                     return formula.second == source->text;
                                 }) > 0)
            return true;
        const auto file = std::ranges::find(sources_.models, source);
        if (file == sources_.models.end() || !startsAsModel(*source)) return false;
        const std::vector<TextItem> items = itemsIn(source->text);
        const TextItem* item = itemAt(items, source->text.data() + offsetIn(*source, error.where()));
        if (item == nullptr || item->isHeading()) return false;
        remove(file - sources_.models.begin(), *item);
        return true;
    }

    std::vector<const Source*> originals_;
    Sources sources_;
    /// For each text in which something is blanked out.
    std::map<const Source*, const Source*> originalOf_;
    Query query_;
    std::map<Location, InputError> errors_;
    /// What the items that are blanked out may have declared.
    std::set<std::string, std::less<>> lostNames_;
    /// If not, so much is missing that no further error could be trusted, except one of syntax.
    bool isIntact_ = true;
    std::size_t bytesRead_ = 0;
    std::chrono::steady_clock::time_point deadline_ = std::chrono::steady_clock::now() + longestRecovery;
};

}  // namespace

InputError withOtherErrors(const InputError& first, const Sources& sources, Query query,
                           const Attempt& attempt) {
    if (first.where() == Location::Nowhere) return first;
    return Recovery(sources, std::move(query)).run(first, attempt);
}

}  // namespace fsmv
