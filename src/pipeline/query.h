// What a user asks, however it was said.
#pragma once

#include "verify/results.h"

namespace fsmv {

/// Each is null if it is not given.
struct Sources {
    std::vector<const Source*> models;
    const Source* featureModel = nullptr;
    std::vector<const Source*> configurations{};
    const Source* baseline = nullptr;
};

struct Query {
    std::optional<InputDialect> dialect{};
    /// Names, numbers or globs. Without these and without `formulas`, all are checked.
    std::vector<std::string> specs{};
    /// The same. They give way to a name or a number in `specs`.
    std::vector<std::string> skipped{};
    std::vector<std::pair<Section, std::string>> formulas{};
    std::vector<std::string> parameters{};
    std::vector<std::string> projections{};
    std::optional<std::vector<std::string>> variant{};
    std::vector<std::string> partitions{};
    std::optional<std::vector<std::string>> ignored{};
    /// Globs for what traces are to show too.
    std::vector<std::string> shown{};
    /// Globs for the features that are faults.
    std::optional<std::vector<std::string>> faults{};
    struct Goal {
        std::string text;
        bool isMaximized;
    };
    std::vector<Goal> goals{};
    /// `CODE` or `CODE:NAME`, for warnings that are not to be shown.
    std::vector<std::string> allowances{};
    /// Where some of this was said; empty if nowhere.
    std::string projectFile{};
    bool requiresBehaviour = false;
    Method method = Method::Auto;
    bool noTraces = false;
    bool inspect = false;
    bool witness = false;
    /// Their files are wanted, so `auto` tries the abstractions whatever their prospects.
    bool emitsAbstractions = false;
};

}  // namespace fsmv
