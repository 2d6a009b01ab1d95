// What a long run must have met. A form is noted where it takes effect, so a TREAT that reaches no read
// counts for nothing.
#pragma once

#include <set>
#include <string>

namespace differential {

enum class Form {
    UnsignedWord,
    SignedWord,
    ShiftedArray,
    ComputedIndex,
    WordIndex,
    WholeArrayAssignment,
    ArrayDefinition,
    ArrayArgument,
    InstanceArgument,
    SelfArgument,
    Process,
    SchedulingInput,
    SchedulingVariable,
    SeveralJusticeConditions,
    FairnessPremise,
    TreatList,
    TreatWholeArray,
    TreatInWholeArray,
    TreatByComputedIndex,
    TreatThroughAlias,
    TreatThroughArrayArgument,
    TreatThroughInstanceArgument,
    TreatInDefinition,
    TreatInAssignment,
    TreatInArguments,
    TreatInInit,
    TreatInInvar,
    TreatInTrans,
    TreatInFairness,
    TreatInPlaceThroughAlias,
    TreatInPlaceOfEarlierFeature,
    AssignmentThroughTreatedArgument,
    ImposeElementOnWhole,
    ImposeWholeOnElement,
    ImposeByDefinedIndex,
    ImposeAcrossParameter,
    ImposeInSubmodule,
    ImposeInProcessBelow,
    ImposeOutsideProcessWithoutOld,
    ImposeOnInit,
    ImposeOnInvar,
    ImposeOnTrans,
    ImposeOnConstraintOfFeature,
    ElseImpose,
    ElseTreat,
    ExtendEnumeration,
    ExtendRange,
    ExtendArray,
    ExtendInput,
    ExtendFrozenVariable,
    ExtendInOneInstance,
    ExtendThroughParameter,
    IntroducedAssignment,
    IntroducedInstanceAssignment,
    IntroducedInstanceConstraint,
    IntroducedInstanceSpecification,
    DeletedFeature,
    OutOfRange,
    FailingCase,
    DivisionByZero,
    FaultForWantOfExtension,
    NoFaultWithoutExtension,
    FaultExcludedByRule,
    FaultExcludedByProjection,
    FaultExcludedByVariant,
    FaultExcludedByFeatureModel,
    FaultSelected,
    ImposeBesideRuleOnParameters,
    Parameters,
    FiniteDelay,
    DecisiveBound,
    ViolatedPsl,
    Vacuous,
    NotApplicable,
};

constexpr int formCount = static_cast<int>(Form::NotApplicable) + 1;

using Forms = std::set<Form>;

std::string describe(Form form);

}  // namespace differential
