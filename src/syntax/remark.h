// What a warning says, in any layer.
#pragma once

#include <string>
#include <vector>

#include "syntax/source.h"

namespace fsmv {

/// Users write their codes in `--allow`, so a code never changes.
enum class Concern : std::uint8_t {
    IndentedClause,
    IdleTreat,
    UnusedModule,
    IntroducedProcess,
    NoFeatureVariable,
    RenamedFeature,
    SetArithmetic,
    AmbiguousDialect,
    UndeclaredState,
    FreeFeature,
    SkippedTypedFeature,
    Uncounted,
    EmptyPartition,
    EmptyConfiguration,
    OverriddenChoice,
    UnknownChoice,
    DefaultValue,
    NoInitialState,
    DeadEnd,
    DeadEndUnknown,
    NoFairPath,
    IdleFeature,
    DeadFeature,
    InapplicableSpec,
    NothingChecked,
    LostVariants,
    LostSpec,
    ChangedSpec,
    UnreadBaseline,
    LeftOutOfAiger,
    CutShort
};

struct Remark {
    Concern concern;
    /// It starts with the place, if there is one.
    std::string message;
    /// The feature, specification or other name that it is about, if there is one.
    std::string subject{};
    Location where = Location::Nowhere;
};

[[nodiscard]] Remark remarkAt(Location where, Concern concern, const std::string& message,
                              std::string subject = {});

/// In the order of `Concern`.
[[nodiscard]] const std::vector<std::string>& concernCodes();
[[nodiscard]] const std::string& codeOf(Concern concern);

/// Each allowance is `CODE`, or `CODE:GLOB` for some subjects only.
[[nodiscard]] bool isAllowed(const Remark& remark, const std::vector<std::string>& allowances);

}  // namespace fsmv
