// differential BINARY FIRST_SEED COUNT [builtin | nusmv | paper]
//
// Checks random families with every sound method, and compares each answer with the reference's. The first
// failure is shrunk and printed. `paper` succeeds only if the unsound method is caught giving a wrong
// verdict.
#include <unistd.h>

#include <iostream>
#include <sstream>

#include "comparison.h"
#include "random_terms.h"
#include "shrinking.h"

namespace differential {
namespace {

constexpr int skipped = 77;

class TrialMaker : RandomTerms {
public:
    TrialMaker(unsigned seed, const Family& family, Variants valid)
        : RandomTerms(~seed), featureCount_(family.features.size()), valid_(valid) {}

    Trial make(const std::string& method, bool usesNuSmv) {
        Trial trial{{"--method", method, "--engine", usesNuSmv ? "nusmv" : "builtin", "--jobs",
                     percent(75) ? "1" : "2"}};
        trial.mayBeUnknown = method == "abstract" || (method == "family" && usesNuSmv);
        trial.usesNuSmv = usesNuSmv;
        trial.isSound = method != "paper";
        if (const std::string projection = condition();
            percent(30) && (variantsOf(projection) & valid_) != 0) {
            trial.projection = projection;
            trial.flags.insert(trial.flags.end(), {"--project", projection});
        }
        while (method != "enumerate" && percent(30))
            trial.flags.insert(trial.flags.end(), {"--partition", condition()});
        if (method != "family" && method != "enumerate" && percent(30))
            trial.flags.insert(trial.flags.end(), {"--ignore", name() + "," + name()});
        if (method != "auto" && percent(85)) trial.flags.emplace_back("--no-traces");
        return trial;
    }

private:
    std::string name() { return featureName(below(featureCount_)); }
    std::string literal() { return (percent(50) ? "!" : "") + name(); }
    std::string condition() {
        return percent(50) ? literal() : literal() + (percent(60) ? " | " : " & ") + literal();
    }

    std::size_t featureCount_;
    Variants valid_;
};

using Check = std::function<std::string(const Family&, const Truth&)>;

std::string kindOf(const std::string& mismatch) {
    return mismatch.substr(0, mismatch.find(':'));
}

void report(unsigned seed, const Family& family, const Check& check, const std::string& mismatch,
            const std::vector<std::string>& flags) {
    const Family small = shrink(family, [&](const Family& candidate) {
        return kindOf(check(candidate, decide(candidate))) == kindOf(mismatch);
    });
    std::cout << "-- Seed " << seed << ": " << check(small, decide(small)) << "\n-- Flags:";
    for (const std::string& flag : flags) std::cout << " '" << flag << "'";
    std::cout << '\n' << print(small);
}

/// The first mismatch on this seed's family; empty if there is none.
std::string tryFamily(Comparison& comparison, unsigned seed, const std::string& mode) {
    const Family family = randomFamily(seed);
    const Truth truth = decide(family);
    TrialMaker maker(seed, family, truth.valid);
    std::vector<std::pair<Check, std::vector<std::string>>> checks;
    for (const std::string& method :
         mode == "paper" ? std::vector{mode}
                         : std::vector<std::string>{"auto", "abstract", "family", "enumerate"}) {
        const Trial trial = maker.make(method, mode == "nusmv");
        checks.emplace_back([&comparison, trial](const Family& f,
                                                 const Truth& t) { return comparison.mismatch(f, t, trial); },
                            trial.flags);
    }
    if (mode == "nusmv") {
        checks.emplace_back(
            [&comparison](const Family& f, const Truth& t) {
                return comparison.mismatchOfComposedFile(f, t, "NuSMV");
            },
            std::vector<std::string>{"--emit"});
    }
    for (const auto& [check, flags] : checks) {
        if (std::string mismatch = check(family, truth); !mismatch.empty()) {
            report(seed, family, check, mismatch, flags);
            return mismatch;
        }
    }
    return {};
}

int run(Comparison& comparison, unsigned first, unsigned count, const std::string& mode) {
    for (unsigned seed = first; seed < first + count; ++seed) {
        const std::string mismatch = tryFamily(comparison, seed, mode);
        const bool isWrongVerdict = mismatch.find("holds for a violating") != std::string::npos ||
                                    mismatch.find("blames") != std::string::npos;
        if (!mismatch.empty()) return mode == "paper" && isWrongVerdict ? 0 : 1;
    }
    const Tally& tally = comparison.tally();
    std::cout << count << " families from seed " << first << " agree (" << mode << "): " << tally.runs
              << " runs; verdicts for single variants: " << tally.holds << " hold, " << tally.violated
              << " violated, " << tally.unknown << " unknown; " << tally.mixed
              << " answers that differ between variants\n";
    return mode == "paper" ? 1 : 0;
}

bool hasNuSmv() {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (access((folder + "/NuSMV").c_str(), X_OK) == 0) return true;
    }
    return false;
}

}  // namespace
}  // namespace differential

int main(int argc, char** argv) try {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    const std::string mode = arguments.size() > 3 ? arguments[3] : "builtin";
    if (mode == "nusmv" && !differential::hasNuSmv()) {
        std::cout << "Skipped: NuSMV is not on PATH\n";
        return differential::skipped;
    }
    std::string scratch = std::filesystem::temp_directory_path() / "fsmv-differential-XXXXXX";
    if (mkdtemp(scratch.data()) == nullptr) throw std::runtime_error("cannot make " + scratch);
    differential::Comparison comparison(arguments.at(0), scratch);
    const int status =
        differential::run(comparison, std::stoul(arguments.at(1)), std::stoul(arguments.at(2)), mode);
    std::filesystem::remove_all(scratch);
    return status;
} catch (const std::exception& error) {
    std::cerr << "usage: differential BINARY FIRST_SEED COUNT [builtin | nusmv | paper]\n"
              << error.what() << '\n';
    return 2;
}
