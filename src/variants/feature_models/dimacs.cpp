// DIMACS CNF, where a comment `c 3 Park` names a variable.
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
        for (std::string_view rest = source_.text; !rest.empty() && !rest.starts_with('%');) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            rest.remove_prefix(std::min(rest.size(), line.size() + 1));
            readLine(withoutOuterBlanks(line));
        }
        const Location end = source_.at(source_.text.find_last_not_of(" \t\n") + 1);
        if (header_ == Location::Nowhere)
            throw InputError(end, "this DIMACS file has no line `p cnf VARIABLES CLAUSES`");
        if (!clause_.empty()) endClause(end);
        if (std::ssize(model_.constraints) != clauseCount_) {
            throw InputError(header_, fmt::format("this line announces {} clauses, but the file has {}",
                                                  clauseCount_, model_.constraints.size()));
        }
        if (names_.empty())
            throw InputError(header_, "no variable has a name",
                             "name each feature in a comment, as in `c 1 Park`");
        if (const auto& [last, name] = *names_.rbegin(); last > variableCount_) throw beyondHeader(name);
        names_ = withoutKmaxTypes(names_);
        std::erase_if(names_, [](const auto& entry) { return isAuxiliary(entry.second); });
        for (std::int64_t variable = 1; variable <= variableCount_; ++variable) {
            const std::string_view name = names_.contains(variable) ? names_.at(variable) : "";
            model_.declare(std::string(name), name.empty() ? header_ : at(name), std::nullopt);
        }
        return std::move(model_);
    }

private:
    [[nodiscard]] Location at(std::string_view text) const { return source_.at(text.data()); }
    [[nodiscard]] InputError beyondHeader(std::string_view text) const {
        return {at(text),
                fmt::format("this variable is past the {} that the `p cnf` line announces", variableCount_)};
    }

    void readLine(std::string_view line) {
        if (line.starts_with('c')) return readComment(withoutOuterBlanks(line.substr(1)));
        if (line.starts_with('p')) return readHeader(line);
        while (!line.empty()) {
            const std::string_view word = takeWord(line);
            if (word == "c") return;
            const auto literal = numberIn(word);
            if (header_ == Location::Nowhere || !literal)
                throw InputError(at(word),
                                 header_ == Location::Nowhere ? "expected `p cnf`" : "expected a number");
            if (std::abs(*literal) > variableCount_) throw beyondHeader(word);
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
        variableCount_ = numberIn(takeWord(line)).value_or(-1);
        clauseCount_ = numberIn(takeWord(line)).value_or(-1);
        if (isSecond || !isCnf || variableCount_ < 0 || clauseCount_ < 0)
            throw InputError(header_, "expected one line `p cnf VARIABLES CLAUSES`");
        if (variableCount_ > mostVariables)
            throw InputError(header_, fmt::format("this is past the limit of {} variables", mostVariables));
    }

    void readComment(std::string_view comment) {
        const auto variable = numberIn(takeWord(comment));
        if (!variable || *variable < 1 || comment.empty()) return;
        if (comment.size() > 2 && comment.starts_with('"') && comment.ends_with('"'))
            comment = comment.substr(1, comment.size() - 2);
        if (names_.emplace(*variable, comment).first->second != comment)
            throw InputError(at(comment), fmt::format("variable {} is named twice", *variable));
    }

    const Source& source_;
    FeatureModel model_;
    NamesByVariable names_;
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
