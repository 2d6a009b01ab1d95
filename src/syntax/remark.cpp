#include "syntax/remark.h"

#include <algorithm>

#include "syntax/globs.h"

namespace fsmv {

Remark remarkAt(Location where, Concern concern, const std::string& message, std::string subject) {
    return {concern, describe(where) + ": " + message, std::move(subject), where};
}

const std::vector<std::string>& concernCodes() {
    static const std::vector<std::string> codes{"indented-clause",
                                                "idle-treat",
                                                "unused-module",
                                                "introduced-process",
                                                "no-feature-variable",
                                                "renamed-feature",
                                                "set-arithmetic",
                                                "ambiguous-dialect",
                                                "undeclared-state",
                                                "free-feature",
                                                "skipped-typed-feature",
                                                "uncounted",
                                                "empty-partition",
                                                "empty-configuration",
                                                "overridden-choice",
                                                "unknown-choice",
                                                "default-value",
                                                "no-initial-state",
                                                "dead-end",
                                                "dead-end-unknown",
                                                "no-fair-path",
                                                "idle-feature",
                                                "dead-feature",
                                                "inapplicable-spec",
                                                "nothing-checked",
                                                "lost-variants",
                                                "lost-spec",
                                                "changed-spec",
                                                "unread-baseline",
                                                "left-out-of-aiger",
                                                "cut-short"};
    return codes;
}

const std::string& codeOf(Concern concern) {
    return concernCodes().at(static_cast<std::size_t>(concern));
}

bool isAllowed(const Remark& remark, const std::vector<std::string>& allowances) {
    const std::string& code = codeOf(remark.concern);
    return std::ranges::any_of(allowances, [&](std::string_view allowance) {
        return allowance == code || (allowance.starts_with(code + ':') &&
                                     matchesGlob(allowance.substr(code.size() + 1), remark.subject));
    });
}

}  // namespace fsmv
