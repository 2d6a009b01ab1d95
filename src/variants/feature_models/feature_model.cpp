#include "variants/feature_models/feature_model.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "syntax/diagnostic.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

using Reader = FeatureModel (*)(const Source&);

Reader readerByEnding(const std::string& ending) {
    if (ending == ".uvl") return readUvl;
    if (ending == ".xml") return readFeatureIde;
    if (ending == ".tvl") return readTvl;
    return ending == ".dimacs" || ending == ".cnf" ? readDimacs : nullptr;
}

Reader readerByText(const std::string& text) {
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        std::string word;
        std::istringstream(line) >> word;
        if (word.starts_with('<')) return readFeatureIde;
        if (word == "p") return readDimacs;
        if (word == "root") return readTvl;
        if (word == "features") return readUvl;
    }
    return nullptr;
}

}  // namespace

std::size_t FeatureModel::declare(const std::string& name, Location where,
                                  std::optional<std::size_t> parent) {
    const std::size_t position = names.size();
    if (!name.empty() && !positions_.emplace(name, position).second) {
        throw InputError(where, fmt::format("feature `{}` is declared twice", name));
    }
    if (name.find('"') != std::string::npos)
        throw InputError(where, "the name of a feature cannot contain a double quote");
    names.push_back(name);
    if (parent)
        constraints.push_back(
            written(Op::Implies, {featureAt(position, where), featureAt(*parent, where)}, where));
    return position;
}

void FeatureModel::constrain(Expr constraint, const std::string& prefix) {
    const std::function<Expr(Expr)> resolve = [&](Expr expr) {
        if (!expr.is(Op::Name)) return mapWritten(expr, resolve);
        const std::string name = prefix + std::string(expr->text);
        if (const auto position = find(name)) return featureAt(*position, expr->where);
        throw InputError(expr->where,
                         fmt::format("there is no feature `{}` in this feature model", expr->text),
                         suggestName(name, names));
    };
    constraints.push_back(resolve(constraint));
}

std::optional<std::size_t> FeatureModel::find(const std::string& name) const {
    const auto found = positions_.find(name);
    return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

Expr atMostOne(std::span<const Expr> operands, Location where) {
    if (operands.size() < 2) return written(Op::True, {}, where);
    const auto first = operands.first(operands.size() / 2);
    const auto second = operands.subspan(first.size());
    const Expr inBoth =
        written(Op::And, {written(Op::Or, first, where), written(Op::Or, second, where)}, where);
    return written(Op::And,
                   {written(Op::Not, {inBoth}, where), atMostOne(first, where), atMostOne(second, where)},
                   where);
}

FeatureModel readFeatureModel(const std::filesystem::path& file) {
    const Source& source = readSource(file);
    Reader reader = readerByEnding(lowerCase(file.extension().string()));
    if (reader == nullptr) reader = readerByText(source.text);
    if (reader == nullptr) {
        throw InputError(
            Location::Nowhere, fmt::format("cannot tell the format of the feature model {}", source.name),
            "the formats are UVL (.uvl), FeatureIDE (.xml), DIMACS (.dimacs or .cnf) and TVL (.tvl)");
    }
    FeatureModel model = reader(source);
    model.files.insert(model.files.begin(), file);
    return model;
}

}  // namespace fsmv
