// Configurations with a line for each choice. Their shapes overlap, so the models' names settle any doubt.
#include <boost/tokenizer.hpp>
#include <fmt/core.h>

#include <algorithm>

#include "syntax/diagnostic.h"
#include "syntax/encoding.h"
#include "variants/feature_models/configuration_file.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

/// Removes the first word from `line`, and returns it. One in double quotes may have blanks.
std::string_view takeQuotableWord(std::string_view& line) {
    const std::size_t closing = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
    const std::string_view word =
        line.substr(0, closing == std::string_view::npos ? line.find_first_of(" \t") : closing + 1);
    line = withoutOuterBlanks(line.substr(word.size()));
    return word;
}

/// As Python writes a text.
std::string_view withoutSingleQuotes(std::string_view text) {
    return text.size() > 1 && text.starts_with('\'') && text.ends_with('\'') ? text.substr(1, text.size() - 2)
                                                                             : text;
}

bool couldBeName(std::string_view word) {
    const auto isLetter = [](unsigned char letter) { return std::isalpha(letter) != 0 || letter > 0x7F; };
    return word.find_first_of(",;:=(){}[]<>!\"") == std::string_view::npos &&
           std::ranges::any_of(word, isLetter) && !word.starts_with('-') && word == onOneLine(word);
}

class LineReader {
public:
    LineReader(const Source& source, const IsKnownName& isKnown) : source_(source), isKnown_(isKnown) {
        for (std::string_view rest = source.text; !rest.empty();) {
            if (const std::string_view line = takeLine(rest); !line.empty()) lines_.push_back(line);
        }
    }

    std::vector<Choice> read() {
        const bool isTable = endsWith({".csvconf", ".csv"}) || allLines(&LineReader::isRow);
        const bool hasDigits = endsWith({".fideconf"}) || allLines(&LineReader::startsWithSelections);
        for (const std::string_view line : lines_) {
            if (line.starts_with('#')) {
                readComment(line);
            } else if (isTable) {
                readRow(line);
            } else if (hasDigits) {
                readSelections(line);
            } else if (line.find('=') < line.find_first_of("\"#") && !isKnown_(std::string(line))) {
                readAssignment(line);
            } else {
                readNames(line);
            }
        }
        // Without its feature model, FeatureIDE's list for the base product names nothing that we know.
        const bool isSurelyList = endsWith({".config", ".equation", ".expression"}) && !hasSeveralOnLine_;
        const auto isOnlyAWord = [this](const Choice& choice) { return !isKnown_(choice.name); };
        if (listed_ > 0 && !isSurelyList && std::ranges::all_of(choices_, isOnlyAWord))
            throw unknownShape(lines_.front(), "it names nothing that the models have");
        return std::move(choices_);
    }

private:
    [[nodiscard]] Location at(std::string_view text) const { return source_.at(text.data()); }

    [[nodiscard]] bool endsWith(std::initializer_list<std::string_view> endings) const {
        return std::ranges::any_of(endings,
                                   [this](auto ending) { return lowerCase(source_.name).ends_with(ending); });
    }

    [[nodiscard]] bool allLines(bool (LineReader::*hasShape)(std::string_view) const) const {
        return std::ranges::all_of(lines_, [&](std::string_view line) {
            return line.starts_with('#') || ((this->*hasShape)(line) && !isKnown_(withoutQuotes(line)));
        });
    }

    [[nodiscard]] InputError unknownShape(std::string_view text, const std::string& cause) const {
        return {at(text), "this is no configuration of a known format: " + cause,
                "the formats are FeatureIDE's XML and lists of names, Kconfig's .config, flamapy's .csvconf, "
                "and JSON"};
    }

    /// Kconfig's `# CONFIG_A is not set`.
    void readComment(std::string_view line) {
        std::string_view rest = withoutOuterBlanks(line.substr(1));
        const std::string_view name = takeQuotableWord(rest);
        if (rest.starts_with("is not set"))
            choices_.push_back({.name = withoutQuotes(name), .isOn = false, .where = at(line)});
    }

