// Every tuned number of sat/, canon/, rules/ and search/. None of them changes which graphs are
// found. But the trials compare steps, so one can change which leader of a class is printed.
#pragma once

#include <cstdint>

// clang-format off
namespace isobreak::tuning {

using Count = std::uint64_t;

// The solver. A clause's glue is the number of levels in it.
constexpr double kDecay = 0.97;               // of scores: some 30 conflicts guide a decision
constexpr double kFirstScore = 1e-6;          // so that the first conflict outweighs any preference
constexpr double kRestartAbove = 1.2;         // recent by usual glue: the decisions have gone stale
constexpr Count kRecentConflicts = 32;        // the recent glue follows the present decisions
constexpr Count kUsualConflicts = 4096;       // the usual glue outlasts many restarts
constexpr Count kConflictsPerRestart = 20;    // at least, for the recent glue to change
constexpr Count kConflictsPerForgetting = 2000;  // few learned clauses keep propagation fast
constexpr Count kForgettingDelay = 20;        // added each time: a long run needs more clauses
constexpr Count kLongestDelay = 5000;         // but memory stays bounded
constexpr unsigned kGlueWeight = 2;           // in literals, when clauses are ranked
constexpr unsigned kGlueFromOutside = 4;      // unknown, so taken as fairly good
constexpr int kMinimizingDepth = 100;         // bounds the stack while a clause is shortened
constexpr Count kClausesRemembered = 1 << 21; // by a proof; beyond that one may be written twice

// The tests for a witness. Giving up on a partial graph only leaves it to a later test.
constexpr int kRowsPerTest = 1000;            // a symmetric start would take factorial time
constexpr Count kStepsPerOpenTest = 20'000;   // the same for a solver, which tests more often
constexpr Count kStepsPerReport = 1 << 16;    // a long test must let the search be stopped
constexpr Count kAutomorphismsKept = 512;     // each is looked at for each vertex that is picked

// The rules.
constexpr Count kSilencesPerRest = 8;         // a rule that never objects is not worth its time
constexpr Count kLongestRest = 30;            // times its own steps, since it may yet object
constexpr Count kChoicesToColor = 1000;       // for a partial graph, where giving up is safe
constexpr Count kStepsForUnless = 100'000;    // the same
constexpr int kModelsKept = 512;              // by `unless`: 8 words test them all at once
constexpr Count kObstructionsKept = 32;       // nearby graphs share them, and embedding is slow

// The engines.
constexpr Count kStepsPerNode = 500'000;      // then it is split, so that threads share the work
constexpr Count kMostHeldBytes = 1 << 22;     // of lines that wait for earlier ones
constexpr int kConflictsToFinish = 10;        // helper variables that resist need learning
constexpr Count kStepsToLearn = 20'000'000;   // on one node; its children are easier
constexpr int kMostFailures = 20;             // each doubles the learner's rest at that depth
constexpr Count kDecisionsPerTest = 3;        // one decision rarely gives a new witness
constexpr Count kRestPerTest = 10;            // tests that find nothing get a tenth of the steps
constexpr Count kMostBlocked = 2000;          // solutions whose clauses slow the prover down
constexpr int kBitsPerDepth = 5;              // of a survey, so a node has at most 32 children
constexpr Count kSolutionsToWrite = 8;        // enough to compare the costs of two leaders
constexpr Count kCallsPerTest = 10;           // CaDiCaL calls after every decision
constexpr Count kModelsPerPause = 256;        // the caller must get solutions as they come
constexpr Count kStepsPerCall = 2'000'000;    // a call from CaDiCaL cannot be interrupted
constexpr Count kStepsPerPause = 100'000'000; // nor can a run of them
constexpr Count kLiteralsPerCall = 1000;      // in reasons, which CaDiCaL never forgets

}  // namespace isobreak::tuning

// What each piece of work counts as, in steps of a few nanoseconds. Each comment names its items.
namespace isobreak::cost {

struct Cost {
    std::uint64_t fixed, each = 0, divisor = 1;
    constexpr std::uint64_t operator()(std::uint64_t items = 0) const {
        return fixed + each * items / divisor;
    }
};

constexpr Cost kLoadClause{0, 8};       // literals
constexpr Cost kImply{3, 1, 2};         // binary clauses of a literal
constexpr Cost kWatch{0, 1};            // watches of a literal
constexpr Cost kVisitClause{2};
constexpr Cost kScanClause{0, 1, 2};    // literals passed
constexpr Cost kNoteLevels{0, 2};       // literals
constexpr Cost kDecide{20};
constexpr Cost kAnalyze{100, 20};       // variables met
constexpr Cost kDetach{2, 1};           // watches of a literal, or literals of a clause

constexpr Cost kRow{4, 1};              // cells
constexpr Cost kLargerRow{2, 1};        // cells before the one that decides
constexpr Cost kOpenRow{6, 3};          // cells
constexpr Cost kColumn{2, 1, 2};        // entries
constexpr Cost kOpenColumn{4, 1};       // entries
constexpr Cost kFindTwins{0, 1, 2};     // pairs
constexpr Cost kWitnessClause{0, 10};   // literals
constexpr Cost kPickColumn{12, 3};      // cells; each candidate adds one step
constexpr Cost kPickRow{20, 4};         // cells times candidates

constexpr Cost kFollow{2, 4};           // pairs that a rule forces
constexpr Cost kReason{1, 1};           // literals
constexpr Cost kCount{0, 1};            // tallies of a literal
constexpr Cost kCloseTally{0, 1, 2};    // literals
constexpr Cost kCommonNeighbours{0, 6}; // vertices
constexpr Cost kGrowSet{2, 1};          // candidates
constexpr Cost kFinishSet{6};
constexpr Cost kPlaceVertex{4};
constexpr Cost kReach{0, 3};            // vertices, for each search through the whole graph
constexpr Cost kLook{0, 1};             // vertices, obstructions, or groups of conditions
constexpr Cost kPeel{0, 2};             // vertices
constexpr Cost kColorVertex{6, 2};      // colors
constexpr Cost kEmbed{0, 80};           // vertices
constexpr Cost kEvaluate{0, 2};         // clauses or conditions
constexpr Cost kCallPython{20'000};

constexpr Cost kChoose{3};
constexpr Cost kDraw{0, 2};             // literals set since the last test
constexpr Cost kGuess{0, 1, 2};         // helper variables
constexpr Cost kSample{50, 50};         // children
constexpr Cost kWrite{20, 1};           // bits
constexpr Cost kTakeReason{0, 20};      // literals
constexpr Cost kGiveToCadical{0, 50};   // literals

}  // namespace isobreak::cost
// clang-format on
