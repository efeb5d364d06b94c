// The steps of a conflict-driven search: first unique implication points, scores that decay, saved
// phases, and restarts and forgetting by glue, the number of levels in a clause.
#pragma once

#include "activity.hpp"
#include "propagator.hpp"
#include "record.hpp"

namespace isobreak {

class Cdcl : protected Propagator {
public:
    using Propagator::is_true;
    virtual ~Cdcl() = default;

protected:
    // The note of a clause is its glue, and these.
    static constexpr unsigned kFromOutside = 1u << 30, kKept = 1u << 31;

    // Only the first `decided` variables are ever decided.
    Cdcl(const Clauses& clauses, int variables, int decided, const Rules& rules, Effort& effort);

    int level() const { return static_cast<int>(starts_.size()); }
    void open_level() { starts_.push_back({size_, rules_.known.reasons.size()}); }
    void backtrack(int to);
    virtual void before_undoing(unsigned /*mark*/) {}
    Reason propagate_level(Effort& effort);
    // False if no variable is left.
    bool decide(Effort& effort);
    // Learns a clause, and goes back to where that forces a value.
    void resolve(Reason conflict, Effort& effort);
    // The same for a clause from outside, with at most one literal that is not false, and that
    // open.
    void take_in(Clause clause, unsigned note = 0);
    // Goes back to that level, if it is time.
    bool restarts(int to);
    bool is_time_to_forget() const { return conflicts_ + taken_in_ >= next_forgetting_; }
    void forget(Effort& effort, bool also_kept = false);

    void start_recording(Record& record);
    // Those that rules have given for the present values, and for any conflict.
    void record_reasons(unsigned from = 0, Reason conflict = 0);

    Activity activity_;
    std::vector<char> phases_;
    int assumed_ = 0;  // so many levels count as one in a glue
    std::uint64_t taken_in_ = 0;
    Record* record_ = nullptr;

private:
    struct Start {
        unsigned trail;
        std::size_t reasons;
    };

    Span<Literal> long_clause(Reason reason) const;
    template <class Visit>
    void for_each_cause(Reason reason, Visit visit);
    void analyze(Reason conflict, Effort& effort);
    bool is_implied(unsigned variable, int depth);
    void learn();

    const std::size_t first_learned_;
    const unsigned decided_;
    std::vector<int> levels_;
    std::vector<Start> starts_;
    unsigned levelled_;  // so much of the trail is in `levels_`
    std::vector<char> marks_;
    std::vector<unsigned> marked_;
    std::vector<std::uint64_t> stamps_;  // for each level, the last conflict whose clause has it
    Clause clause_;
    Reason pending_ = 0;
    std::uint64_t conflicts_ = 0, next_forgetting_ = 2000, next_restart_ = 0, forgettings_ = 0;
    double recent_glue_ = 0, usual_glue_ = 0;
};

}  // namespace isobreak
