#include "rewrite/abstraction.h"

#include <algorithm>

#include "model/passes/model_printer.h"
#include "model/passes/normal_form.h"
#include "model/passes/reductions.h"
#include "rewrite/formulas.h"
#include "rewrite/must_steps.h"
#include "rewrite/preparation.h"
#include "rewrite/projection.h"
#include "syntax/new_names.h"
#include "variants/description.h"
#include "variants/values.h"

namespace fsmv {
namespace {

FeatureIndices common(const FeatureIndices& a, const FeatureIndices& b) {
    FeatureIndices both;
    std::ranges::set_intersection(a, b, std::back_inserter(both));
    return both;
}

class Abstractor {
public:
    Abstractor(const Model& model, const FeatureSpace& space, const VariantSet& variants,
               const FeatureIndices& ignored, MustModel mustModel)
        : space_(space),
          buildsMust_(mustModel == MustModel::Build),
          family_(prepareForAbstraction(foldFixedFeatures(model, space, variants))),
          abstracted_(common(featuresIn(family_), ignored)),
          variants_(space.forgetting(variants, space.allExcept(featuresIn(family_)))),
          quantifier_(space, variants_, abstracted_),
          mustSteps_(space, quantifier_),
          names_(namesIn(family_)),
          must_(fresh("must", Role::State)),
          allMust_(fresh("must_so_far", Role::State)),
          formulas_(quantifier_, must_.ref, family_.alwaysContinues()) {}

    Abstraction run() {
        declareVariables();
        for (const Assignment& assignment : family_.assignments) add(assignment);
        for (const Constraint& constraint : family_.constraints) add(constraint);
        constrain(Section::Init, quantifier_.inSome(allOf(initial_)));
        initial_.insert(initial_.end(), invariants_.begin(), invariants_.end());
        initialInAll_ = quantifier_.inAll(allOf(initial_));
        addMustFlag();
        addFairness();
        for (const Spec& spec : family_.specs) specNames_.insert(spec.name);
        for (std::size_t spec = 0; spec < family_.specs.size(); ++spec) {
            if (isCheckable(family_.specs[spec])) askAbout(spec);
        }
        family_.visitNodes([this](Expr node) {
            if (node.is(Op::Define)) result_.usersDefinitions.insert(withInputs_(node));
        });
        result_.notes = mustSteps_.notes();
        return std::move(result_);
    }

private:
    Variable fresh(const std::string& name, Role role) {
        return makeVariable(claimName(name, names_), role, {Kind::Boolean});
    }
    Model& may() { return result_.may.model; }
    Model& must() { return result_.must.model; }

    void constrain(Section section, Expr condition, Location where = Location::Nowhere) {
        if (!condition.is(Op::True)) may().constraints.push_back({section, condition, {}, where});
    }

    void declareVariables() {
        ExprMap<Expr> inputs;
        for (const Expr variable : variablesOf(space_, abstracted_)) {
            may().variables.push_back(makeVariable(variable->text, Role::Input, variable->type));
            if (space_.isBit(variable.featureIndex()))
                may().variables.back().values = space_.parameter(variable).values;
            inputs.emplace(variable, may().variables.back().ref);
        }
        std::ranges::copy_if(family_.variables, std::back_inserter(may().variables),
                             [&](const Variable& v) { return !inputs.contains(v.ref); });
        withInputs_ = Substitution(std::move(inputs));
        const VariantSet kept = space_.forgetting(variants_, abstracted_);
        constrain(Section::Invar, conditionFor(space_, kept));
        constrain(Section::Trans, withInputs_(conditionFor(space_, variants_, kept)));
    }

    void add(Assignment assignment) {
        if (quantifier_.readsAbstracted(assignment.value)) {
            if (assignment.timing != Timing::Next) {
                return add({assignment.timing == Timing::Init ? Section::Init : Section::Invar,
                            conditionOf(assignment),
                            {},
                            assignment.where});
            }
            if (buildsMust_) mustSteps_.require(assignment);
            assignment.value = withInputs_(assignment.value);
        }
        assignment.overrides.clear();
        may().assignments.push_back(assignment);
    }

    void add(const Constraint& constraint) {
        const Expr condition = constraint.condition;
        if (isFairness(constraint.section)) return;
        if (!quantifier_.readsAbstracted(condition))
            return constrain(constraint.section, condition, constraint.where);
        if (constraint.section == Section::Init) return initial_.push_back(condition);
        if (constraint.section == Section::Invar) {
            invariants_.push_back(condition);
            constrain(Section::Invar, quantifier_.inSome(condition));
            constrain(Section::Trans, withInputs_(condition));
        }
        const Expr onStep = constraint.section == Section::Invar ? nextBelowFeatures(condition) : condition;
        if (buildsMust_) mustSteps_.require(constraint, onStep);
        constrain(Section::Trans, withInputs_(onStep),
                  constraint.section == Section::Trans ? constraint.where : Location::Nowhere);
    }

    [[nodiscard]] bool fairnessDiffers() {
        return std::ranges::any_of(family_.constraints, [this](const Constraint& c) {
            return isFairness(c.section) && (quantifier_.readsAbstracted(c.condition) ||
                                             (c.response && quantifier_.readsAbstracted(c.response)));
        });
    }

