#include "cli/outputs.h"

#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "engine/sat/aiger.h"
#include "report/smv_index.h"
#include "rewrite/projection.h"

namespace fsmv {

Outputs::Outputs(const Options& options, const Sources& sources, const LoadedLine& loaded,
                 Abstractions& abstractions)
    : options_(options), line_(loaded.line), abstractions_(abstractions), files_([&] {
          std::vector<std::filesystem::path> inputs = loaded.otherFiles;
          inputs.insert(inputs.end(), options.models.begin(), options.models.end());
          inputs.insert(inputs.end(), options.configurations.begin(), options.configurations.end());
          if (!options.projectFile.empty()) inputs.emplace_back(options.projectFile);
          for (const Source* source : {sources.featureModel, sources.baseline}) {
              if (source != nullptr) inputs.emplace_back(source->name);
          }
          return inputs;
      }()) {
    if (options.emitFolder) OutputFiles::makeFolder(*options.emitFolder);
    for (const auto& [option, file] : {std::pair{"--html", options.htmlFile},
                                       {"--csv", options.csvFile},
                                       {"--junit", options.junitFile},
                                       {"--emit-aiger", options.aigerFile}}) {
        if (file) files_.claim(option, *file);
    }
}

void Outputs::writeModels(std::vector<Warning>& warnings) {
    if (options_.emitFolder) {
        emit("the composed model", Grace::Working, [&] {
            const SmvFiles& smv = smvFiles_.emplace(line_);
            return std::vector{line_.isOneVariant ? smv.product(productProgram(line_))
                                                  : smv.composed(projectedProgram(line_))};
        });
    }
    if (options_.emitsAbstractions && !isAnyOf(options_.method, Method::Family, Method::Enumerate)) {
        for (const Partition& part : line_.partitions) emitAbstraction(part, Grace::Working);
    }
    const auto makeAiger = [&] {
        const std::string& name = *options_.aigerFile;
        AigerFile file = aigerOf(project(line_.model, line_.space, line_.variants), name.ends_with(".aag"));
        if (!file.leftOut.empty())
            warnings.push_back(
                {{Concern::LeftOutOfAiger, fmt::format("{} lacks {}, which no single path can violate", name,
                                                       fmt::join(file.leftOut, ", "))}});
        return std::move(file.bytes);
    };
    if (options_.aigerFile) write(*options_.aigerFile, makeAiger, Grace::Working);
}

void Outputs::writeAbstractions() {
    for (const AbstractedPart& abstracted : abstractions_.all())
        emitAbstraction(abstracted.part, Grace::Counting);
}

void Outputs::writeIndex(const std::vector<PlanStep>* plan) {
    if (written_.empty()) return;
    const std::filesystem::path file = std::filesystem::path(*options_.emitFolder) / "index.md";
    std::error_code ignored;
    std::string start(indexHeading.size(), ' ');
    if (std::filesystem::is_regular_file(file, ignored))
        std::ifstream(file).read(start.data(), std::ssize(start));
    if (std::filesystem::exists(file, ignored) && start != indexHeading) {
        std::cerr << fmt::format("note: {} is not ours, so it stays, and no index is written\n",
                                 file.string());
        return;
    }
    files_.claim("--emit", file);
    write(file, [&] { return smvIndex(line_, written_, plan); });
}

void Outputs::write(const std::string& file, const std::function<std::string()>& makeText, Grace grace) {
    std::string text;
    if (prepare(file, grace, [&] { text = makeText(); })) OutputFiles::write(file, text);
}

bool Outputs::prepare(const std::string& what, Grace grace, const std::function<void()>& make) {
    const auto stop = withinGrace(grace, "preparing a file", make);
    if (stop) std::cerr << fmt::format("warning: {} is not written: {}\n", what, *stop);
    isAnyMissing_ = isAnyMissing_ || stop;
    return !stop;
}

void Outputs::emit(const std::string& what, Grace grace,
                   const std::function<std::vector<SmvFile>()>& makeFiles) {
    std::vector<SmvFile> texts;
    prepare(what, grace, [&] { texts = makeFiles(); });
    const std::filesystem::path folder = *options_.emitFolder;
    for (const SmvFile& file : texts) files_.claim("--emit", folder / file.name);
    for (SmvFile& file : texts) {
        OutputFiles::write(folder / file.name, std::exchange(file.text, {}));
        written_.push_back(std::move(file));
    }
}

void Outputs::emitAbstraction(const Partition& part, Grace grace) {
    if (isAnyMissing_ || !emitted_.insert(part.name).second) return;
    emit("the abstraction of " + part.name, grace,
         [&] { return smvFiles_->abstracted(abstractions_.of(part)); });
}

}  // namespace fsmv
