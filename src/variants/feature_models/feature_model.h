// A feature model, whatever its format.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "syntax/expr.h"

namespace fsmv {

struct FeatureModel {
    /// If `parent` is on, from `least` to `most` of `children` are. Without a parent, that always holds.
    struct Group {
        std::optional<std::size_t> parent;
        std::vector<std::size_t> children;
        std::size_t least;
        std::size_t most;
    };

    /// In the order of the file. An empty name is a helper variable, which distinguishes no variants.
    std::vector<std::string> names;
    std::vector<Group> groups;
    /// Written expressions, where each `Op::Name` has the position of its feature as its `featureIndex`.
    Exprs constraints;
    std::vector<std::filesystem::path> files;

    /// Refuses a name that is declared already. A child needs its parent.
    std::size_t declare(const std::string& name, Location where, std::optional<std::size_t> parent);
    /// Adds a constraint over names as written, each after `prefix`. Refuses an unknown name.
    void constrain(Expr constraint, const std::string& prefix = {});
    [[nodiscard]] std::optional<std::size_t> find(const std::string& name) const;

private:
    std::unordered_map<std::string, std::size_t> positions_;
};

[[nodiscard]] inline Expr featureAt(std::size_t position, Location where) {
    return written(Op::Name, {}, where, {}, static_cast<std::int64_t>(position));
}

[[nodiscard]] Expr atMostOne(std::span<const Expr> operands, Location where);

/// Chooses the format by the file's ending, or else by its text.
[[nodiscard]] FeatureModel readFeatureModel(const std::filesystem::path& file);

[[nodiscard]] FeatureModel readUvl(const Source& source);
[[nodiscard]] FeatureModel readFeatureIde(const Source& source);
[[nodiscard]] FeatureModel readDimacs(const Source& source);
[[nodiscard]] FeatureModel readTvl(const Source& source);

}  // namespace fsmv
