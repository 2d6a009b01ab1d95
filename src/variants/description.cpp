#include "variants/description.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "logic/bdd/manager.h"
#include "model/terms/build.h"
#include "syntax/expr_printer.h"
#include "syntax/new_names.h"
#include "tuning.h"
#include "variants/cover.h"

namespace fsmv {
namespace {

std::size_t literalsIn(Expr condition) {
    std::size_t count = condition.is(Op::Variable) ? 1 : 0;
    for (const Expr operand : condition) count += literalsIn(operand);
    return count;
}

/// The sum of the cubes, with the commonest literals factored out; or with `negated`, its negation.
Expr factored(const Exprs& atoms, std::vector<Cube> cubes, bool negated) {
    const auto sum = [negated](Exprs terms) {
        return simplified(negated ? Op::And : Op::Or, std::move(terms));
    };
    const auto product = [negated](Exprs terms) {
        return simplified(negated ? Op::Or : Op::And, std::move(terms));
    };
    Exprs terms;
    while (!cubes.empty()) {
        std::map<Literal, std::size_t> uses;
        for (const Cube& cube : cubes) {
            if (cube.empty()) return truth(!negated);
            for (const Literal& literal : cube) ++uses[literal];
        }
        const Literal commonest =
            std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; })->first;
        std::vector<Cube> having;
        std::vector<Cube> lacking;
        for (Cube& cube : cubes)
            (std::erase(cube, commonest) > 0 ? having : lacking).push_back(std::move(cube));
        const Expr variable = atoms[commonest.first];
        terms.push_back(product({commonest.second == negated ? negation(variable) : variable,
                                 factored(atoms, std::move(having), negated)}));
        cubes = std::move(lacking);
    }
    std::ranges::stable_sort(terms, {}, literalsIn);
    return sum(std::move(terms));
}

/// Forgets each parameter that is not needed to tell `on` from `off`. Returns whether any is.
bool needsParameters(const FeatureSpace& space, VariantSet& on, VariantSet& off) {
    bool isAnyNeeded = false;
    for (const Variable& parameter : space.parameters()) {
        const VariantSet widerOn = space.forgetting(on, featuresIn(parameter.ref));
        const VariantSet widerOff = space.forgetting(off, featuresIn(parameter.ref));
        isAnyNeeded = isAnyNeeded || widerOn.meets(widerOff);
        if (!widerOn.meets(widerOff)) std::tie(on, off) = std::pair(widerOn, widerOff);
    }
    return isAnyNeeded;
}

Expr withFeatureNames(const FeatureSpace& space, Expr condition) {
    if (condition.is(Op::Define)) return writtenName(condition->text, Location::Nowhere);
    if (condition.is(Op::Variable))
        return writtenName(quotedName(space.name(condition.featureIndex())), Location::Nowhere);
    return mapWritten(condition, [&](Expr operand) { return withFeatureNames(space, operand); });
}

/// Forgets what it can of `on` and `off`, and gives a short condition for either that is false for the other.
class Describer {
public:
    Describer(const FeatureSpace& space, VariantSet on, VariantSet off, std::size_t allowance)
        : space_(space),
          on_(std::move(on)),
          off_(std::move(off)),
          comparesValues_(needsParameters(space, on_, off_)) {
        // The search with comparisons has a bound of its own.
        const bool isSmall = space.deciding(on_ | off_).size() + space.deciding(on_).size() <=
                             2 * tuning::description::featuresAlwaysDescribed;
        allowance_ = comparesValues_ || isSmall ? SIZE_MAX / 2 : allowance;
        for (const Feature& feature : space.features()) atoms_.push_back(feature.variable);
    }

    /// For `on`, and for `off`; both null if they would be too long.
    std::array<Expr, 2> conditions() {
        if (on_ != ~off_)
            endsWithin(allowance_,
                       [this] { dropNeedlessFeatures(space_, on_, off_, space_.allExcept(space_.bits())); });
        using namespace tuning::description;
        const std::size_t features = space_.deciding(on_).size();
        if (!comparesValues_ && features > mostLiterals && on_ == ~off_) return {};
        // A factored cover has at least as many literals as cubes.
        std::size_t mostCubesOfUse =
            features <= featuresAlwaysDescribed ? mostCubes : std::min(mostCubes, mostLiterals);
        std::array<std::array<Expr, 2>, 2> bySetAndNegation{};
        for (const bool coversOn : {true, false}) {
            const std::optional<std::vector<Cube>> cubes =
                coversOn ? cover(on_, off_, mostCubesOfUse) : cover(off_, on_, mostCubesOfUse);
            if (!cubes) continue;
            const Expr condition = bySetAndNegation.at(coversOn ? 0 : 1)[0] =
                factored(atoms_, *cubes, /*negated=*/false);
            bySetAndNegation.at(coversOn ? 1 : 0)[1] = factored(atoms_, *cubes, /*negated=*/true);
            mostCubesOfUse = std::min(mostCubesOfUse, literalsIn(condition));
        }
        return {shorterOf(bySetAndNegation[0]), shorterOf(bySetAndNegation[1])};
    }

private:
    std::optional<std::vector<Cube>> cover(const VariantSet& covered, const VariantSet& avoided,
                                           std::size_t mostCubes) {
        std::optional<std::vector<Cube>> cubes;
        endsWithin(allowance_, [&] {
            cubes = comparesValues_ ? coverWithComparisons(space_, covered, avoided, atoms_)
                                    : primeCover(space_, covered, ~avoided, mostCubes);
        });
        return cubes;
    }

