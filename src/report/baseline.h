// An earlier report, whose violations are known and need not fail a run again.
#pragma once

#include <map>
#include <unordered_set>

#include "report/stored_set.h"
#include "verify/results.h"

namespace fsmv {

class Baseline {
public:
    /// Refuses anything but a JSON report with sound verdicts.
    explicit Baseline(const Source& report);

    /// Those that its sets of variants mention.
    [[nodiscard]] std::vector<std::string> names() const;
    /// For each specification of `line`, the variants that violated it then, less any new features. Adds to
    /// `warnings` where that is in doubt, and for what the baseline has and `line` cannot check.
    [[nodiscard]] std::vector<VariantSet> violatorsIn(const ProductLine& line,
                                                      std::vector<Warning>& warnings) const;

    /// For each specification of `line`, the values that its variants had then, as far as the report tells.
    [[nodiscard]] std::vector<Values> valuesIn(const ProductLine& line) const;

private:
    struct Entry {
        std::string name;
        std::string kind;
        std::string formula;
        std::string violatorCount;
        StoredSet violators{};
        std::map<Delay, StoredSet> values{};

        [[nodiscard]] bool isViolated() const { return violatorCount != "0"; }
    };

    [[nodiscard]] const Entry* entryFor(const Spec& spec) const;
    [[nodiscard]] VariantSet violatorsOf(const Entry& entry, const ProductLine& line,
                                         std::vector<Warning>& warnings) const;
    [[nodiscard]] bool countsAlike(const ProductLine& line) const;
    void warnOfLostSpecs(const ProductLine& line, std::vector<Warning>& warnings) const;

    std::string file_;
    std::unordered_set<std::string> features_;
    std::unordered_set<std::string> parameters_;
    bool countsAllFeatures_ = true;
    /// The variants that were checked. An older report lacks them.
    std::optional<StoredSet> selected_;
    std::vector<Entry> entries_;
    /// Positions in `entries_`, by what identifies a specification.
    std::multimap<std::string, std::size_t> positions_;
};

}  // namespace fsmv
