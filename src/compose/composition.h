// Features woven into plain NuSMV.
#pragma once

#include <string>
#include <vector>

#include "syntax/module.h"

namespace fsmv {

struct FeatureVariable {
    std::string feature;   ///< `Park`
    std::string variable;  ///< `fPark`
    Era era = 0;           ///< 0 in a model that came composed
};

struct ParameterName {
    std::string name;  ///< in full
    Location where = Location::Nowhere;
};

struct Composition {
    std::vector<Module> modules;
    std::string featureModule{};    ///< empty in a plain model
    std::string featureInstance{};  ///< its instance in `main`
    std::vector<FeatureVariable> features{};
    std::vector<Remark> warnings{};
    /// Where each FEATURE begins.
    std::vector<Location> featureStarts{};
    /// The FROZENVARs whose values tell variants apart.
    std::vector<ParameterName> parameters{};
};

/// Applies the features in order. A program without any keeps its modules as they are.
[[nodiscard]] Composition compose(Program program);

}  // namespace fsmv
