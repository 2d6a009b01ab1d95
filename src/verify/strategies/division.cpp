// Where no abstraction helps, an exact run on a part of the variants is still shorter than one on all.
#include <fmt/core.h>

#include "verify/strategies/stalls.h"

namespace fsmv {
namespace {

class Division : public Batch {
public:
    Division(const Situation& situation, const Partition& part, std::size_t pieces)
        : ledger_(situation.ledger), stalls_(situation, part), pieces_(pieces) {}

    std::optional<Run> next() override {
        for (const std::size_t spec : stalls_.takeNew()) divide(spec, ledger_.line().variants, pieces_);
        return Batch::next();
    }

    [[nodiscard]] bool needs(const Run& run) const override {
        return !run.questions.empty() && ledger_.open(run.questions.front().spec).meets(run.step.variants);
    }

private:
    void divide(std::size_t spec, const VariantSet& variants, std::size_t pieces) {
        const FeatureSpace& space = ledger_.space();
        const auto feature =
            pieces > 1 ? nearestFeature(ledger_.coneOf(spec), space, variants) : std::nullopt;
        if (feature) {
            for (const bool on : {false, true}) divide(spec, variants & space.with(*feature, on), pieces / 2);
            return;
        }
        Run run = exactRun(ledger_, {fmt::format("piece{}", ++count_), variants, {spec}}, false);
        run.step.parent = stalls_.node();
        run.step.origin = "for a core of its own";
        add(std::move(run));
    }

    const Ledger& ledger_;
    Stalls stalls_;
    std::size_t pieces_;
    std::size_t count_ = 0;
};

}  // namespace

std::unique_ptr<Strategy> division(const Situation& situation, const Partition& part, std::size_t pieces) {
    return std::make_unique<Division>(situation, part, pieces);
}

}  // namespace fsmv
