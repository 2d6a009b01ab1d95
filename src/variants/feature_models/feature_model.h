// A feature model, whatever its format.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "syntax/expr.h"
#include "syntax/file_kinds.h"

namespace fsmv {

/// Something that the user demands of every variant.
struct Rule {
    /// Flat, or else as written, where each `Op::Name` has a position in the feature model as its
    /// `featureIndex`.
    Expr condition;
    Location where = Location::Nowhere;
    /// In the user's words; empty where the format has none that are fit to read.
    std::string text{};
};

struct FeatureModel {
    struct Declaration {
        Location where;
        std::optional<std::size_t> parent;
        bool isAbstract = false;
        /// As UVL's `Integer` features do. Whether such a feature is on tells no variants apart.
        bool hasValue = false;
        /// Outside DIMACS's `c p show`. It tells variants apart only if the behavioural model or an option
        /// names it.
        bool isProjectedAway = false;
        /// Each as it is spelt, or empty if it is no number. A nested one is named as in `Units.Price`.
        std::map<std::string, std::string, std::less<>> attributes{};
    };

    /// The helper at `position` is on exactly where `condition`, which compares values, is true. Its
    /// attributes are expanded, as in attributes.h.
    struct Comparison {
        std::size_t position;
        Expr condition;
    };

    /// If `parent` is on, from `least` to `most` of `children` are. Without a parent, that always holds.
    struct Group {
        std::optional<std::size_t> parent;
        std::vector<std::size_t> children;
        std::size_t least;
        std::size_t most;
    };

    /// In the order of the file. An empty name is a helper variable, which distinguishes no variants.
    std::vector<std::string> names;
    /// For each name.
    std::vector<Declaration> declarations;
    std::vector<Group> groups;
    std::vector<Rule> constraints;
    std::vector<Comparison> comparisons;
    /// Those that its source led to.
    std::vector<std::filesystem::path> files;
    FileKind format = FileKind::Unknown;

    /// Refuses a name that is declared already. A child needs its parent.
    std::size_t declare(const std::string& name, Location where, std::optional<std::size_t> parent);
    /// Adds a constraint over names as written, each after `prefix`. Refuses an unknown name.
    void constrain(Rule constraint, const std::string& prefix = {});
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;

private:
    Expr resolved(Expr expr, const std::string& prefix, bool isValue);

    std::unordered_map<std::string, std::size_t> positions_;
};

[[nodiscard]] inline Expr featureAt(std::size_t position, Location where) {
    return written(Op::Name, {}, where, {}, static_cast<std::int64_t>(position));
}

[[nodiscard]] inline bool isPosition(Expr node) {
    return node.is(Op::Name) && node->text.empty();
}

[[nodiscard]] Expr atMostOne(std::span<const Expr> operands, Location where);

/// Chooses the format by the file's ending, or else by its text.
[[nodiscard]] FeatureModel readFeatureModel(const Source& source);

[[nodiscard]] FeatureModel readUvl(const Source& source);
[[nodiscard]] FeatureModel readFeatureIde(const Source& source);
[[nodiscard]] FeatureModel readDimacs(const Source& source);
[[nodiscard]] FeatureModel readTvl(const Source& source);

/// Those of the tree, and then the constraints.
[[nodiscard]] std::vector<Rule> rulesOf(const FeatureModel& model);

[[nodiscard]] std::vector<std::size_t> positionsReadBy(const Rule& rule);
/// Its place, if it has one, and its text.
[[nodiscard]] std::string inWords(const Rule& rule, const FeatureModel& model);

}  // namespace fsmv
