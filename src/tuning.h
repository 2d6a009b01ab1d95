// Every threshold that trades one cost against another. None can change what a verdict means. Effort is
// counted in work, never in seconds, so that a busy machine takes the same path as an idle one. A unit is one
// BDD node looked up or made, or as much of a SAT search, and a core does several million in a second.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace fsmv::tuning {

namespace terms {
/// Longer runs of `&` or `|` stay nested, so that building a chain takes linear time.
inline constexpr std::size_t longestSplicedRun = 16;
/// Shared definitions could unfold into a weighted sum of exponentially many terms.
inline constexpr std::size_t mostSummands = 100'000;
}  // namespace terms

namespace order {
/// Below this width, keeping a value whole costs less than interleaving it.
inline constexpr int narrowestInterleaved = 5;
/// Sifting moves a value up to this width as one block, which is faster and rarely worse.
inline constexpr int widestUnsplit = 4;
/// Each variable at the top can double all below it, so with more candidates none goes there.
inline constexpr std::size_t mostHubs = 10;
/// A hub meets other variables at least this often, and once for every so many variables of the model.
inline constexpr std::size_t fewestHubMeetings = 6;
inline constexpr std::size_t variablesPerHubMeeting = 4;
/// Where a component is repeated, its own control is common too, so a hub must beat the median by this
/// factor.
inline constexpr std::size_t hubLead = 2;
/// With fewer rows, a table costs little in any order.
inline constexpr std::size_t fewestRows = 10;
/// A term that reads more variables than this says little about where each belongs.
inline constexpr std::size_t largestBond = 12;
/// The order of use also follows the priorities of a case, which spans do not measure. So the order of the
/// text wins only with a span below this share of the other's.
inline constexpr double spanForTextOrder = 0.9;
/// FORCE mostly settles early, but can oscillate for ever.
inline constexpr int mostRounds = 200;
inline constexpr int mostStaleRounds = 10;
/// Any wide parameters may turn out to be related, but each that is interleaved can double a set's size.
inline constexpr std::size_t mostParametersAlwaysInterleaved = 4;
/// With fewer features, sets of variants are small in any order.
inline constexpr std::size_t fewestFeaturesOrdered = 16;
}  // namespace order

namespace table {
/// Small jobs are common, and clearing a large table would be most of their time.
inline constexpr int initialNodes = 10'000;
inline constexpr int initialNodesPerVariable = 1000;
inline constexpr int fewestNodesForSearch = 5000;
inline constexpr int mostInitialNodesForSearch = 100'000;
/// The six caches together then take about twice the memory of the nodes.
inline constexpr int nodesPerCacheEntry = 4;
/// A small table doubles early, to keep the caches useful. A large one grows only when it has to.
inline constexpr int percentFreeWhileSmall = 60;
inline constexpr int percentFreeOnceLarge = 20;
inline constexpr int largeTable = 2'000'000;
/// The rest of a job's memory is for its terms, and for the old table while a new one is filled.
inline constexpr double shareOfMemoryLimit = 0.75;
/// Without a limit, two racing workers must leave the machine some room.
inline constexpr double shareOfPhysicalMemory = 1.0 / 3;
/// Limits are then noticed within milliseconds, at no cost that can be measured.
inline constexpr std::size_t lookUpsPerCheck = 1 << 16;
}  // namespace table

namespace sifting {
/// Sifting starts with work that is cubic in the number of variables.
inline constexpr int mostVariables = 2000;
/// The first guess at the cost of sifting, for each live node and each block to move.
inline constexpr double workPerNodeAndBlock = 1.5;
/// Sifting visits many nodes for each that it makes.
inline constexpr double workPerNodeMade = 2.5;
/// Sifting that leaves less than this share of the nodes is tried sooner the next time, and otherwise later.
inline constexpr double goodRemainder = 0.5;
/// A search that ends sooner than this would not earn back even a cheap sifting between its steps.
inline constexpr std::size_t leastWorkBetweenSteps = 8'000'000;
/// Between steps, sifting may cost as much as this many more of them. It waits until the nodes have grown by
/// this factor, so that all siftings together cost little more than the last.
inline constexpr double stepsAhead = 10;
inline constexpr int growthBetweenSteps = 4;
}  // namespace sifting

