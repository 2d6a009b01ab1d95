// NuSMV's output is read into a trace, which is then replayed on every variant.
#include <sstream>

#include "engine/nusmv/output_reader.h"
#include "model/terms/typing.h"
#include "support.h"
#include "verify/strategies/splitting.h"
#include "verify/traces/refutation.h"

namespace fsmv {
namespace {

const Family& blinker() {
    static const Family family = familyOf(R"(
        MODULE main IVAR i : boolean; VAR x : -1..1; ASSIGN init(x) := 0; next(x) := x;
        SPEC AG x != 1  LTLSPEC F G x = 1  SPEC AG EF x = 0
        FEATURE Up CHANGE IF x = 0 & i THEN IMPOSE next(x) := 1;
        FEATURE Down CHANGE IF x = 1 THEN IMPOSE next(x) := 0;)");
    return family;
}

OutputReader readerOf(const std::string& output) {
    OutputReader reader(blinker().model, "tag");
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) reader.read(line);
    return reader;
}

Trace upAndDown() {
    return readerOf(R"(-- specification (tag1 -> case
TRUE : x;
esac = 1)  is false
  -- Loop starts here
  -> State: 1.1 <-
    x = 0
  -> Input: 1.2 <-
    i = TRUE
  -> State: 1.2 <-
    x = 1
  -> Input: 1.3 <-
  -> State: 1.3 <-
    x = 0)")
        .traceOf(1);
}

TEST(NuSmvOutput, MatchesVerdictsByTagAndNotByOrder) {
    const OutputReader reader =
        readerOf("-- specification tag2 is true\n-- invariant tag0 is false\n-- specification tag1 is true");
    EXPECT_EQ(reader.complaint(""), "");
    EXPECT_FALSE(reader.results().at(0).holds);
    EXPECT_TRUE(reader.results().at(2).holds);
    EXPECT_EQ(reader.complaint("ERROR: late"), "it reported an error");
}

TEST(NuSmvOutput, IsRefusedIfVerdictsAreMissingOrRepeated) {
    EXPECT_EQ(readerOf("-- specification tag0 is true").complaint(""),
              "it gave 1 of the 3 verdicts that it was asked for");
    EXPECT_FALSE(readerOf("-- specification tag0 is true\n-- specification tag0 is false").isSound(""));
}

TEST(NuSmvOutput, TellsErrorsFromNames) {
    for (const char* line : {"WARNING: single-value variable 'ERROR_LEVEL' has been stored as a constant",
                             "evaluating specification AG mode != ERROR", "ERROR : 1;", "ERROR_LEVEL = 0",
                             "Warning: cannot assign value 4 to variable last_error: it is too large"}) {
        EXPECT_TRUE(readerOf(line).isSound("")) << line;
        EXPECT_TRUE(readerOf("").isSound(line)) << line;
    }
    for (const char* line :
         {"TYPE ERROR file /dev/stdin: line 3 : illegal types", "ERROR: Property is unknown",
          "file /dev/stdin: line 2: at token \"x\": syntax error", "Aborting batch mode",
          "node_alloc: out of memory", "srun: error: task 0 was killed"}) {
        EXPECT_FALSE(readerOf(line).isSound("")) << line;
        EXPECT_FALSE(readerOf("").isSound(line)) << line;
    }
}

TEST(NuSmvOutput, GivesEachVariableAValueOrComplains) {
    const Family family =
        familyOf("MODULE main IVAR i : 1..2; VAR n : 3..3; k : {only}; x : 0..1; INVARSPEC x = 1");
    const auto readerOfState = [&](std::string_view line) {
        OutputReader reader(family.model, "tag");
        reader.read("-- invariant tag0 is false");
        reader.read("  -> State: 1.1 <-");
        reader.read(line);
        return reader;
    };
    const OutputReader reader = readerOfState("    x = 0");
    EXPECT_EQ(reader.complaint(""), "");
    EXPECT_TRUE(reader.traceOf(0).states.at(0) ==
                (Exprs{integer(1), integer(3), symbol("only"), integer(0)}));
    for (const char* line : {"    y = 0", "    x = TRUE"})
        EXPECT_EQ(readerOfState(line).complaint(""),
                  "it printed a counterexample without a valid value for `x`");
}

TEST(Replay, FindsTheVariantsThatATraceRefutes) {
    const FeatureSpace space(blinker().features);
    const Model& model = blinker().model;
    const Trace trace = upAndDown();
    EXPECT_EQ(trace.loopStart, 0U);
    EXPECT_TRUE(Replay(model, space, trace).canRun() == (space.with(0) & space.with(1)));
    EXPECT_TRUE(refutedBy(trace, model.specs[0], model, space) == space.with(0))
        << "the first step is enough";
    EXPECT_TRUE(refutedBy(trace, model.specs[1], model, space) == (space.with(0) & space.with(1)));
    EXPECT_TRUE(refutedBy(trace, model.specs[2], model, space).empty())
        << "no path shows that another is missing";
}

TEST(Replay, RefusesATraceWithAGap) {
    const FeatureSpace space(blinker().features);
    Trace trace = upAndDown();
    std::ranges::fill(trace.states[1], Expr{});
    EXPECT_TRUE(Replay(blinker().model, space, trace).canRun().empty());
}

TEST(Splitting, BlamesTheFeatureThatMadeATraceSpurious) {
    const FeatureSpace space(blinker().features);
    EXPECT_EQ(spuriousFeature(upAndDown(), blinker().model, space, ~(space.with(0) & space.with(1))), 1U);
}

}  // namespace
}  // namespace fsmv
