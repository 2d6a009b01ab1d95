#include "cli/engines.h"

#include <filesystem>
#include <iostream>

namespace fsmv {
namespace {

std::string ownProgram() {
    return std::filesystem::read_symlink("/proc/self/exe");
}

}  // namespace

Engines::Engines(const RunLimits& limits)
    : runner_(processRunner(limits)),
      bdd_(*runner_, ownProgram()),
      sat_(*runner_, ownProgram()),
      builtin_(bdd_, sat_) {}

Engine& Engines::chosenBy(const Options& options) {
    switch (options.engine) {
        case EngineChoice::Builtin: return builtin_;
        case EngineChoice::Bdd: return bdd_;
        case EngineChoice::Sat: return sat_;
        case EngineChoice::NuSmv: break;
    }
    // Under a launcher, a NuSMV that the user names may exist only on the other machines.
    const bool isRemote = !options.launcher.empty() && !options.nusmv.empty();
    return nusmv_.emplace(*runner_, isRemote ? options.nusmv : locateNuSmv(options.nusmv),
                          options.nusmvArguments);
}

bool servesAsWorker(const std::vector<std::string>& arguments) {
    if (arguments.size() != 1 || (arguments.front() != "--worker" && arguments.front() != "--sat-worker"))
        return false;
    serve(std::cin, std::cout, arguments.front() == "--worker" ? BddEngine::work : SatEngine::work);
    return true;
}

}  // namespace fsmv