namespace search {
/// In nodes. Larger clusters mean fewer passes over a set, but quantify later.
inline constexpr int largestCluster = 2000;
/// Sorting the parts of a relation takes quadratic time.
inline constexpr std::size_t mostPartsSorted = 3000;
/// The reachable states can shrink every other set, or cost more than all else. A lone worker hedges. Of two,
/// one spends nearly all on them, and the other nothing.
inline constexpr double forwardShareAlone = 0.5;
inline constexpr double forwardShareInRace = 0.95;
/// Among unreachable states, one backward step can take longer than the whole forward search. So it is given
/// up for now once it has taken this much work, and this many times that of any step before it.
inline constexpr std::size_t longestFirstStep = 8'000'000;
inline constexpr std::size_t stepGrowth = 3;
/// Finding what the states in question can reach costs about one search, and each justice condition needs one
/// or more.
inline constexpr std::size_t fewestJusticeForRegion = 2;
/// A set of variants can be as intricate as the states, and their intersection as large as both multiplied.
/// So only a set of at most this many nodes narrows a search, and only if the states grow by at most this
/// factor.
inline constexpr int largestNarrowing = 200;
inline constexpr double mostGrowthByNarrowing = 1.2;
/// Sharing the reachable states and the subformulas is worth a few needless variables. A cone with this share
/// of a model's bits is checked on that model.
inline constexpr double nearlyAsLarge = 0.75;
/// Each cone that is kept holds its relation and its reachable states.
inline constexpr std::size_t mostConesKept = 4;
}  // namespace search

namespace chaining {
/// A breadth-first search that ends sooner than this is left alone.
inline constexpr std::size_t leastWorkBefore = 150'000;
/// With this many classes of steps, whose relations are this many times smaller, chaining gets half the work.
inline constexpr std::size_t fewestPromisingClasses = 12;
inline constexpr int promisingShrinkage = 2;
/// Otherwise it only saves steps, so the search must be deeper than one in which each variable changes once
/// or twice.
inline constexpr std::size_t leastStepsPerVariable = 2;
/// A chained search on trial gets one unit of work for so many of the other. One that is promising and has
/// overtaken the other gets the reverse.
inline constexpr std::size_t workPerUnitOnTrial = 8;
/// With fewer classes of steps, chaining saves too little. Each has a relation of its own.
inline constexpr std::size_t fewestClasses = 4;
inline constexpr std::size_t mostClasses = 64;
}  // namespace chaining

namespace pruning {
/// The relation within the reachable states may turn out useless, so it gets one in this many units of work.
inline constexpr std::size_t workPerUnitBuilt = 10;
/// With less than this to spend it is not begun, which leaves searches of a few seconds alone.
inline constexpr std::size_t leastAllowance = 3'000'000;
/// Once it has this many times the nodes of the reachable states, it is unlikely to pay.
inline constexpr int mostGrowth = 32;
}  // namespace pruning

namespace sat {
// The solver has no counters to read, so its work is estimated, in units that take about as long as a BDD's.
inline constexpr std::size_t workPerQuestion = 40;
inline constexpr std::size_t workPerPoll = 20;
inline constexpr std::size_t workPerGate = 8;
inline constexpr std::size_t leastWorkPerConflict = 100;
inline constexpr std::size_t variablesPerUnitOfConflict = 20;
/// A question that takes longer lets the other provers have a turn.
inline constexpr std::size_t firstAllowance = 800'000;
/// With this many bits in words, or with factors of this many, SAT goes first and BDDs second.
inline constexpr int fewestWideBits = 32;
inline constexpr int narrowestWideFactor = 12;
/// How a worker divides its effort. Each IC3 is by far the better on some models, the plain one more often.
struct Shares {
    double boundedSearch;
    double plainIc3;
    double ic3WithDetours;
    double stateSearch = 0;
};
inline constexpr Shares sharesAlone{0.4, 0.45, 0.15, 1};
/// The first rival mostly searches, and the second mostly proves.
inline constexpr std::array<Shares, 2> sharesInRace{{{0.85, 0, 0.15, 2}, {0.05, 0.95, 0}}};
/// A family needs both in one worker, since its proof must leave out the variants that are refuted.
inline constexpr std::array<Shares, 2> sharesForFamily{{{0.7, 0, 0.3}, {0.3, 0.7, 0}}};
/// Listing states is for what the others do not settle at once. It soon gives up where a model has much
/// choice.
inline constexpr double delayOfStateSearch = 2'000'000;
inline constexpr std::size_t mostSuccessorsListed = 1024;
/// Listing steps costs more than listing states, and safety seldom rests on fairness or dead ends.
inline constexpr double shareOfStepsForSafety = 0.1;
/// Of all states or steps. Their clauses take about a hundred megabytes.
inline constexpr std::size_t mostBitsListed = 8'000'000;
/// An easier model is soon proved or soon given up, and beside the others' 1 it gets this.
inline constexpr double shareOfEasierModel = 1;
/// Freeing the data guards is worth a prover if it leaves at most this share of the state.
inline constexpr double mostLeftByFreeing = 0.5;
/// k-induction succeeds at a small depth or not at all, and gets one unit of work for so many of the search.
inline constexpr std::size_t deepestInduction = 20;
inline constexpr std::size_t searchPerInduction = 8;
/// The search for the states in which all paths end is for a program counter, and is repeated at twice the
/// depth.
inline constexpr std::size_t firstLookAtEnd = 6;
inline constexpr std::size_t largestFinalCube = 32;
inline constexpr std::size_t triesForFinalStates = 16;
/// The clauses of this many take about a gigabyte.
inline constexpr std::size_t mostGatesUnrolled = 4'000'000;
/// To drop one literal, an IC3 with detours shows up to so many other states unreachable.
inline constexpr int mostDetours = 3;
/// For finding all variants that can run one counterexample.
inline constexpr std::size_t mostForGeneralising = 40'000'000;
}  // namespace sat

