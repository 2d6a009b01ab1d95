#include "report/smv_files.h"

#include <fmt/format.h>

#include <array>
#include <set>

#include "compose/presentation.h"
#include "model/passes/compassion.h"
#include "model/passes/model_printer.h"
#include "model/terms/constants.h"
#include "model/terms/typing.h"
#include "report/summary.h"
#include "syntax/encoding.h"
#include "syntax/enums.h"
#include "syntax/new_names.h"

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
    "It starts where a counterexample ends, and its specification is what the counterexample left to show.\n"
    "The DEFINE at the start of each formula is TRUE, and its name says what follows from the answer.";
constexpr std::string_view howToRead =
    "A specification that keeps its name holds in all these variants if it is true here.\n"
    "One named NAME_unrefuted shows that they all violate NAME if it is false here.\n"
    "The opposite answers prove nothing. NuSMV prints no names, so each formula starts with a DEFINE that is "
    "TRUE,\n"
    "and whose name says this.";

constexpr std::string_view generatedFromHere =
    "The model as you wrote it ends here. The rest of main is generated: it says which steps all variants "
    "have.";
constexpr std::string_view compassionRestated =
    "\nCOMPASSION is a premise of each LTL formula, since NuSMV 2.7 could lose fair paths under it.";
constexpr std::string_view compassionCaveat =
    "\nBut NuSMV 2.7 can call a false LTL formula true here, since there is COMPASSION, and fairness reads\n"
    "inputs or `running`. `--engine nusmv` avoids that.";

std::string scopeOf(const ProductLine& line, const VariantSet& variants) {
    SetSummary scope = summarise(line, variants);
    scope.amongSelected = scope.when;
    return onOneLine(inWords(scope));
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

std::string soundHeader(const AbstractedPart& abstracted, const Model& model, bool isMay, bool isFlat) {
    std::string header(isMay ? mayHeader : mustHeader);
    if (!model.specs.empty() && !abstracted.refutingValue) header.append("\n\n").append(howToRead);
    if (!featuresIn(model).empty())
        header +=
            "\nThe frozen features are not abstracted: all this is to be read for each of their "
            "configurations.";
    if (abstracted.refutingValue) header.append("\n\n").append(continuationHeader);
    if (abstracted.isSliced && isFlat)
        header += "\nVariables that cannot influence these specifications are left out.";
    if (abstracted.isSliced && !isFlat && !isMay)
        header += "\nThe flag ignores variables that cannot influence these specifications.";
    return header;
}

/// Gives each question a true premise whose name says how to read the answer.
std::vector<SmvFile::Reading> labelQuestions(AbstractModel& file, const AbstractedPart& abstracted,
                                             const ProductLine& line, ExprMap<std::string>& notes) {
    std::vector<SmvFile::Reading> readings;
    for (std::size_t i = 0; i < file.questions.size(); ++i) {
        Spec& spec = file.model.specs[i];
        const Question::Sense sense = file.questions[i].sense;
        const std::string& name = line.model.specs[abstracted.part.specs[file.questions[i].spec]].name;
        const bool isForTrue = sense != Question::Sense::RefutesIfFalse;
        const bool isForFalse = sense != Question::Sense::ProvesIfTrue;
        SmvFile::Reading reading{spec.name, isForTrue ? "all satisfy " + name : "",
                                 isForFalse ? "all violate " + name : ""};
        if (const std::optional<bool> refuting = abstracted.refutingValue) {
            reading.ifTrue = isForTrue && *refuting ? "all violate " + name : "";
            if (*refuting) reading.ifFalse.clear();
        } else if (isForTrue && isForFalse) {
            readings.push_back({spec.name, reading.ifTrue, "at least one violates " + name});
            continue;
        }
        readings.push_back(reading);
        std::string words =
            reading.ifTrue.empty() ? "if false " + reading.ifFalse : "if true " + reading.ifTrue;
        if (reading.ifTrue.empty() && reading.ifFalse.empty()) words = "nothing follows for " + name;
        const Expr label = named(asIdentifier(words), truth(true));
        notes.emplace(label, "");
        spec.formula = typed(Op::Implies, {label, spec.formula});
    }
    return readings;
}

std::string whyNothingIsAsked(const AbstractedPart& abstracted, bool isMay) {
    const auto& sound = std::get<Abstraction>(abstracted.models);
    if ((isMay ? sound.must : sound.may).questions.empty())
        return "It has no specification, since none was to be abstracted.";
    return (isMay ? "It has no specification, since each has an E-operator and so needs the flag in "
                  : "It has no specification, since none needs the flag; see ") +
           abstracted.part.name + (isMay ? ".must.smv." : ".may.smv.");
}

/// A reader can then stop before the generated part, which is the longer one.
void putSpecsBeforeFlag(std::vector<Module>& modules) {
    std::vector<Item>& items = std::ranges::find(modules, "main", &Module::name)->items;
    const auto first = std::ranges::find_if(items, [](const Item& item) {
        return item.section == Section::Define && item.where == Location::Nowhere &&
               item.comment.starts_with("As ");
    });
    const auto generated = std::stable_partition(
        first, items.end(), [](const Item& item) { return item.where != Location::Nowhere; });
    if (generated != items.end()) generated->comment.insert(0, fmt::format("{}\n", generatedFromHere));
}

}  // namespace

SmvFiles::SmvFiles(const ProductLine& line)
    : line_(line),
      comments_(inUsersOrder(line.composition)),
      assignsSingleValue_(assignsSingleValue(line.model)) {}

