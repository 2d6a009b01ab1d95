#include "report/smv_files.h"

#include <fmt/format.h>

#include "compose/presentation.h"
#include "model/passes/model_printer.h"
#include "report/summary.h"
#include "syntax/encoding.h"
#include "syntax/enums.h"
#include "variants/description.h"

namespace fsmv {
namespace {

constexpr std::string_view mayHeader =
    "A step is possible here if at least one of these variants can take it. Each abstracted feature is an\n"
    "input, an IVAR, and so is drawn anew at every step.";
constexpr std::string_view mustHeader =
    "This is the may model with a flag, `must`, that is true after a step that every one of these variants\n"
    "can take. A-operators range over all steps, and E-operators follow the flag.\n"
    "A_allows_x says that the step gives x a value that feature A allows, wherever A decides x.\n"
    "p_in_all implies p in every variant, and p_in_some follows from p in any variant.";
constexpr std::string_view continuationHeader =
    "It starts where a counterexample ends, and its specification is what the counterexample left to show.";
constexpr std::string_view howToRead =
    "A specification that keeps its name holds in all these variants if it is true here.\n"
    "One named NAME_unrefuted shows that they all violate NAME if it is false here.\n"
    "The opposite answers prove nothing.";

SmvFile fileOf(const ProductLine& line, std::string name, std::string header,
               const std::vector<Module>& modules) {
    const Comments comments(inUsersOrder(line.composition));
    if (assignsSingleValue(line.model))
        header +=
            "\nRun NuSMV with -keep_single_value_vars, since the model assigns to a variable with one value.";
    return {std::move(name), asComment(header) + '\n' + printModules(modules, Dialect::NuSmv, comments)};
}

std::string scopeOf(const ProductLine& line, const VariantSet& variants) {
    return onOneLine(inWords(summarise(line, variants)));
}

/// A verdict on an abstraction would not carry over for these, so they are only quoted.
std::string uncheckedSpecs(const Model& model, Model& abstracted) {
    std::string text;
    for (const Spec& spec : model.specs) {
        if (!isCheckable(spec))
            text +=
                onOneLine(fmt::format("{} NAME {} := {}", keywordOf(spec.kind), spec.name, spec.text)) + '\n';
    }
    std::erase_if(abstracted.specs, [&](const Spec& spec) {
        if (isPrintable(spec.formula)) return false;
        text += onOneLine(spec.name) + " is too large to write out once it is rewritten.\n";
        return true;
    });
    return text.empty() ? "" : '\n' + asComment("Not abstracted; see composed.smv:\n" + text);
}

SmvFile soundFile(const ProductLine& line, const AbstractedPart& abstracted, Model model, bool isMay) {
    const Partition& part = abstracted.part;
    const std::string_view kind = isMay ? "may" : "must";
    std::string header = fmt::format("The {} abstraction of {}\n\n{}\n\n{}", kind,
                                     scopeOf(line, part.variants), isMay ? mayHeader : mustHeader, howToRead);
    if (!featuresIn(model).empty())
        header +=
            "\nThe frozen features are not abstracted: all this is to be read for each of their "
            "configurations.";
    const std::string quoted = uncheckedSpecs(line.model, model);
    const std::optional<Composition> program = programOf(model, abstracted, line);
    if (abstracted.isContinuation) header.append("\n").append(continuationHeader);
    if (abstracted.isSliced && !program)
        header += "\nVariables that cannot influence these specifications are left out.";
    if (abstracted.isSliced && program && !isMay)
        header += "\nThe flag ignores variables that cannot influence these specifications.";
    const ExprMap<std::string>& notes = std::get<Abstraction>(abstracted.models).notes;
    SmvFile file = fileOf(line, fmt::format("{}.{}.smv", part.name, kind), header,
                          program ? inUsersOrder(*program) : std::vector{toModule(model, {.notes = notes})});
    file.text += quoted;
    return file;
}

SmvFile paperFile(const ProductLine& line, const Partition& part, const Composition& composition,
                  std::string_view kind) {
    const std::string header = fmt::format(
        "The paper's {} model of {}\n\nThese are the rewrites as printed. They are unsound, so this file "
        "proves nothing of the variants.\n"
        "The paper checks universal formulas on the may model, existential ones on the must model, and "
        "others on both.",
        kind, scopeOf(line, part.variants));
    return fileOf(line, fmt::format("{}.{}.smv", part.name, kind), header, inUsersOrder(composition));
}

}  // namespace

SmvFile composedFile(const ProductLine& line, const Composition& projected) {
    const std::string header = fmt::format(
        "The composed model of {}\n\nEach feature is a frozen variable. A specification is true here exactly "
        "if every variant satisfies it.",
        scopeOf(line, line.variants));
    return fileOf(line, "composed.smv", header, inUsersOrder(projected));
}

std::vector<SmvFile> abstractFiles(const ProductLine& line, const AbstractedPart& abstracted) {
    return match(
        abstracted.models,
        [&](const Abstraction& sound) {
            return std::vector{soundFile(line, abstracted, sound.may.model, true),
                               soundFile(line, abstracted, sound.must.model, false)};
        },
        [&](const PaperAbstraction& printed) {
            return std::vector{paperFile(line, abstracted.part, printed.may, "may"),
                               paperFile(line, abstracted.part, printed.must, "must")};
        });
}

SmvFile productFile(const ProductLine& line, const Composition& product) {
    const std::string features =
        onOneLine(inBraces(featureNames(line.space, line.space.smallest(line.variants))));
    return fileOf(
        line, "variant.smv",
        fmt::format("The variant {}\n\nA specification is true here exactly if this variant satisfies it.",
                    features),
        inUsersOrder(product));
}

}  // namespace fsmv
