#include "variants/feature_models/exclusion.h"

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <sstream>

#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "tuning.h"
#include "variants/conditions.h"
#include "variants/cover.h"
#include "variants/description.h"

namespace fsmv {
namespace {

struct Connectives {
    std::string_view negation;
    std::string_view conjunction;
    std::string_view disjunction;
};

Connectives connectivesOf(FileKind format) {
    if (format == FileKind::Fts4vmc) return {"not ", " and ", " or "};
    return format == FileKind::Tvl ? Connectives{"!", " && ", " || "} : Connectives{"!", " & ", " | "};
}

/// Quotes cannot hold a dot, so each part of an imported name gets its own. They do no harm to a name that
/// needs none.
std::string asUvlName(const std::string& name) {
    static const std::set<std::string> keywords{
        "Arithmetic", "Boolean", "Integer",     "Real",    "String",     "Type",        "alternative",
        "as",         "avg",     "cardinality", "ceil",    "constraint", "constraints", "false",
        "features",   "floor",   "imports",     "include", "len",        "mandatory",   "namespace",
        "optional",   "or",      "sum",         "true"};
    const auto isPlain = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    std::vector<std::string> parts;
    std::istringstream text(name);
    for (std::string part; std::getline(text, part, '.');) {
        const auto first = static_cast<unsigned char>(part.empty() ? 0 : part.front());
        const bool startsWell = (part == name ? std::isupper(first) : std::isalpha(first)) != 0;
        parts.push_back(startsWell && std::ranges::all_of(part, isPlain) && !keywords.contains(part)
                            ? part
                            : inQuotes(part));
    }
    return fmt::format("{}", fmt::join(parts, "."));
}

}  // namespace

ExclusionWriter::ExclusionWriter(const BoundModel& bound, FileKind format)
    : format_(format), behaviouralCount_(bound.behaviouralCount()) {
    const FeatureSpace& space = bound.space();
    for (std::size_t position = 0; position < bound.model().names.size(); ++position) {
        const Entry entry{bound.model().names[position], position};
        if (const Expr parameter = bound.parameterAt(position)) {
            entries_.emplace(parameter, entry);
        } else if (const auto feature = bound.featureAt(position); feature && !space.isBit(*feature)) {
            entries_.emplace(space.variableOf(*feature), entry);
        }
    }
    for (std::size_t feature = 0; format == FileKind::Fts4vmc && feature < space.size(); ++feature) {
        if (!space.isBit(feature))
            entries_.emplace(space.variableOf(feature), Entry{space.name(feature), feature});
    }
}

std::optional<Exclusion> ExclusionWriter::excluding(const FeatureSpace& space, const VariantSet& unwanted,
                                                    const VariantSet& valid) const {
    const Expr kept = shortCondition(space, ~unwanted, valid);
    if (!kept || kept.isConstant()) return std::nullopt;
    switch (canSay(kept) ? format_ : FileKind::Unknown) {
        case FileKind::Uvl: return Exclusion{"uvl", "the feature model's constraints", asInfix(kept)};
        case FileKind::Tvl: return Exclusion{"tvl", "the feature model's root", asInfix(kept) + ";"};
        case FileKind::Fts4vmc: return Exclusion{"fts4vmc", "FM, joined by `and`", "(" + asInfix(kept) + ")"};
        case FileKind::FeatureIde:
            return Exclusion{"featureide", "the feature model's <constraints>",
                             "<rule>" + asXml(kept) + "</rule>"};
        case FileKind::Dimacs:
            if (auto clauses = asClauses(space, kept)) return clauses;
            break;
        default: break;
    }
    if (featuresIn(kept).back() >= behaviouralCount_) return std::nullopt;
    return Exclusion{"nusmv", "MODULE main", "INVAR " + toString(kept)};
}

bool ExclusionWriter::canSay(Expr condition) const {
    if (condition.is(Op::Variable)) return entries_.contains(condition);
    const bool isOnNumbers =
        isComparison(condition->op) || isAnyOf(condition->op, Op::Integer, Op::Add, Op::Subtract);
    return (isAnyOf(condition->op, Op::Not, Op::And, Op::Or) || (isOnNumbers && format_ == FileKind::Uvl)) &&
           std::ranges::all_of(condition, [this](Expr operand) { return canSay(operand); });
}

std::string ExclusionWriter::spelt(Expr leaf) const {
    if (leaf.is(Op::Integer)) return toString(leaf);
    const std::string& name = entries_.at(leaf).name;
    return format_ == FileKind::Uvl ? asUvlName(name) : quotedName(name);
}

std::string ExclusionWriter::asInfix(Expr condition) const {
    if (condition.size() == 0) return spelt(condition);
    const Op op = condition->op;
    std::vector<std::string> operands;
    for (const Expr operand : condition) {
        const bool isTighter = operand.size() == 0 || operand.is(Op::Not) ||
                               (op != Op::Not && isConnective(op) != isConnective(operand->op)) ||
                               (isComparison(op) && !isComparison(operand->op));
        operands.push_back(isTighter ? asInfix(operand) : "(" + asInfix(operand) + ")");
    }
    const Connectives connectives = connectivesOf(format_);
    if (op == Op::Not) return std::string(connectives.negation) + operands.front();
    std::string sign = fmt::format(" {} ", op == Op::Equal ? "==" : notationOf(op).spelling);
    if (isConnective(op)) sign = op == Op::And ? connectives.conjunction : connectives.disjunction;
    return fmt::format("{}", fmt::join(operands, sign));
}

// FeatureIDE's editor takes two operands at a time.
std::string ExclusionWriter::asXml(Expr condition) const {
    if (condition.is(Op::Variable)) {
        std::string name = boost::replace_all_copy(entries_.at(condition).name, "&", "&amp;");
        boost::replace_all(name, "<", "&lt;");
        return "<var>" + name + "</var>";
    }
    std::string xml = asXml(condition[0]);
    if (condition.is(Op::Not)) return "<not>" + xml + "</not>";
    for (const Expr operand : condition->operands.subspan(1))
        xml = fmt::format("<{0}>{1}{2}</{0}>", condition.is(Op::And) ? "conj" : "disj", xml, asXml(operand));
    return xml;
}

std::optional<Exclusion> ExclusionWriter::asClauses(const FeatureSpace& space, Expr condition) const {
    const VariantSet excluded = ~variantsWhere(space, condition);
    const auto cubes = primeCover(space, excluded, excluded, tuning::description::mostCubes);
    if (!cubes || cubes->size() > tuning::description::mostLiterals) return std::nullopt;
    std::vector<std::string> numbers;
    for (const Cube& cube : *cubes) {
        for (const auto& [feature, isOn] : cube)
            numbers.push_back(
                fmt::format("{}{}", isOn ? "-" : "", entries_.at(space.variableOf(feature)).position + 1));
        numbers.emplace_back("0");
    }
    return Exclusion{"dimacs",
                     fmt::format("the feature model's clauses, and {} to their count", cubes->size()),
                     fmt::format("{}", fmt::join(numbers, " "))};
}

}  // namespace fsmv
