#include "engine/bdd/explorer.h"

#include "engine/bdd/manager.h"

namespace fsmv {
namespace {

double shareFor(Bias bias) {
    if (const char* s = std::getenv("SHARE")) return std::atof(s);
    if (bias == Bias::Balanced) return 0.5;
    return bias == Bias::Forward ? 0.95 : 0;
}

}  // namespace

Explorer::Explorer(System& system, Bias bias) : system_(system), share_(shareFor(bias)), reached_(system.initial), frontier_(system.initial) {}

void Explorer::step() {
    const auto start = Clock::now();
    frontier_ = (system_.relation.image(frontier_) & system_.invariant) - reached_;
    reached_ |= frontier_;
    spent_ += Clock::now() - start;
    if (std::getenv("DEBUG")) fprintf(stderr, "fwd %d %d t=%.3f\n", bdd_nodecount(frontier_), bdd_nodecount(reached_), clock()/1e6);
    checkpoint();
}

bool Explorer::stepIfDue() {
    if (isComplete() || spent_ >= (Clock::now() - started_) * share_) return false;
    step();
    return true;
}

void Explorer::finish() {
    while (!isComplete()) step();
}

}  // namespace fsmv
