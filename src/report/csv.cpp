#include "report/csv.h"

#include <fmt/format.h>

#include "syntax/big_integer.h"
#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "variants/configurations.h"
#include "variants/values.h"

namespace fsmv {
namespace {

std::string cell(const std::string& given) {
    // A spreadsheet would run these as formulas.
    std::string text(given.find_first_of("=+-@\t\r") == 0 ? 1 : 0, '\'');
    text += given;
    if (text.find_first_of(",;\"\n\r") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

}  // namespace

void requireCsvSize(const ProductLine& line) {
    if (BigInteger(line.variantCount) > mostCsvRows) {
        throw InputError(
            Location::Nowhere,
            fmt::format("--csv writes at most {} variants, and there are {}", mostCsvRows, line.variantCount),
            "choose fewer with --project");
    }
}

std::string csvReport(const ProductLine& line, const Results& results) {
    const FeatureSpace& space = line.space;
    std::vector<std::string> header;
    const Configurations& configurations = *line.configurations;
    for (const auto& feature : std::span(configurations.features()).first(configurations.countedFeatures()))
        header.push_back(cell(feature.name));
    for (const Variable& parameter : space.parameters())
        header.push_back(cell(std::string(parameter.name())));
    for (const Spec& spec : line.model.specs) header.push_back(cell(spec.name));
    std::string text = fmt::format("{}\r\n", fmt::join(header, ","));
    configurations.forEach(line.variants, [&](const Variant& variant, const Configurations::Whole& whole) {
        throwIfCancelled();
        std::vector<std::string> row;
        for (const bool on : whole) row.emplace_back(on ? "1" : "0");
        for (const Variable& parameter : space.parameters())
            row.push_back(toString(valueIn(space, variant, parameter.ref)));
        for (std::size_t spec = 0; spec < results.specs.size(); ++spec) {
            const SpecResult& result = results.specs[spec];
            const auto part = std::ranges::find_if(
                result.values, [&](const auto& each) { return space.has(each.second, variant); });
            if (line.model.specs[spec].kind == Section::Compute && space.has(result.holds, variant)) {
                row.push_back(part == result.values.end() ? "" : toString(part->first));
                continue;
            }
            const Verdict otherwise = space.has(result.holds, variant) ? Verdict::Holds : Verdict::Unknown;
            row.emplace_back(nameOf(space.has(result.violated, variant) ? Verdict::Violated : otherwise));
        }
        text += fmt::format("{}\r\n", fmt::join(row, ","));
    });
    return text;
}

}  // namespace fsmv
