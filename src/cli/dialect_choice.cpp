#include "cli/dialect_choice.h"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <algorithm>

#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/parser.h"

namespace fsmv {
namespace {

bool isInModel(const InputError& error, const Sources& sources) {
    return std::ranges::count(sources, positionOf(error.where()).source) > 0;
}

InputError withNote(const InputError& error, const std::string& note) {
    return {error.where(), error.what(), error.hint().empty() ? note : error.hint() + "\nnote: " + note};
}

/// The options that choose among variants are left out, since they can be slow and do not depend on the
/// dialect.
bool loadsAsCmu(Options options, const Loader& load) {
    options.featureModel.reset();
    options.variant.reset();
    options.configuration.reset();
    options.ignored.reset();
    options.projections.clear();
    options.partitions.clear();
    try {
        load(InputDialect::Cmu, options);
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

/// Every expression with its grouping spelt out; empty if the files do not parse.
std::string groupingIn(const Sources& sources, InputDialect dialect) {
    Program program{.modules = {}, .features = {}, .dialect = dialect};
    try {
        for (const Source* source : sources) parseInto(program, *source);
    } catch (const InputError&) {
        return {};
    }
    std::string text;
    const auto add = [&text](const Module& module) {
        for (const Item& item : module.items) {
            for (const Expr part : {item.value, item.extra}) text += part ? toString(part) : ";";
        }
    };
    std::ranges::for_each(program.modules, add);
    for (const FeatureBlock& feature : program.features) {
        std::ranges::for_each(feature.introduced, add);
        std::ranges::for_each(feature.changed, add);
    }
    return text;
}

// Files that are right in today's language keep their meaning, whatever their names.
std::vector<Warning> loadWithFeatureFile(const Source& featureFile, const Sources& sources,
                                         const Options& options, const Loader& load) {
    try {
        load(InputDialect::NuSmv, options);
        const std::string asCmu = groupingIn(sources, InputDialect::Cmu);
        if (asCmu.empty() || asCmu == groupingIn(sources, InputDialect::NuSmv)) return {};
        return {
            {"these files are read as NuSMV 2.7, but CMU SMV would group their operators in another way; "
             "choose with --dialect"}};
    } catch (const InputError& error) {
        if (!isInModel(error, sources) && groupingIn(sources, InputDialect::Cmu).empty()) throw;
    }
    try {
        load(InputDialect::Cmu, options);
        return {};
    } catch (const InputError& error) {
        if (!isInModel(error, sources)) throw;
        throw withNote(error, fmt::format("{} implies --dialect cmu; --dialect nusmv reads today's language",
                                          featureFile.name));
    }
}

}  // namespace

std::vector<Warning> loadInTheRightDialect(const Sources& sources, const Options& options,
                                           const Loader& load) {
    const auto featureFile = std::ranges::find_if(
        sources, [](const Source* source) { return boost::iends_with(source->name, ".feat"); });
    if (!options.dialect && featureFile != sources.end())
        return loadWithFeatureFile(**featureFile, sources, options, load);
    try {
        load(options.dialect.value_or(InputDialect::NuSmv), options);
        return {};
    } catch (const InputError& error) {
        if (options.dialect || !isInModel(error, sources) || !loadsAsCmu(options, load)) throw;
        throw withNote(error, "if this is the language of CMU SMV, --dialect cmu reads it");
    }
}

}  // namespace fsmv