    static Expr shorterOf(const std::array<Expr, 2>& conditions) {
        const auto& [first, second] = conditions;
        const Expr best = !first || (second && literalsIn(second) < literalsIn(first)) ? second : first;
        const bool isUsable =
            best && (literalsIn(best) <= tuning::description::mostLiterals ||
                     featuresIn(best).size() <= tuning::description::featuresAlwaysDescribed);
        return isUsable ? best : Expr{};
    }

    const FeatureSpace& space_;
    VariantSet on_;
    VariantSet off_;
    bool comparesValues_;
    std::size_t allowance_;
    Exprs atoms_;
};

// Reports describe both sides of each verdict, and many specifications share theirs.
Expr shortestWithin(const FeatureSpace& space, const VariantSet& set, const VariantSet& within,
                    std::size_t allowance) {
    const VariantSet on = set & within & space.domain();
    const VariantSet off = (within & space.domain()) - set;
    if (on.empty() || off.empty()) return truth(!on.empty());
    FeatureSpace::Descriptions& known = space.descriptions();
    const std::tuple key(on.diagram().id(), off.diagram().id(), allowance);
    if (!known.contains(key)) {
        const auto [ofOn, ofOff] = Describer(space, on, off, allowance).conditions();
        known[key] = {on, ofOn};
        known[{off.diagram().id(), on.diagram().id(), allowance}] = {off, ofOff};
    }
    return known.at(key).second;
}

}  // namespace

void dropNeedlessFeatures(const FeatureSpace& space, VariantSet& on, VariantSet& off,
                          std::span<const std::size_t> features) {
    if (features.empty()) return;
    const FeatureIndices candidates(features.begin(), features.end());
    const VariantSet widerOn = space.forgetting(on, candidates);
    const VariantSet widerOff = space.forgetting(off, candidates);
    if (!widerOn.meets(widerOff)) {
        on = widerOn;
        off = widerOff;
    } else if (features.size() > 1) {
        dropNeedlessFeatures(space, on, off, features.subspan(features.size() / 2));
        dropNeedlessFeatures(space, on, off, features.first(features.size() / 2));
    }
}

Expr shortCondition(const FeatureSpace& space, const VariantSet& set, const VariantSet& within) {
    return shortestWithin(space, set, within, tuning::description::mostWork);
}

Expr conditionFor(const FeatureSpace& space, const VariantSet& set, const VariantSet& within) {
    if (const Expr condition = shortestWithin(space, set, within, tuning::description::mostWorkForJob))
        return condition;
    return conditionOfDiagram(set.diagram(),
                              [&](int variable) { return space.featureOf(variable).variable; });
}

Expr conditionOfDiagram(const Bdd& diagram, const std::function<Expr(int)>& variableOf) {
    std::unordered_map<int, Expr> memo{{Bdd::constant(false).id(), truth(false)},
                                       {Bdd::constant(true).id(), truth(true)}};
    const std::function<Expr(const Bdd&)> convert = [&](const Bdd& node) -> Expr {
        return memoised(memo, node.id(), [&] {
            return choice(variableOf(node.topVariable()), convert(node.child(true)),
                          convert(node.child(false)));
        });
    };
    return convert(diagram);
}

std::optional<std::string> describeVariants(const FeatureSpace& space, const VariantSet& set,
                                            const VariantSet& within) {
    const Expr condition = shortCondition(space, set, within);
    return condition ? std::optional(inUsersNames(space, condition)) : std::nullopt;
}

std::string inUsersNames(const FeatureSpace& space, Expr condition) {
    return toString(withFeatureNames(space, condition));
}

std::string describeHalf(const FeatureSpace& space, std::size_t bit, bool on, const VariantSet& within) {
    const VariantSet values = space.forgetting(within, space.allExcept(featuresIn(space.variableOf(bit))));
    return describeVariants(space, space.with(bit, on), values).value_or("some values of " + space.name(bit));
}

std::string quotedName(const std::string& feature) {
    const auto isPlain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 || letter > 0x7F ||
               std::string_view("_$#.-").find(static_cast<char>(letter)) != std::string_view::npos;
    };
    const bool isKeyword = feature == "TRUE" || feature == "FALSE" || feature.starts_with("--");
    return std::ranges::all_of(feature, isPlain) && !isKeyword ? feature : inQuotes(feature);
}

}  // namespace fsmv
