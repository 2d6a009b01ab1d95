#include "forms.h"

namespace differential {

std::string describe(Form form) {
    switch (form) {
        case Form::UnsignedWord: return "unsigned words";
        case Form::SignedWord: return "signed words";
        case Form::ShiftedArray: return "an array whose lower bound is not 0";
        case Form::ComputedIndex: return "a computed index";
        case Form::WordIndex: return "a word as an index";
        case Form::WholeArrayAssignment: return "a whole-array assignment";
        case Form::ArrayDefinition: return "an array DEFINE";
        case Form::ArrayArgument: return "an array as an argument";
        case Form::InstanceArgument: return "an instance as an argument";
        case Form::SelfArgument: return "self as an argument";
        case Form::Process: return "a process";
        case Form::SchedulingInput: return "an input that says which variables move";
        case Form::SchedulingVariable: return "a state variable that says which variables move";
        case Form::SeveralJusticeConditions: return "several justice conditions";
        case Form::FairnessPremise: return "G F as a premise";
        case Form::TreatList: return "a later name in the list of a TREAT";
        case Form::TreatWholeArray: return "TREAT of a whole array";
        case Form::TreatInWholeArray: return "TREAT reaches a read of the whole array";
        case Form::TreatByComputedIndex: return "TREAT reaches a computed index";
        case Form::TreatThroughAlias: return "TREAT reaches a read through another name";
        case Form::TreatThroughArrayArgument: return "TREAT reaches a read through an array argument";
        case Form::TreatThroughInstanceArgument: return "TREAT reaches a read through an instance argument";
        case Form::TreatInDefinition: return "TREAT IN a DEFINE";
        case Form::TreatInAssignment: return "TREAT IN a variable";
        case Form::TreatInArguments: return "TREAT IN an instance";
        case Form::TreatInInit: return "TREAT IN INIT";
        case Form::TreatInInvar: return "TREAT IN INVAR";
        case Form::TreatInTrans: return "TREAT IN TRANS";
        case Form::TreatInFairness: return "TREAT IN FAIRNESS";
        case Form::TreatInPlaceThroughAlias: return "TREAT IN a place reaches a read through another name";
        case Form::TreatInPlaceOfEarlierFeature: return "TREAT IN a place reaches an earlier feature's text";
        case Form::AssignmentThroughTreatedArgument: return "an assignment through a treated argument";
        case Form::ImposeElementOnWhole: return "IMPOSE of an element finds a whole array";
        case Form::ImposeWholeOnElement: return "IMPOSE of a whole array finds an element";
        case Form::ImposeByDefinedIndex: return "IMPOSE finds an element across a DEFINE as index";
        case Form::ImposeAcrossParameter: return "IMPOSE finds an assignment across a parameter";
        case Form::ImposeInSubmodule: return "IMPOSE finds an assignment in a submodule";
        case Form::ImposeInProcessBelow: return "IMPOSE finds an assignment in a process below";
        case Form::ImposeOutsideProcessWithoutOld: return "IMPOSE of next with no old, beside processes";
        case Form::ImposeOnInit: return "IMPOSE stands in for an INIT";
        case Form::ImposeOnInvar: return "IMPOSE stands in for an INVAR";
        case Form::ImposeOnTrans: return "IMPOSE stands in for a TRANS";
        case Form::ImposeOnConstraintOfFeature: return "IMPOSE stands in for a feature's constraint";
        case Form::ElseImpose: return "IMPOSE after ELSE";
        case Form::ElseTreat: return "TREAT after ELSE";
        case Form::ExtendEnumeration: return "EXTEND of an enumeration";
        case Form::ExtendRange: return "EXTEND of a range";
        case Form::ExtendArray: return "EXTEND of an array";
        case Form::ExtendInput: return "EXTEND of an input";
        case Form::ExtendFrozenVariable: return "EXTEND of a FROZENVAR";
        case Form::ExtendInOneInstance: return "EXTEND in one instance";
        case Form::ExtendThroughParameter: return "EXTEND through a parameter";
        case Form::IntroducedAssignment: return "an introduced assignment to an older variable";
        case Form::IntroducedInstanceAssignment: return "an introduced instance assigns an older variable";
        case Form::IntroducedInstanceConstraint: return "an introduced instance has a constraint";
        case Form::IntroducedInstanceSpecification: return "an introduced instance has a specification";
        case Form::DeletedFeature: return "a feature compared with its deletion";
        case Form::OutOfRange: return "a value that may be out of range";
        case Form::FailingCase: return "a case that may fail";
        case Form::DivisionByZero: return "a division that may be by zero";
        case Form::FaultForWantOfExtension: return "a fault that an absent EXTEND would cure";
        case Form::NoFaultWithoutExtension: return "no fault, where an absent EXTEND would cause one";
        case Form::FaultExcludedByRule: return "a fault excluded by a rule";
        case Form::FaultExcludedByProjection: return "a fault excluded by --project";
        case Form::FaultExcludedByVariant: return "a fault excluded by --variant";
        case Form::FaultExcludedByFeatureModel: return "a fault excluded by a feature model";
        case Form::FaultSelected: return "a fault in a selected variant";
        case Form::ImposeBesideRuleOnParameters: return "IMPOSE of INIT or INVAR beside a rule on parameters";
        case Form::Parameters: return "parameters";
        case Form::FiniteDelay: return "a COMPUTE with a positive number";
        case Form::DecisiveBound: return "a parameter as a bound, whose value decides a verdict";
        case Form::ViolatedPsl: return "PSL that a variant violates";
        case Form::Vacuous: return "a vacuous verdict";
        case Form::NotApplicable: return "a verdict that is not applicable";
    }
    return {};
}

}  // namespace differential