    /// Kconfig's `CONFIG_A=y`. Its readers ignore whatever follows the value.
    void readAssignment(std::string_view line) {
        const std::string name(withoutOuterBlanks(line.substr(0, line.find('='))));
        if (!isKnown_(name) && (!couldBeName(name) || name.find(' ') != std::string::npos))
            throw unknownShape(line, fmt::format("`{}` is no name", excerptOf(name)));
        std::string_view rest = withoutOuterBlanks(line.substr(line.find('=') + 1));
        std::string_view value = takeQuotableWord(rest);
        const bool isText = value.starts_with('"');
        if (!isText) value = value.substr(0, value.find('#'));
        if (!isText && !value.empty() && !rest.starts_with('#') && rest.find('=') != std::string_view::npos)
            throw unknownShape(rest, "each assignment needs a line of its own");
        Choice& choice = choices_.emplace_back(choiceWithValue(name, withoutQuotes(value), at(line)));
        const bool isNumber =
            !choice.value.empty() && choice.value.find_first_not_of("-0123456789") == std::string::npos;
        if (choice.value.empty() || (choice.value == "0" && name.starts_with("CONFIG_"))) {
            choice.isOn.reset();
            choice.mayBeIgnored = true;
        } else if (!choice.isOn && (isText || isNumber || value.starts_with("0x"))) {
            choice.isOn = true;
        }
    }

    /// FeatureIDE's list of the selected features.
    void readNames(std::string_view line) {
        const auto select = [this](std::string_view word) {
            choices_.push_back({.name = withoutQuotes(word), .isOn = true, .where = at(word)});
            ++listed_;
        };
        if (isKnown_(std::string(line))) return select(line);
        for (std::string_view rest = line; !rest.empty() && !rest.starts_with('#');) {
            const std::string_view word = takeQuotableWord(rest);
            const bool isLater = word.data() != line.data();
            hasSeveralOnLine_ = hasSeveralOnLine_ || isLater;
            select(word);
            if (choices_.back().name != word || isKnown_(choices_.back().name)) continue;
            if (!couldBeName(word) || lowerCase(word) == "not" ||
                (isLater && choiceWithValue("", word, {}).isOn))
                throw unknownShape(word, fmt::format("`{}` is no name of a feature", excerptOf(word)));
        }
    }

    // NOLINTNEXTLINE(readability-convert-member-functions-to-static): `allLines` takes a member.
    [[nodiscard]] bool startsWithSelections(std::string_view line) const {
        return line.size() > 2 && line.find_first_not_of("012") >= 2;
    }

    /// FeatureIDE's `12Park`. The digits are the manual and the automatic selection: off, on, or undefined.
    void readSelections(std::string_view line) {
        if (!startsWithSelections(line))
            throw InputError(at(line), "expected two digits from 0 to 2, and a name");
        if (line.starts_with("01") || line.starts_with("10"))
            throw InputError(at(line), "this feature is both selected and unselected");
        if (line.starts_with("22")) return;
        choices_.push_back({.name = std::string(line.substr(2)),
                            .isOn = line[0] == '1' || line[1] == '1',
                            .where = at(line)});
    }

    /// Without the empty ones at the end. A spreadsheet may have put semicolons or tabs for the commas.
    [[nodiscard]] static std::vector<std::string> cellsOf(std::string_view line) {
        const std::string text(line);
        std::vector<std::string> cells;
        using Separator = boost::escaped_list_separator<char>;
        for (const std::string& cell : boost::tokenizer<Separator>(text, Separator("", ",;\t", "\"")))
            cells.emplace_back(withoutOuterBlanks(cell));
        while (!cells.empty() && cells.back().empty()) cells.pop_back();
        return cells;
    }

    [[nodiscard]] bool isRow(std::string_view line) const {
        const std::vector<std::string> cells = cellsOf(line);
        const bool hasValueAtMost = cells.size() == 1 || (cells.size() == 2 && !isKnown_(cells.back()));
        return hasValueAtMost && line.find('=') == std::string_view::npos &&
               line.find(',') != std::string_view::npos;
    }

    /// flamapy's `Park,True`.
    void readRow(std::string_view line) {
        const std::vector<std::string> cells = cellsOf(line);
        const bool lacksValue = cells.size() == 1 && line.find_first_of(",;") == std::string_view::npos;
        if (cells.size() > 2 || lacksValue)
            throw InputError(at(line), "expected a name and a value, as in `Park,True`");
        if (cells.size() == 2 && cells.back() != "None")
            choices_.push_back(choiceWithValue(cells.front(), withoutSingleQuotes(cells.back()), at(line)));
        // A file of two columns is a configuration only if it speaks of the models.
        listed_ += endsWith({".csvconf"}) ? 0 : 1;
    }

    const Source& source_;
    const IsKnownName& isKnown_;
    std::vector<std::string_view> lines_;
    std::vector<Choice> choices_;
    /// How many choices came from lines that could be any text.
    std::size_t listed_ = 0;
    bool hasSeveralOnLine_ = false;
};

}  // namespace

std::vector<Choice> readConfigurationLines(const Source& source, const IsKnownName& isKnown) {
    return LineReader(source, isKnown).read();
}

}  // namespace fsmv