    void addMustFlag() {
        must() = may();
        Expr necessary = mustSteps_.condition();
        // Must paths answer to stricter fairness, so each also needs a copy that goes without the flag.
        if (fairnessDiffers())
            necessary = choice(necessary, typed(Op::Set, {truth(true), truth(false)}), truth(false));
        must().variables.push_back(must_);
        must().assignments.push_back({Timing::Init, must_.ref, truth(true)});
        must().assignments.push_back({Timing::Next, must_.ref, necessary});
        if (std::ranges::count(family_.specs, Section::InvarSpec, &Spec::kind) == 0) return;
        must().variables.push_back(allMust_);
        must().assignments.push_back({Timing::Init, allMust_.ref, initialInAll_});
        must().assignments.push_back({Timing::Next, allMust_.ref, allOf({allMust_.ref, nextOf(must_.ref)})});
    }

    void addFairness() {
        const auto strictly = [this](Expr condition, Expr onMustPaths) {
            return choice(must_.ref, onMustPaths, withInputs_(condition));
        };
        for (const auto& [section, condition, response, where] : family_.constraints) {
            if (section == Section::Justice) {
                may().constraints.push_back({section, withInputs_(condition), {}, where});
                must().constraints.push_back(
                    {section, strictly(condition, quantifier_.inAll(condition)), {}, where});
            } else if (section == Section::Compassion) {
                may().constraints.push_back({section, withInputs_(condition), withInputs_(response), where});
                must().constraints.push_back({section, strictly(condition, quantifier_.inSome(condition)),
                                              strictly(response, quantifier_.inAll(response)), where});
            }
        }
    }

    /// What is true of some initial state, or some path from it, only if every variant violates `spec`.
    Expr violation(Spec& spec) {
        const Expr negated = negatedNormalForm(spec.formula);
        if (spec.kind == Section::InvarSpec) {
            return allOf(
                {allMust_.ref, quantifier_.inAll(negated), spec.onSteps ? nextOf(must_.ref) : truth(true)});
        }
        if (spec.kind != Section::LtlSpec)
            return allOf({initialInAll_, formulas_.goesOn(), formulas_.atStartOfAllVariants(negated)});
        // CTL can settle for a finite witness, which needs fewer must steps.
        if (const Expr branching = existsPath(negated);
            isPureCtl(branching) && !family_.has(Section::Compassion)) {
            spec.kind = Section::CtlSpec;
            return allOf({initialInAll_, formulas_.goesOn(), formulas_.atStartOfAllVariants(branching)});
        }
        return allOf({initialInAll_, formulas_.onlyMustSteps(), formulas_.atStartOfAllVariants(negated)});
    }

    void askAbout(std::size_t index) {
        Spec proof = narrowedLogic(family_.specs[index], family_.has(Section::Compassion));
        if (abstracted_.empty()) return ask(proof, {index, Question::Sense::Decides});
        if (proof.kind == Section::CtlStarSpec && isPathFormula(proof.formula))
            proof.formula = typed(Op::Forall, {proof.formula});
        Spec refutation = proof;
        proof.formula = formulas_.atStartOfAllVariants(negationNormalForm(proof.formula));
        proof.text = "If true, every variant satisfies " + proof.text;
        ask(proof, {index, Question::Sense::ProvesIfTrue});
        if (!buildsMust_) return;
        refutation.formula = negation(violation(refutation));
        refutation.text = "If false, every variant violates " + refutation.name;
        refutation.name = claimName(asIdentifier(refutation.name + "_unrefuted"), specNames_);
        ask(refutation, {index, Question::Sense::RefutesIfFalse});
    }

    void ask(const Spec& spec, Question question) {
        const Exprs read = variablesIn(spec.formula);
        const bool needsFlag =
            std::ranges::any_of(read, [this](Expr v) { return v == must_.ref || v == allMust_.ref; });
        // Without its steps, a must model would prove too much.
        if (needsFlag && !buildsMust_) return;
        AbstractModel& file = needsFlag ? result_.must : result_.may;
        file.model.specs.push_back(spec);
        file.questions.push_back(question);
    }

    const FeatureSpace& space_;
    bool buildsMust_;
    Model family_;
    FeatureIndices abstracted_;
    VariantSet variants_;
    Quantifier quantifier_;
    MustSteps mustSteps_;
    std::unordered_set<std::string> names_;
    std::unordered_set<std::string> specNames_;
    Variable must_;
    Variable allMust_;
    FormulaRewriter formulas_;
    Substitution withInputs_;
    Exprs initial_;
    Exprs invariants_;
    Expr initialInAll_;
    Abstraction result_;
};

}  // namespace

bool isForMayModel(const Spec& spec) {
    return !hasExistential(negationNormalForm(spec.formula));
}

Abstraction abstract(const Model& model, const FeatureSpace& space, const VariantSet& variants,
                     const FeatureIndices& ignored, MustModel mustModel) {
    return Abstractor(model, space, variants, ignored, mustModel).run();
}

}  // namespace fsmv
