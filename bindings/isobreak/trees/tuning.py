"""Every tuning constant of the search in Python. The kernel's are in its `tuning.hpp`.

None of them changes which classes are found. A *step* is the kernel's unit of work, a few
nanoseconds. Budgets count steps or conflicts, never time, so each run decides alike.
"""

from typing import NamedTuple

UNLIMITED = 2**62

# Trials. The sample of a trial is the number of nodes that it follows at each depth.
FIRST_SAMPLE, LARGEST_SAMPLE = 12, 768  # it grows fourfold while that is cheap
FIRST_TURN, LONGEST_TURN = 200_000, 20_000_000  # steps; turns grow, so easy problems end soon
LEAST_FOR_TRIALS = 12_000_000  # steps that nobody would notice
MOST_FOR_TRIALS = 500_000_000  # steps, for the first samples; about two seconds
MOST_TO_REFINE = 60_000_000  # steps, for larger samples, which seldom change the choice
MOST_IF_HARD = 100_000_000  # steps, where the search will learn and samples tell little
TRIALS_SHARE = 1 / 25  # of the expected search, so that choosing never costs much
PATIENCE = 8  # a trial that takes so many times another will hardly have the smaller tree
STUCK = 500_000_000  # steps on one node, after which a trial is given up
HARD_NODE = 100_000  # steps; only helper variables that resist make the mean node take so long
BALANCED = (0.42, 0.58)  # shares of edges, between which neither value is the rarer
DOUBT = 3  # a small sample often dies out where the tree goes on, and promises far too little
DOUBTS_IF_BARREN = 6  # against the unlikely leader, if no sample has met a solution
OTHER_LEADER_MARGIN = 1.2  # by which it must be cheaper to print, so that near ties do not flip

# The walk and its duels
FIRST_ROUND, LONGEST_ROUND = 500_000, 40_000_000  # steps; output starts soon, and then flows
ROUND_GROWTH = 16  # each round is longer by this fraction
FIRST_DUEL = 10_000_000  # steps; a shorter search cannot repay loading the learner
DUEL_STRETCH = 1 / 12  # of the steps so far, so that duels take about a tenth in all
DUEL_AFTER_LOSS, DUEL_AFTER_WIN = 1.5, 6  # times the steps so far; one stretch can mislead
LEARNING_MUST_TAKE, WALKING_MUST_TAKE = 3 / 4, 1 / 2  # learning gains more on larger subtrees
QUICK_SOLUTION = 3000  # steps; learning takes at least so many to find one
STEPS_TO_LOAD = 8  # for each literal, which a duel does not hold against learning

# CaDiCaL
CONFLICTS_PER_TURN = 2000  # about a tenth of a second
MOST_LITERALS = 3_000_000  # in the clauses of a constraint; beyond that its rule is faster
STEPS_PER_CONFLICT, LITERALS_PER_STEP = 8000, 50  # a conflict costs more in a large formula
RULES_TURN = 50_000_000  # steps in the rules, after which its turn ends too
RACE_EVEN_UNTIL = 12 * 10**9  # steps; what it has not found in a minute is likely a refutation
RACE_LATER_SHARE = 1 / 4  # of the walk's steps after that

# The prover
STEPS_PER_NODE, SOLUTIONS_PER_NODE = 2_000_000, 500  # then it is split, which keeps threads busy

# Pieces and shares
NODES_PER_PIECE, NODES_PER_SHARE = 4, 200  # nodes differ widely, and several even that out
MOST_NODES = 1_000_000  # in the top of the tree, which is held in memory
STEPS_PER_PIECE = 4_000_000_000  # about ten seconds: all that a killed run can lose
LINES_PER_PIECE, PROOF_BYTES_PER_PIECE = 500_000, 30_000_000  # a result is held in memory
WALK_BEFORE_PIECES = 8 * FIRST_DUEL  # steps; most pieces are too short for a duel of their own
SECONDS_TO_ASK_AGAIN, SHARE_TO_ASK_AGAIN = 10, 0.25  # of the time left; a resumed run must get on

# Sinks
LINES_PER_POLL = 2000  # nauty takes under a second for so many
LARGEST_INLINE = 32  # beyond this order, nauty can take minutes for one regular graph
AUDIT_ALL_UP_TO = 50  # solutions; after that each gap is this fraction of those so far
AUDIT_CONFLICTS = 200  # for one solution; an asymmetry nearly always shows by propagation
SECOND_OPINION_TURNS, SECOND_OPINION_SHARE = 10, 0.25  # at least so many, and so much of the time


class Scale(NamedTuple):
    """Of a trial that learns: its sample, and the steps that a node and the whole may take."""

    sample: int
    steps_per_node: int
    steps: int

    def times(self, factor: float) -> "Scale":
        per_node = round(self.steps_per_node * min(factor, 1))
        return Scale(max(round(self.sample * factor), 1), per_node, round(self.steps * factor))


# Breaks that are learned from a search. The scales are those at the usual effort.
USUAL_EFFORT = 6  # hundreds of millions of steps: at most about two seconds
LEARNING = Scale(2000, 1_000_000, 600_000_000)  # some hundred conflicts drop the easy branches
LEARNING_ALL = Scale(50_000, 5_000_000, 600_000_000)  # where the whole search seems to fit
OVERESTIMATE = 2  # a sample lacks what the whole search would learn on the way
SCOUTING = Scale(200, 1_000_000, 120_000_000)  # smaller trials often choose the wrong leader
SCOUT_LEADER_MARGIN = 2  # against the leader that starts with the commoner value
SCOUT_COLUMNS_MARGIN = 10  # by columns, a sample dies out more often still
ADVISING, SCOUT_FAR_BETTER = Scale(300, 50_000, 35_000_000), 3  # a plain `apply` must stay quick
MOST_LITERALS_FOR_ADVICE = 2_000_000  # for the same reason
LEARNED = 3000  # patterns; a missing one costs a solver far more than a needless one
CANDIDATES_PER_PATTERN = 3  # the witnesses that have saved less are hardly ever chosen
SAVED_IN_LEARNER = 3000  # steps, by a witness that learning meets: a conflict or two

# The progress bar and estimates
PROGRESS_SHARE = 1 / 50  # of the steps so far, for larger samples
PROGRESS_FIRST_SAMPLE_AFTER, PROGRESS_LARGEST_SAMPLE = 500_000_000, 3000  # steps, and nodes
MOST_ERROR = 4  # samples that are off by a larger factor tell nothing
ESTIMATE_SAMPLES, ESTIMATE_STEPS = 4, 400_000_000  # for each; together a few seconds
ESTIMATE_FIRST_SAMPLE, ESTIMATE_LARGEST_SAMPLE = 8, 2**15
ESTIMATE_FERTILE = 20  # sampled nodes with a solution; fewer give no count
LEARNING_PAYS = 40_000  # steps for each solution, above which learning is sampled too
