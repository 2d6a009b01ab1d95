#include "trial.h"

#include "conditions.h"

namespace differential {
namespace {

Selection projection(const std::string& condition) {
    return {.flags = {"--project", condition}, .projected = variantsOf(condition)};
}

}  // namespace

std::vector<std::string> Selection::flagsOn(const Workbench& bench) const {
    std::vector<std::string> all = flags;
    if (!featureModel.empty())
        all.insert(all.end(), {"--feature-model", bench.write("features.dimacs", featureModel)});
    return all;
}

Trial TrialMaker::make(const std::string& method, const std::string& engine) {
    Trial trial{faulty_ != 0 && percent(15) ? anyProjection() : faultlessSelection(),
                {"--method", method, "--engine", engine, "--jobs", percent(75) ? "1" : "2"}};
    if (method != "paper" && percent(85))
        trial.flags.insert(trial.flags.end(), {"--tune", "random=" + std::to_string(below(1'000'000))});
    if (engine == "builtin" && percent(15)) trial.flags.insert(trial.flags.end(), {"--launcher", "env"});
    trial.mayBeUnknown = method == "abstract" || (method == "family" && engine == "nusmv");
    trial.engine = engine;
    while (method != "enumerate" && percent(30))
        trial.flags.insert(trial.flags.end(), {"--partition", condition()});
    if (method != "family" && method != "enumerate" && percent(30)) {
        const std::string first = featureName(anyFeature());
        trial.flags.insert(trial.flags.end(), {"--ignore", first + "," + featureName(anyFeature())});
    }
    trial.wantsTraces = method != "paper" && (method == "auto" || percent(method == "refine" ? 50 : 15));
    if (!trial.wantsTraces) trial.flags.emplace_back("--no-traces");
    return trial;
}

Selection TrialMaker::faultlessSelection() {
    const std::vector<Features> faultless = membersOf(valid_ & ~faulty_);
    if (faultless.empty() || (faulty_ == 0 && percent(90))) return anyProjection();
    const Features kept = pick(faultless);
    const Variants excluded = faulty_ != 0 ? faulty_ : variantsOf(condition()) & ~justVariant(kept);
    switch (below(3)) {
        case 0: return projectionWithout(excluded);
        case 1: return featureModelWithout(excluded);
        default: return variant(kept);
    }
}

Selection TrialMaker::anyProjection() {
    const Selection selection = projection(condition());
    return percent(30) && (selection.projected & valid_) != 0 ? selection : Selection{};
}

std::vector<Features> TrialMaker::membersOf(Variants variants) const {
    std::vector<Features> members;
    for (Features on = 0; on < only(featureCount_); ++on) {
        if ((variants & justVariant(on)) != 0) members.push_back(on);
    }
    return members;
}

Selection TrialMaker::projectionWithout(Variants excluded) const {
    std::string condition = "TRUE";
    for (const Features on : membersOf(excluded)) {
        for (int feature = 0; feature < featureCount_; ++feature) {
            condition += feature == 0 ? " & (" : " | ";
            condition += ((on & only(feature)) != 0 ? "!" : "") + featureName(feature);
        }
        condition += ")";
    }
    return projection(condition);
}

Selection TrialMaker::featureModelWithout(Variants excluded) const {
    const std::vector<Features> members = membersOf(excluded);
    std::string text;
    for (int feature = 0; feature < featureCount_; ++feature)
        text += "c " + std::to_string(feature + 1) + " " + featureName(feature) + "\n";
    text += "p cnf " + std::to_string(featureCount_) + " " + std::to_string(members.size()) + "\n";
    for (const Features on : members) {
        for (int feature = 0; feature < featureCount_; ++feature)
            text += ((on & only(feature)) != 0 ? "-" : "") + std::to_string(feature + 1) + " ";
        text += "0\n";
    }
    return {
        .featureModel = text, .inFeatureModel = ~excluded, .exclusion = Form::FaultExcludedByFeatureModel};
}

Selection TrialMaker::variant(Features on) const {
    std::string names;
    for (int feature = 0; feature < featureCount_; ++feature) {
        if ((on & only(feature)) != 0) names += (names.empty() ? "" : ",") + featureName(feature);
    }
    return {.flags = {"--variant", names},
            .projected = justVariant(on),
            .exclusion = Form::FaultExcludedByVariant};
}

std::string TrialMaker::literal() {
    const std::string sign = percent(50) ? "!" : "";
    return sign + featureName(anyFeature());
}

std::string TrialMaker::condition() {
    std::string text = literal();
    if (percent(50)) return text;
    text += percent(60) ? " | " : " & ";
    return text + literal();
}

}  // namespace differential
