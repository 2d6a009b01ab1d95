// The files that the options ask for.
#pragma once

#include <set>

#include "cli/options.h"
#include "pipeline/pipeline.h"
#include "report/output_files.h"
#include "report/smv_files.h"

namespace fsmv {

/// A file that a limit keeps from being made gets a warning. One that cannot be written gets an `InputError`.
class Outputs {
public:
    /// Refuses now what could not be written later.
    Outputs(const Options& options, const Sources& sources, const LoadedLine& loaded,
            Abstractions& abstractions);

    /// What needs no verdict. Adds to `warnings`.
    void writeModels(std::vector<Warning>& warnings);
    /// Those that checking has made, too.
    void writeAbstractions();
    /// Of the models that have been written. `plan` is null if nothing was checked.
    void writeIndex(const std::vector<PlanStep>* plan);

    void write(const std::string& file, const std::function<std::string()>& makeText,
               Grace grace = Grace::Counting);
    [[nodiscard]] bool isAnyMissing() const { return isAnyMissing_; }

private:
    /// Whether `make` ran to its end.
    bool prepare(const std::string& what, Grace grace, const std::function<void()>& make);
    void emit(const std::string& what, Grace grace, const std::function<std::vector<SmvFile>()>& makeFiles);
    void emitAbstraction(const Partition& part, Grace grace);

    const Options& options_;
    const ProductLine& line_;
    Abstractions& abstractions_;
    OutputFiles files_;
    std::optional<SmvFiles> smvFiles_;
    std::set<std::string> emitted_;
    /// Without their texts.
    std::vector<SmvFile> written_;
    bool isAnyMissing_ = false;
};

}  // namespace fsmv