namespace abstraction {
/// Expanding a condition doubles its size for each feature.
inline constexpr std::size_t mostCofactored = 3;
/// Expanding copies the definitions through which the features are read, and nobody reads many copies. So
/// unless the abstraction has only those few features, it is done for at most this many.
inline constexpr std::size_t mostDefinitionsCopied = 4;
/// A parameter with more values is judged by its lowest and highest.
inline constexpr std::int64_t mostValuesLifted = 16;
/// A sum of many cases has exponentially many combinations. Past these, an atom counts as undecided.
inline constexpr std::size_t liftsPerAtom = 256;
inline constexpr unsigned deepestLift = 6;
}  // namespace abstraction

namespace strategy {
/// Below this many features, the whole family costs little more than its abstraction.
inline constexpr std::size_t fewestFeaturesAbstracted = 16;
/// An abstract run costs about as much as a few runs on single variants, and it may decide nothing.
inline constexpr int largestEnumerated = 4;
/// A counterexample is worth looking for another if it refutes this many variants, and if so many like it
/// would settle its part.
inline constexpr int worthwhileRefutation = 3;
inline constexpr int mostTracesPerPart = 256;
/// An engine that says only yes or no gets a copy of each question for each configuration, up to this many.
inline constexpr std::size_t mostConfigurationsAsked = 256;
/// A feature that stays concrete spares a split, but can double the cost of the abstraction.
inline constexpr std::size_t mostFeaturesKept = 1;
/// A must model often proves nothing until several features are concrete, so it gets a few at a time.
inline constexpr std::size_t keptAtOnceForMustSteps = 3;
inline constexpr std::size_t mostKeptForMustSteps = 6;
/// Each try from the end of a trace leaves out more variants, so the later ones gain little.
inline constexpr std::size_t mostTriesFromTrace = 5;
/// Beside other strategies, refinement speculates on one in this many cores, so that no needed run waits.
inline constexpr std::size_t coresPerSpeculation = 3;
/// A second or two on one specification. Most families that the exact run suits are done by then.
inline constexpr std::size_t stalled = 12'000'000;
/// A run that has to give up its core and cannot be paused loses its work.
inline constexpr std::size_t stalledWithoutPauses = 48'000'000;
/// Cores that would be idle wait only long enough to spare small families the processes.
inline constexpr std::size_t stalledWithIdleCores = 2'000'000;
}  // namespace strategy

