// differential BINARY FIRST_SEED COUNT [builtin | sat | nusmv | refine | paper] [timing]
//
// Checks random families with every sound method, and compares each answer with the reference's. The first
// failure is shrunk and printed. `refine` tries only that method. `paper` succeeds only if the unsound method
// is caught giving a wrong verdict. With `timing`, only delays, deadlines and PSL are asked.
#include <iomanip>
#include <iostream>

#include "comparison.h"
#include "draft.h"
#include "generator.h"
#include "nusmv_comparison.h"
#include "parameters.h"
#include "printer.h"
#include "shrinking.h"
#include "timing.h"

namespace differential {
namespace {

constexpr int skipped = 77;
/// A run of this many families must meet every form, and use every mechanism.
constexpr unsigned familiesForEveryForm = 150;
/// With NuSMV, a run of this many must meet a proof and a refutation by an emitted abstraction.
constexpr unsigned familiesForAbstractions = 20;
/// The reference needs nine times as long for a family with parameters.
constexpr unsigned familiesPerParameters = 6;

enum class Questions : std::uint8_t { All, Timing };

struct Check {
    /// How to repeat it.
    std::string description;
    std::function<std::string(const Family&, const Truth&)> mismatch;
    std::function<std::string(const Family&)> text = [](const Family& family) { return print(family); };
};

std::string describe(const Selection& selection, std::vector<std::string> flags) {
    flags.insert(flags.end(), selection.flags.begin(), selection.flags.end());
    std::string text = "Flags:";
    for (const std::string& flag : flags) text += " '" + flag + "'";
    if (!selection.featureModel.empty()) text += "\n-- Feature model: ";
    for (const char letter : selection.featureModel) text += letter == '\n' ? "; " : std::string{letter};
    return text;
}

/// The other modes name an engine.
bool isMethod(const std::string& mode) {
    return mode == "paper" || mode == "refine";
}

/// The methods are the same code for each half of the built-in engine, so the second takes them in turn.
std::vector<std::string> methodsFor(const std::string& mode, unsigned seed) {
    if (isMethod(mode)) return {mode};
    std::vector<std::string> sound{"auto", "refine", "abstract", "family", "enumerate"};
    if (mode == "sat") return {sound.front(), sound[1 + seed % (sound.size() - 1)]};
    return sound;
}

Check timingCheck(Workbench& bench, TrialMaker maker, const std::string& engine, unsigned seed) {
    const Trial trial = maker.make(seed % 3 == 0 ? "enumerate" : "auto", engine);
    return {describe(trial.selection, trial.flags),
            [&bench, trial, seed](const Family& family, const Truth&) {
                return mismatchOfTiming(bench, family, trial, seed);
            },
            [seed](const Family& family) { return printWithTiming(family, seed); }};
}

std::vector<Check> checksFor(Workbench& bench, TrialMaker maker, const std::string& mode, unsigned seed) {
    std::vector<Check> checks;
    if (mode == "nusmv")
        checks.push_back({"The reference against NuSMV", [&bench](const Family& family, const Truth&) {
                              return mismatchOfBaseModel(bench, family);
                          }});
    std::vector<Trial> trials;
    for (const std::string& method : methodsFor(mode, seed))
        trials.push_back(maker.make(method, isMethod(mode) ? "builtin" : mode));
    // Beside the BDDs, the provers seldom get to answer on so few states.
    if (mode == "builtin") trials.push_back(maker.make(methodsFor("sat", seed / 2).at(seed % 2), "sat"));
    for (const Trial& trial : trials) {
        checks.push_back({describe(trial.selection, trial.flags),
                          [&bench, trial](const Family& family, const Truth& truth) {
                              return mismatchOfReport(bench, family, truth, trial);
                          }});
    }
    if (!isMethod(mode) && seed % familiesPerParameters == 0) {
        const unsigned turn = seed / familiesPerParameters;
        const Trial trial =
            maker.make(methodsFor("builtin", turn).at(turn % methodsFor("builtin", turn).size()), mode);
        checks.push_back({describe(trial.selection, trial.flags),
                          [&bench, trial, seed](const Family& family, const Truth&) {
                              return mismatchWithParameters(bench, family, trial, seed);
                          },
                          [seed](const Family& family) { return printWithParameters(family, seed); }});
    }
    if (isMethod(mode) || mode == "sat") return checks;
    checks.push_back(timingCheck(bench, maker, mode, seed));
    const int feature = maker.anyFeature();
    checks.push_back({"With and without the text of " + featureName(feature),
                      [&bench, feature](const Family& family, const Truth& truth) {
                          return mismatchOfDeletion(bench, family, truth, feature);
                      }});
    if (mode == "nusmv") {
        const Selection selection = maker.faultlessSelection();
        checks.push_back(
            {describe(selection, {"--emit"}), [&bench, selection](const Family& family, const Truth& truth) {
                 return mismatchOfEmittedFiles(bench, family, truth, selection);
             }});
    }
    return checks;
}

std::string headlineOf(const std::string& mismatch) {
    return mismatch.substr(0, mismatch.find(':'));
}

void report(unsigned seed, const Family& family, const Check& check, const std::string& mismatch) {
    const Family small = shrink(family, [&](const Family& candidate) {
        return headlineOf(check.mismatch(candidate, decide(candidate))) == headlineOf(mismatch);
    });
    std::cout << "-- Seed " << seed << ": " << check.mismatch(small, decide(small)) << "\n-- "
              << check.description << '\n'
              << check.text(small);
}

/// The first mismatch on this seed's family; empty if there is none.
std::string tryFamily(Workbench& bench, unsigned seed, const std::string& mode, Questions questions) {
    const Family family = randomFamily(seed);
    const Truth truth = decide(family);
    bench.tally.forms = truth.forms;
    bench.tally.forms.merge(schedulingFormsOf(family));
    const TrialMaker maker(seed, family, truth);
    for (const Check& check : questions == Questions::All
                                  ? checksFor(bench, maker, mode, seed)
                                  : std::vector{timingCheck(bench, maker, mode, seed)}) {
        if (std::string mismatch = check.mismatch(family, truth); !mismatch.empty()) {
            report(seed, family, check, mismatch);
            return mismatch;
        }
    }
    for (const Form form : bench.tally.forms) ++bench.tally.familiesWith[form];
    return {};
}

/// Prints what the run met, and says whether that is enough for its length.
bool reportCoverage(Tally tally, unsigned count, bool usesNuSmv) {
    bool hasEveryForm = true;
    std::cout << "Families with each form:\n";
    for (int index = 0; index < formCount; ++index) {
        const Form form = static_cast<Form>(index);
        std::cout << std::setw(8) << tally.familiesWith[form] << "  " << describe(form) << '\n';
        hasEveryForm = hasEveryForm && tally.familiesWith[form] != 0;
    }
    bool hasEveryMechanism = !tally.runsUsing.empty();
    std::cout << "Runs that used each mechanism:\n";
    for (const auto& [mechanism, runs] : tally.runsUsing) {
        std::cout << std::setw(8) << runs << "  " << mechanism << '\n';
        hasEveryMechanism = hasEveryMechanism && runs != 0;
    }
    if (usesNuSmv)
        std::cout << "In NuSMV, the may and must files gave " << tally.proofs << " proofs and "
                  << tally.refutations << " refutations\n";
    const bool lacksForm =
        count >= familiesForEveryForm && !(hasEveryForm && (hasEveryMechanism || usesNuSmv));
    const bool lacksVerdict =
        usesNuSmv && count >= familiesForAbstractions && (tally.proofs == 0 || tally.refutations == 0);
    if (lacksForm || lacksVerdict) std::cout << "Failed: a run of this length must have no count of 0\n";
    return !lacksForm && !lacksVerdict;
}

int run(Workbench& bench, unsigned first, unsigned count, const std::string& mode, Questions questions) {
    for (unsigned seed = first; seed < first + count; ++seed) {
        const std::string mismatch = tryFamily(bench, seed, mode, questions);
        const bool isWrongVerdict = mismatch.find("holds for a violating") != std::string::npos ||
                                    mismatch.find("blames") != std::string::npos;
        if (!mismatch.empty()) return mode == "paper" && isWrongVerdict ? 0 : 1;
    }
    const Tally& tally = bench.tally;
    std::cout << count << " families from seed " << first << " agree (" << mode << "): " << tally.runs
              << " runs; verdicts for single variants: " << tally.holds << " hold, " << tally.violated
              << " violated, " << tally.unknown << " unknown; " << tally.mixed
              << " answers that differ between variants\n";
    if (mode == "sat" || mode == "refine" || questions == Questions::Timing)
        return tally.holds > 0 && tally.violated > 0 ? 0 : 1;
    return mode != "paper" && reportCoverage(tally, count, mode == "nusmv") ? 0 : 1;
}

}  // namespace
}  // namespace differential

int main(int argc, char** argv) try {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    const std::string mode = arguments.size() > 3 ? arguments[3] : "builtin";
    if (mode == "nusmv" && !differential::hasNuSmv()) {
        std::cout << "Skipped: random families against NuSMV, as it is not on PATH\n";
        return differential::skipped;
    }
    differential::Workbench bench(arguments.at(0));
    return differential::run(
        bench, std::stoul(arguments.at(1)), std::stoul(arguments.at(2)), mode,
        arguments.back() == "timing" ? differential::Questions::Timing : differential::Questions::All);
} catch (const std::exception& error) {
    std::cerr
        << "usage: differential BINARY FIRST_SEED COUNT [builtin | sat | nusmv | refine | paper] [timing]\n"
        << error.what() << '\n';
    return 2;
}
