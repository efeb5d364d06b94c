// Conflict-driven clause learning: first unique implication points, scores that decay, saved
// phases, and restarts and forgetting by glue, the number of levels in a clause.
#pragma once

#include "activity.hpp"
#include "proof.hpp"
#include "propagator.hpp"

namespace isobreak::sat {

enum class Answer { no, yes, unsure };

class Solver {
public:
    // Asked before each decision and before a yes. True if it has called `take_in`.
    using Objection = std::function<bool()>;
    // For a clause from outside. One that is kept `briefly` brings the next forgetting nearer.
    enum class Keep { while_useful, briefly, always };

    // Only the first `decided` variables are ever decided.
    Solver(const Clauses& clauses, unsigned variables, unsigned decided, Effort& effort);

    Trail& trail() { return propagator_.trail; }
    void connect(Theory& theory) { propagator_.theory = &theory; }
    // Until conflicts say otherwise, it tries this value, and the highest rank first.
    void prefer(Literal literal, int rank);

    // Each literal gets a level, which is kept while the next assumptions start alike. `together`
    // they share one, which is faster for many that have nothing in common with the next.
    void assume(const Clause& literals, bool together = false);
    // Goes on from where it was. It is unsure once the effort has passed `limit` steps.
    Answer solve(std::uint64_t limit, const Objection& objects, Effort& effort);
    // All literals but at most one are false, and that one is open.
    void take_in(Clause clause, Keep keep, Effort& effort);
    // Drops the worse half of what it has learned, and with `also_kept` all that it had to keep.
    void forget(Effort& effort, bool also_kept = false);
    // After a no: adds to the proof that the assumptions cannot all hold.
    void conclude();
    void report(Statistics& statistics);

    Proof* proof = nullptr;

private:
    // The note of a clause is its glue, and these.
    static constexpr unsigned kFromOutside = 1u << 30, kKept = 1u << 31;
    enum Mark : char { kUnseen, kSeen, kNotImplied };

    int level() const { return static_cast<int>(starts_.size()); }
    int assumed_levels() const { return together_ ? 1 : static_cast<int>(assumptions_.size()); }
    void backtrack(int to);
    Reason propagate(Effort& effort);
    bool open_assumed_level();
    bool decide(Effort& effort);
    bool is_time_to_restart() const;
    Span<Literal> explained(Literal pushed);
    template <class Visit>
    void for_each_cause(Literal pushed, Visit visit);
    void analyze(Span<Literal> conflict, Effort& effort);
    bool is_implied(Literal literal, int depth);
    void learn();

    Propagator propagator_;
    const unsigned decided_;
    Activity activity_;
    std::vector<char> phases_;  // by variable: the sign of its last literal
    Clause assumptions_;
    bool together_ = false;
    std::vector<unsigned> starts_;  // of the levels on the trail
    std::vector<int> levels_;       // by variable
    unsigned levelled_;             // so much of the trail is in `levels_`
    std::vector<Mark> marks_;
    std::vector<unsigned> marked_;
    std::vector<std::uint64_t> stamps_;  // for each level, the last learned clause that has it
    Clause clause_;
    std::uint64_t decisions_ = 0, learned_ = 0, next_restart_ = 0, forgettings_ = 0;
    std::int64_t until_forgetting_ = tuning::kConflictsPerForgetting;
    double recent_glue_ = 0, usual_glue_ = 0;
};

}  // namespace isobreak::sat