namespace turns {
/// A worker can be paused this soon after its turn is over.
inline constexpr std::size_t workPerReport = 200'000;
/// Shorter turns would cost the processor's caches.
inline constexpr std::size_t shortest = 600'000;
/// Starting a process and handing it a model takes about as long as this much work.
inline constexpr std::size_t workPerLaunch = 200'000;
/// Beside the exact run's 1. Where refinement decides nothing, that run is slowed by this much.
inline constexpr double shareOfRefinement = 0.07;
/// The same for the half of the engine that the model does not favour.
inline constexpr double shareOfOtherHalf = 0.07;
/// On wide data, BDDs are either done at once or hopeless. So they join in early, but with a short opening.
inline constexpr std::size_t delayOfBddsOnWideData = 2'000'000;
inline constexpr std::size_t openingOfOtherHalf = 1'000'000;
/// Refinement gets this at once when it joins in, which is enough for its first few answers.
inline constexpr std::size_t openingOfRefinement = 4'500'000;
/// Deciding all that is open would earn a strategy this many times the work that all have done so far.
inline constexpr double reward = 3;
}  // namespace turns

namespace budget {
/// A may model that nobody asked for must not hold a core for long.
inline constexpr std::size_t speculativeAbstraction = 8'000'000;
/// An abstraction that takes longer than this, and than so many single variants, is split instead.
inline constexpr std::size_t leastForAbstraction = 16'000'000;
inline constexpr std::size_t samplesPerAbstraction = 8;
/// After this, the search for faults goes to the SAT solver, which has no limit.
inline constexpr std::size_t validationByBdds = 80'000'000;
/// On wide data, any task but a check does so after a few hundredths of a second.
inline constexpr std::size_t glanceAtWideData = 200'000;
/// About a second. Warnings must not hold up the verdicts.
inline constexpr std::size_t audit = 8'000'000;
/// A verdict that may be vacuous is worth more, but not an endless search.
inline constexpr std::size_t vacuity = 160'000'000;
/// For a better counterexample, on a model that the user chose to give to another engine.
inline constexpr std::size_t explanation = 80'000'000;
/// The number of states can depend on the features in a way that no BDD holds.
inline constexpr std::size_t stateCount = 160'000'000;
}  // namespace budget

namespace traces {
/// Nobody reads more steps, and finding them keeps a set for each.
inline constexpr std::size_t longest = 5000;
/// For finding the variants that can take one step of a trace. With wide data that is quick or hopeless.
inline constexpr std::size_t mostForCondition = 40'000'000;
inline constexpr std::size_t mostForWideCondition = 50'000;
/// Replay keeps a set of variants for each state and subformula.
inline constexpr std::size_t longestUnrolled = 20'000;
}  // namespace traces

namespace counting {
/// In literals visited, which is five to ten seconds. The hardest public models that end at all need a tenth.
inline constexpr std::size_t mostWork = 1'000'000'000;
inline constexpr std::size_t mostBytes = std::size_t{512} << 20;
/// Of a limit on time or memory. The rest is for the verdicts.
inline constexpr double shareOfLimit = 0.4;
/// Counting the edges that a variable would add takes cubic time, so past this its neighbours are counted.
inline constexpr std::size_t mostNeighboursRated = 50;
/// A model that needs more for its order is too dense to count, whatever the order.
inline constexpr std::size_t mostForOrder = 400'000'000;
/// Clauses for each pair of alternatives propagate best, but are quadratic in number.
inline constexpr std::size_t mostAlternativesInPairs = 32;
/// In nodes. Breaking a tie by the order of the features takes a new search of the set for each.
inline constexpr int largestSetForTies = 50;
/// Each round of slicing may add more clauses for a variable that it removes.
inline constexpr int roundsOfSlicing = 8;
}  // namespace counting

namespace description {
/// A cover can have exponentially many cubes, and one of more would not be read.
inline constexpr std::size_t mostCubes = 1024;
inline constexpr std::size_t mostLiterals = 400;
/// The JSON format promises a condition for a set over this many features.
inline constexpr std::size_t featuresAlwaysDescribed = 10;
/// Of a diagram that stands in for a condition in a report, where this many take a few megabytes.
inline constexpr int mostNodesStored = 200'000;
/// With parameters, each cube takes a search. A boundary that is not straight needs one for each value.
inline constexpr std::size_t mostCubesWithComparisons = 256;
inline constexpr std::size_t mostWorkOnComparisons = 10'000'000;
/// Parameters whose bits lie apart take exponential work to compare.
inline constexpr std::size_t mostWorkForRelation = 200'000;
/// Each try finds a smallest variant, and a family can have very many that are no interaction.
inline constexpr std::size_t mostInteractionsTried = 40;
}  // namespace description

}  // namespace fsmv::tuning
