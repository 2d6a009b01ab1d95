// DIMACS CNF, where a comment `c 3 Park` names a variable, or a line `3 Park` of a `.map` file beside it.
#include <fmt/core.h>

#include <charconv>
#include <map>
#include <set>
#include <utility>

#include "syntax/diagnostic.h"
#include "variants/feature_models/feature_model.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

constexpr std::int64_t mostVariables = 1'000'000;

std::string_view takeWord(std::string_view& line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    line = withoutOuterBlanks(line.substr(word.size()));
    return word;
}

std::optional<std::int64_t> numberIn(std::string_view word) {
    std::int32_t number = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    return error == std::errc{} && end == word.end() ? std::optional(number) : std::nullopt;
}

using NamesByVariable = std::map<std::int64_t, std::string_view>;

/// Kmax follows each name with a type, and some with a default: `c 5 LABEL nonbool "oven"`. But FeatureIDE's
/// names can have blanks, as in `c 5 Query string`, so the file as a whole decides.
NamesByVariable withoutKmaxTypes(const NamesByVariable& comments) {
    static const std::set<std::string_view> ownWords{"choice_bool", "hidden_bool", "ghost_bool", "nonbool"};
    static const std::set<std::string_view> commonWords{"bool", "tristate", "string", "int", "hex"};
    NamesByVariable names = comments;
    bool hasOwnWord = false;
    bool isAllTyped = true;
    for (auto& [variable, name] : names) {
        std::string_view rest = name;
        const std::string_view firstWord = takeWord(rest);
        const std::string_view type = takeWord(rest);
        const bool isTyped = ownWords.contains(type) || commonWords.contains(type);
        if (isTyped) name = firstWord;
        hasOwnWord = hasOwnWord || ownWords.contains(type);
        isAllTyped = isAllTyped && isTyped;
    }
    return hasOwnWord || isAllTyped ? names : comments;
}

/// KConfigReader and Z3 number the variables that they add on the way to CNF: `__fresh7`, `k!7`.
bool isAuxiliary(std::string_view name) {
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    return stem != name && (stem == "__fresh" || stem == "k!");
}

class DimacsReader {
public:
    explicit DimacsReader(const Source& source) : source_(source) {}

    FeatureModel read() {
        for (std::string_view rest = source_.text; !rest.empty() && !rest.starts_with('%');)
            readLine(takeLine(rest));
        const Location end = source_.at(source_.text.find_last_not_of(" \t\n") + 1);
        if (header_ == Location::Nowhere)
            throw InputError(end, "this DIMACS file has no line `p cnf VARIABLES CLAUSES`");
        if (!clause_.empty()) endClause(end);
        if (std::ssize(model_.constraints) != clauseCount_) {
            throw InputError(header_, fmt::format("this line announces {} clauses, but the file has {}",
                                                  clauseCount_, model_.constraints.size()));
        }
        if (names_.empty()) readMapFile();
        if (names_.empty())
            throw InputError(
                header_, "no variable has a name",
                "name each feature in a comment, as in `c 1 Park`, or in a .map file beside this one");
        for (const auto& [variable, name] : names_) noteVariable(variable, name);
        if (!beyondHeader_.empty() && namesSource_ == &source_) {
            throw InputError(
                at(beyondHeader_),
                fmt::format("this variable is past the {} that the `p cnf` line announces", announced_));
        }
        declareVariables();
        return std::move(model_);
    }

private:
    [[nodiscard]] Location at(std::string_view text) const { return source_.at(text.data()); }
    /// VIBeS numbers its variables from 2, and announces only how many there are. So the header binds only a
    /// file without a map.
    void noteVariable(std::int64_t variable, std::string_view text) {
        if (variable > announced_ && beyondHeader_.empty()) beyondHeader_ = text;
        variableCount_ = std::max(variableCount_, variable);
    }

    [[nodiscard]] static std::optional<std::int64_t> literalIn(std::string_view word, const Source& source) {
        const auto literal = numberIn(word);
        if (literal && std::abs(*literal) > mostVariables)
            throw InputError(source.at(word.data()),
                             fmt::format("this variable is past the limit of {}", mostVariables));
        return literal;
    }

    void readMapFile() {
        const auto file = std::filesystem::path(source_.name).replace_extension(".map");
        const Source* map = source_.isFile() ? source_.find(file) : nullptr;
        if (map == nullptr) return;
        model_.files.push_back(file);
        namesSource_ = map;
        for (std::string_view rest = namesSource_->text; !rest.empty();) {
            const std::string_view line = takeLine(rest);
            if (!line.empty() && !readName(line))
                throw InputError(namesSource_->at(line.data()),
                                 "expected a variable's number and its name, as in `3 Park`");
        }
    }

