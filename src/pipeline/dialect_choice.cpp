#include "pipeline/dialect_choice.h"

#include <algorithm>

#include "syntax/diagnostic.h"
#include "syntax/expr_printer.h"
#include "syntax/parser.h"
#include "variants/feature_models/spelling.h"

namespace fsmv {
namespace {

bool isInModel(const InputError& error, const Sources& sources) {
    return std::ranges::count(sources.models, positionOf(error.where()).source) > 0;
}

InputError withNote(const InputError& error, const std::string& note) {
    return {error.where(), error.what(), error.hint().empty() ? note : error.hint() + "\nnote: " + note};
}

using Attempt = std::variant<LoadedLine, InputError>;

Attempt attemptIn(InputDialect dialect, const Sources& sources, Query query, const Loader& load) try {
    query.dialect = dialect;
    return load(sources, query);
} catch (const InputError& error) {
    return error;
}

/// Every expression with its grouping spelt out; empty if the files do not parse.
std::string groupingIn(const Sources& sources, InputDialect dialect) {
    Program program{.modules = {}, .features = {}, .dialect = dialect};
    try {
        for (const Source* source : sources.models) parseInto(program, *source);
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

}  // namespace

// A model that is right in today's language keeps its meaning, whatever the names of its files.
LoadedLine loadInTheRightDialect(const Sources& sources, const Query& query, const Loader& load) {
    if (query.dialect) return load(sources, query);
    const auto featureFile = std::ranges::find_if(
        sources.models, [](const Source* source) { return lowerCase(source->name).ends_with(".feat"); });
    const bool impliesCmu = featureFile != sources.models.end();
    const std::string groupingAsCmu = impliesCmu ? groupingIn(sources, InputDialect::Cmu) : "";
    Attempt today = attemptIn(InputDialect::NuSmv, sources, query, load);
    if (auto* loaded = std::get_if<LoadedLine>(&today)) {
        if (!groupingAsCmu.empty() && groupingAsCmu != groupingIn(sources, InputDialect::NuSmv)) {
            loaded->warnings.insert(
                loaded->warnings.begin(),
                {"these files are read as NuSMV 2.7, but CMU SMV would group their operators in "
                 "another way; choose with --dialect"});
        }
        return std::move(*loaded);
    }
    InputError error = std::get<InputError>(today);
    if (impliesCmu && (isInModel(error, sources) || !groupingAsCmu.empty())) {
        Attempt old = attemptIn(InputDialect::Cmu, sources, query, load);
        if (auto* loaded = std::get_if<LoadedLine>(&old)) return std::move(*loaded);
        error = std::get<InputError>(old);
        if (isInModel(error, sources))
            error = withNote(error, (*featureFile)->name +
                                        " implies --dialect cmu; --dialect nusmv reads today's language");
    } else if (isInModel(error, sources)) {
        // What chooses among the variants can be slow, and does not depend on the dialect.
        const Query plain{.specs = query.specs, .formulas = query.formulas, .parameters = query.parameters};
        if (std::holds_alternative<LoadedLine>(attemptIn(InputDialect::Cmu, {sources.models}, plain, load)))
            error = withNote(error, "if this is the language of CMU SMV, --dialect cmu reads it");
    }
    throw InputError(error);
}

}  // namespace fsmv
