#include "report/smv_files.h"

#include <fmt/format.h>

#include <array>

#include "compose/presentation.h"
#include "model/passes/compassion.h"
#include "model/passes/model_printer.h"
#include "report/summary.h"
#include "syntax/encoding.h"
#include "syntax/enums.h"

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
constexpr std::string_view compassionRestated =
    "\nCOMPASSION is a premise of each LTL formula, since NuSMV 2.7 could lose fair paths under it.";
constexpr std::string_view compassionCaveat =
    "\nBut NuSMV 2.7 can call a false LTL formula true here, since there is COMPASSION, and fairness reads\n"
    "inputs or `running`. `--engine nusmv` avoids that.";

std::string scopeOf(const ProductLine& line, const VariantSet& variants) {
    return onOneLine(inWords(summarise(line, variants)));
}

/// For the files that keep the user's formulas.
std::string_view caveatFor(const Model& model) {
    return compassionMisleadsNuSmv(model) ? compassionCaveat : "";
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

std::string soundHeader(const std::string& scope, const AbstractedPart& abstracted, const Model& model,
                        bool isMay, bool isFlat) {
    std::string header = fmt::format("The {} abstraction of {}\n\n{}\n\n{}", isMay ? "may" : "must", scope,
                                     isMay ? mayHeader : mustHeader, howToRead);
    if (!featuresIn(model).empty())
        header +=
            "\nThe frozen features are not abstracted: all this is to be read for each of their "
            "configurations.";
    if (abstracted.isContinuation) header.append("\n").append(continuationHeader);
    if (abstracted.isSliced && isFlat)
        header += "\nVariables that cannot influence these specifications are left out.";
    if (abstracted.isSliced && !isFlat && !isMay)
        header += "\nThe flag ignores variables that cannot influence these specifications.";
    return header;
}

}  // namespace

SmvFiles::SmvFiles(const ProductLine& line) : line_(line), comments_(inUsersOrder(line.composition)) {
    if (assignsSingleValue(line.model))
        advice_ =
            "\nRun NuSMV with -keep_single_value_vars, since the model assigns to a variable with one value.";
}

SmvFile SmvFiles::fileOf(std::string name, const std::string& header,
                         const std::vector<Module>& modules) const {
    return {std::move(name),
            asComment(header + advice_) + '\n' + printModules(modules, Dialect::NuSmv, comments_)};
}

std::vector<SmvFile> SmvFiles::soundFiles(const AbstractedPart& abstracted, const Abstraction& sound) const {
    std::vector<Model> models{sound.may.model, sound.must.model};
    const std::array quoted{uncheckedSpecs(line_.model, models[0]), uncheckedSpecs(line_.model, models[1])};
    std::vector<std::optional<Composition>> programs = programsOf(models, abstracted, line_);
    const std::string scope = scopeOf(line_, abstracted.part.variants);
    std::vector<SmvFile> files;
    for (std::size_t i = 0; i < models.size(); ++i) {
        const bool isMay = i == 0;
        std::string header = soundHeader(scope, abstracted, models[i], isMay, !programs[i]);
        if (compassionMisleadsNuSmv(models[i])) {
            models[i] = withCompassionAsPremises(std::move(models[i]));
            header += compassionRestated;
        }
        files.push_back(fileOf(fmt::format("{}.{}.smv", abstracted.part.name, isMay ? "may" : "must"), header,
                               programs[i] ? inUsersOrder(std::move(*programs[i]))
                                           : std::vector{toModule(models[i], {.notes = sound.notes})}));
        files.back().text += quoted.at(i);
    }
    return files;
}

SmvFile SmvFiles::paperFile(const Partition& part, const Composition& composition,
                            std::string_view kind) const {
    const std::string header = fmt::format(
        "The paper's {} model of {}\n\nThese are the rewrites as printed. They are unsound, so this file "
        "proves nothing of the variants.\n"
        "The paper checks universal formulas on the may model, existential ones on the must model, and "
        "others on both.",
        kind, scopeOf(line_, part.variants));
    return fileOf(fmt::format("{}.{}.smv", part.name, kind), header, inUsersOrder(composition));
}

SmvFile SmvFiles::composed(Composition projected) const {
    const std::string header = fmt::format(
        "The composed model of {}\n\nEach feature is a frozen variable. A specification is true here exactly "
        "if every variant satisfies it.{}",
        scopeOf(line_, line_.variants), caveatFor(line_.asWritten.model));
    return fileOf("composed.smv", header, inUsersOrder(std::move(projected)));
}

std::vector<SmvFile> SmvFiles::abstracted(const AbstractedPart& part) const {
    return match(
        part.models, [&](const Abstraction& sound) { return soundFiles(part, sound); },
        [&](const PaperAbstraction& printed) {
            return std::vector{paperFile(part.part, printed.may, "may"),
                               paperFile(part.part, printed.must, "must")};
        });
}

SmvFile SmvFiles::product(Composition program) const {
    const std::string features =
        onOneLine(inBraces(summarise(line_, line_.space.smallest(line_.variants)).telling));
    return fileOf(
        "variant.smv",
        fmt::format("The variant {}\n\nA specification is true here exactly if this variant satisfies it.{}",
                    features, caveatFor(line_.asWritten.model)),
        inUsersOrder(std::move(program)));
}

}  // namespace fsmv
