// Random ways to run the product on a family.
#pragma once

#include "random_terms.h"
#include "reference.h"
#include "workbench.h"

namespace differential {

/// Which variants a run is about.
struct Selection {
    std::vector<std::string> flags{};
    /// In DIMACS; empty if there is none.
    std::string featureModel{};
    Variants inFeatureModel = allVariants;
    Variants projected = allVariants;
    /// What it is a case of, if it leaves out a variant with a fault.
    Form exclusion = Form::FaultExcludedByProjection;

    [[nodiscard]] Variants validIn(const Truth& truth) const { return truth.valid & inFeatureModel; }
    [[nodiscard]] Variants checkedIn(const Truth& truth) const { return validIn(truth) & projected; }
    /// Writes the feature model, and adds its option.
    [[nodiscard]] std::vector<std::string> flagsOn(const Workbench& bench) const;
};

struct Trial {
    Selection selection;
    std::vector<std::string> flags;
    bool mayBeUnknown = false;
    std::string engine{};
    bool wantsTraces = false;
};

class TrialMaker : Dice {
public:
    TrialMaker(unsigned seed, const Family& family, const Truth& truth)
        : Dice(~seed),
          featureCount_(family.featureCount()),
          valid_(truth.valid),
          faulty_(truth.faulty & truth.valid) {}

    Trial make(const std::string& method, const std::string& engine);
    /// It has a valid variant, and none with a fault unless they all have.
    Selection faultlessSelection();
    int anyFeature() { return below(featureCount_); }

private:
    [[nodiscard]] std::vector<Features> membersOf(Variants variants) const;
    [[nodiscard]] Selection projectionWithout(Variants excluded) const;
    [[nodiscard]] Selection featureModelWithout(Variants excluded) const;
    [[nodiscard]] Selection variant(Features on) const;
    Selection anyProjection();
    std::string literal();
    std::string condition();

    int featureCount_;
    Variants valid_;
    Variants faulty_;
};

}  // namespace differential
