#include <fmt/core.h>

#include <map>
#include <set>

#include "engine/nusmv/nusmv_engine.h"
#include "syntax/diagnostic.h"

namespace fsmv {
namespace {

const std::map<std::string_view, std::string_view> objections{
    {"-coi", "it drops the dead ends and the fairness of the variables that a formula does not read"},
    {"-bmc", "it searches only up to a bound, and counts paths that end in a dead end"},
    {"-bmc_length", "it needs -bmc, which searches only up to a bound"},
    {"-old_div_op", "it changes the results of / and mod on negative numbers"},
    {"-old", "it reads the model by the rules of older versions, without checking its types"},
    {"-AG", "it checks only AG formulas, by an algorithm of their own"},
    {"-cpp", "it lets a preprocessor rewrite the model"},
    {"-pre", "it lets a preprocessor rewrite the model"},
    {"-is", "it skips the CTL specifications"},
    {"-ils", "it skips the LTL specifications"},
    {"-ii", "it skips the invariants"},
    {"-n", "it skips all specifications but one, which --spec can choose"},
    {"-lp", "it lists the specifications and checks none"},
    {"-h", "it prints NuSMV's help and checks nothing"},
    {"-help", "it prints NuSMV's help and checks nothing"},
    {"-int", "it makes NuSMV take the model for commands"},
    {"-load", "it runs commands that can change any setting"},
    {"-source", "it runs commands that can change any setting"},
};

const std::set<std::string_view> flagsWithValue{"-bdd_soh",    "-cp",  "-i",   "-iwls95", "-m",
                                                "-o",          "-obm", "-ofm", "-ojeba",  "-rin",
                                                "-sat_solver", "-sin", "-t",   "-thresh", "-v"};

}  // namespace

void checkNuSmvArguments(const std::vector<std::string>& arguments) {
    std::set<std::string_view> given;
    std::string_view awaitingValue;
    for (const std::string& argument : arguments) {
        if (!awaitingValue.empty()) {
            awaitingValue = {};
        } else if (const auto objection = objections.find(argument); objection != objections.end()) {
            throw InputError(fmt::format("--nusmv-args cannot have {}: {}", argument, objection->second));
        } else if (flagsWithValue.contains(argument) && given.insert(argument).second) {
            // NuSMV skips a flag that is repeated, and takes its value for the next flag.
            awaitingValue = argument;
        }
    }
    // It would take the name of the model.
    if (!awaitingValue.empty())
        throw InputError(fmt::format("--nusmv-args ends in {}, which needs a value", awaitingValue));
}

}  // namespace fsmv