SmvFile SmvFiles::finished(SmvFile file, const std::string& header, std::vector<Module> modules) const {
    std::string top =
        fmt::format("{}\n\n{}{}{}", file.title, header, file.remark.empty() ? "" : "\n\n", file.remark);
    if (assignsSingleValue_) {
        file.options = "-keep_single_value_vars ";
        top +=
            "\nRun NuSMV with -keep_single_value_vars, since the model assigns to a variable with one value.";
    }
    if (file.run == "must") putSpecsBeforeFlag(modules);
    file.text = asComment(top) + '\n' + printModules(modules, Dialect::NuSmv, comments_);
    return file;
}

SmvFile SmvFiles::asWritten(SmvFile file, const std::string& header, Composition program,
                            const SmvFile::Reading& reading,
                            const std::function<bool(const Spec&)>& isAsked) const {
    std::set<Location> places;
    for (const Spec& spec : line_.model.specs) {
        if (!isAsked(spec)) continue;
        places.insert(spec.where);
        if (isCheckable(spec)) file.readings.push_back({spec.name, reading.ifTrue, reading.ifFalse});
    }
    for (Module& module : program.modules) {
        std::erase_if(module.items, [&](const Item& item) {
            return isSpecification(item.section) && !places.contains(item.where);
        });
    }
    if (places.empty() && !line_.model.specs.empty())
        file.remark = "It has no specification, since the paper checks these on the other model.";
    return finished(std::move(file), header, inUsersOrder(std::move(program)));
}

std::vector<SmvFile> SmvFiles::soundFiles(AbstractedPart abstracted) const {
    auto& sound = std::get<Abstraction>(abstracted.models);
    const std::array readings{labelQuestions(sound.may, abstracted, line_, sound.notes),
                              labelQuestions(sound.must, abstracted, line_, sound.notes)};
    std::vector<Model> models{sound.may.model, sound.must.model};
    const std::array quoted{uncheckedSpecs(line_.model, models[0]), uncheckedSpecs(line_.model, models[1])};
    std::vector<std::optional<Composition>> programs = programsOf(models, abstracted, line_);
    const std::string scope = scopeOf(line_, abstracted.part.variants);
    std::vector<SmvFile> files;
    for (std::size_t i = 0; i < models.size(); ++i) {
        const bool isMay = i == 0;
        const std::string run = isMay ? "may" : "must";
        std::string header = soundHeader(abstracted, models[i], isMay, !programs[i]);
        if (compassionMisleadsNuSmv(models[i])) {
            models[i] = withCompassionAsPremises(std::move(models[i]));
            header += compassionRestated;
        }
        files.push_back(
            finished({.name = fmt::format("{}.{}.smv", abstracted.part.name, run),
                      .text = {},
                      .title = fmt::format("The {} abstraction of {}", run, scope),
                      .readings = readings.at(i),
                      .remark = readings.at(i).empty() ? whyNothingIsAsked(abstracted, isMay) : "",
                      .partition = abstracted.part.name,
                      .run = run},
                     header,
                     programs[i] ? inUsersOrder(std::move(*programs[i]))
                                 : std::vector{toModule(models[i], {.notes = sound.notes})}));
        files.back().text += quoted.at(i);
    }
    return files;
}

SmvFile SmvFiles::paperFile(const Partition& part, const Composition& composition,
                            std::string_view kind) const {
    return asWritten(
        {.name = fmt::format("{}.{}.smv", part.name, kind),
         .text = {},
         .title = fmt::format("The paper's {} model of {}", kind, scopeOf(line_, part.variants)),
         .partition = part.name,
         .run = std::string(kind)},
        "These are the rewrites as printed. They are unsound, so this file proves nothing of the variants.\n"
        "The paper checks universal formulas on the may model, existential ones on the must model, and "
        "others on both.",
        composition,
        {{},
         "the paper concludes that all satisfy it, unless it is false in the other model",
         "the paper concludes that all violate it"},
        [&](const Spec& spec) { return !isCheckable(spec) || isRunAsPrinted(spec, kind == "may"); });
}

SmvFile SmvFiles::composed(Composition projected) const {
    return asWritten(
        {.name = "composed.smv",
         .text = {},
         .title = "The composed model of " + scopeOf(line_, line_.variants)},
        fmt::format("Each feature is a frozen variable. A specification is true here exactly if every "
                    "variant satisfies it.{}",
                    caveatFor(line_.asWritten.model)),
        std::move(projected), {{}, "all satisfy it", "at least one violates it"},
        [](const Spec&) { return true; });
}

std::vector<SmvFile> SmvFiles::abstracted(const AbstractedPart& part) const {
    return match(
        part.models, [&](const Abstraction&) { return soundFiles(part); },
        [&](const PaperAbstraction& printed) {
            return std::vector{paperFile(part.part, printed.may, "may"),
                               paperFile(part.part, printed.must, "must")};
        });
}

SmvFile SmvFiles::product(Composition program) const {
    const std::string features =
        onOneLine(inBraces(summarise(line_, line_.space.smallest(line_.variants)).telling));
    return asWritten({.name = "variant.smv", .text = {}, .title = "The variant " + features},
                     fmt::format("A specification is true here exactly if this variant satisfies it.{}",
                                 caveatFor(line_.asWritten.model)),
                     std::move(program), {{}, "the variant satisfies it", "the variant violates it"},
                     [](const Spec&) { return true; });
}

}  // namespace fsmv