    void declareVariables() {
        names_ = withoutKmaxTypes(names_);
        std::erase_if(names_, [](const auto& entry) { return isAuxiliary(entry.second); });
        for (std::int64_t variable = 1; variable <= variableCount_; ++variable) {
            const bool isShown = shown_ && shown_->contains(variable);
            const auto name = names_.find(variable);
            const std::size_t position =
                name == names_.end()
                    ? model_.declare(isShown ? std::to_string(variable) : "", header_, std::nullopt)
                    : model_.declare(std::string(name->second), namesSource_->at(name->second.data()),
                                     std::nullopt);
            model_.declarations[position].isProjectedAway = shown_ && !isShown;
        }
    }

    void readLine(std::string_view line) {
        if (line.starts_with('c')) return readComment(withoutOuterBlanks(line.substr(1)));
        if (line.starts_with('p')) return readHeader(line);
        while (!line.empty()) {
            const std::string_view word = takeWord(line);
            if (word == "c") return;
            const auto literal = literalIn(word, source_);
            if (header_ == Location::Nowhere || !literal)
                throw InputError(at(word),
                                 header_ == Location::Nowhere ? "expected `p cnf`" : "expected a number");
            noteVariable(std::abs(*literal), word);
            if (*literal == 0) {
                endClause(at(word));
                continue;
            }
            const Expr variable = featureAt(std::abs(*literal) - 1, at(word));
            clause_.push_back(*literal > 0 ? variable : written(Op::Not, {variable}, at(word)));
        }
    }

    void endClause(Location where) {
        const Location start = clause_.empty() ? where : clause_.front()->where;
        model_.constraints.push_back({written(Op::Or, std::exchange(clause_, {}), start), start});
    }

    void readHeader(std::string_view line) {
        const bool isSecond = std::exchange(header_, at(line)) != Location::Nowhere;
        const bool isCnf = takeWord(line) == "p" && takeWord(line) == "cnf";
        variableCount_ = announced_ = numberIn(takeWord(line)).value_or(-1);
        clauseCount_ = numberIn(takeWord(line)).value_or(-1);
        if (isSecond || !isCnf || variableCount_ < 0 || clauseCount_ < 0)
            throw InputError(header_, "expected one line `p cnf VARIABLES CLAUSES`");
        if (variableCount_ > mostVariables)
            throw InputError(header_, fmt::format("this is past the limit of {} variables", mostVariables));
    }

    void readComment(std::string_view comment) {
        std::string_view rest = comment;
        const std::string_view first = takeWord(rest);
        const bool isProjection = first == "ind" || (first == "p" && takeWord(rest) == "show");
        if (!isProjection || rest.find_first_not_of("0123456789 \t") != std::string_view::npos)
            return void(readName(comment));
        if (!shown_) shown_.emplace();
        while (!rest.empty()) shown_->insert(numberIn(takeWord(rest)).value_or(0));
    }

    /// Returns whether the text starts with a variable.
    bool readName(std::string_view text) {
        const auto variable = numberIn(takeWord(text));
        if (!variable || *variable < 1) return false;
        if (text.size() > 2 && text.starts_with('"') && text.ends_with('"'))
            text = text.substr(1, text.size() - 2);
        if (text.empty()) return true;
        if (*variable > mostVariables)
            throw InputError(namesSource_->at(text.data()),
                             fmt::format("this variable is past the limit of {}", mostVariables));
        if (names_.emplace(*variable, text).first->second != text)
            throw InputError(namesSource_->at(text.data()),
                             fmt::format("variable {} is named twice", *variable));
        return true;
    }

    const Source& source_;
    FeatureModel model_;
    NamesByVariable names_;
    const Source* namesSource_ = &source_;
    /// The variables of `c p show` or `c ind`, if the file has such a line.
    std::optional<std::set<std::int64_t>> shown_;
    /// The first variable that the header does not announce.
    std::string_view beyondHeader_;
    std::int64_t announced_ = 0;
    Exprs clause_;
    Location header_ = Location::Nowhere;
    std::int64_t variableCount_ = 0;
    std::int64_t clauseCount_ = 0;
};

}  // namespace

FeatureModel readDimacs(const Source& source) {
    return DimacsReader(source).read();
}

}  // namespace fsmv
