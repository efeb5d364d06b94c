:- begin_tests(whole_breaks).

%   Break has the patterns of Layer, a random one, in a random order.
random_break(Kind, Leader, Layer, Break) :-
    small_kind(Kind),
    member(Leader-Seed, [min-4, max-5]),
    set_random(seed(Seed)),
    random_layer(Kind, Layer),
    all_patterns(Layer, Kind, Patterns),
    random_permutation(Patterns, Shuffled),
    patterns_break(Kind, Shuffled, Smallest),
    break_with_leader(Smallest, Leader, Break).

kept(Kind, Break, Kept) :-
    findall(Graph, ( instance_of(Kind, Graph), \+ excluded_by(Break, Graph, _) ), Kept).

leaders(Kind, Leader, Leaders) :-
    findall(Graph, ( instance_of(Kind, Graph), leader_by_brute_force(Kind, Leader, Graph, Graph) ),
            Leaders).

rank(Kind, Graphs, Pattern, Rank) :-
    aggregate_all(count, ( member(Graph, Graphs), covers(Kind, Pattern, Graph) ), Rank).

written(Break, Read) :-
    tmp_file(break, File),
    call_cleanup(( write_break(File, Break), read_break(File, Read) ),
                 ( exists_file(File) -> delete_file(File) ; true )).

test(kept_and_uncovered, [forall(random_break(Kind, Leader, Layer, Break)),
                          true(Kept-Uncovered == Unimproved-Surplus)]) :-
    findall(G, ( instance_of(Kind, G), \+ improved_by(Layer, Kind, Leader, G) ), Unimproved),
    leaders(Kind, Leader, Leaders),
    ord_subtract(Unimproved, Leaders, Surplus),
    findall(G, kept_graph(Break, G), Kept),
    findall(G, uncovered_graph(Break, G), Uncovered),
    sound_break(Break),
    agree(complete_break(Break), Surplus == []),
    maplist(length, [Unimproved, Leaders], [Left, Classes]),
    break_ratio(Break, Ratio),
    Ratio =:= Left / Classes.
test(ranks, forall(random_break(Kind, _, _, Break))) :-
    kept(Kind, Break, Kept),
    forall(layer_pattern(t, Kind, _, _, Pattern),
           ( rank(Kind, Kept, Pattern, Rank), pattern_rank(Break, Pattern, Rank) )).
test(redundancy, [forall(random_break(Kind, _, _, Break)), true(Found =@= Expected)]) :-
    kept(Kind, Break, Kept),
    Break = break(Header, Entries),
    findall(Entry, ( select(Entry, Entries, Others), kept(Kind, break(Header, Others), Kept) ),
            Expected),
    findall(Entry, redundant_entry(Break, Entry), Found),
    irredundant_break(Break, Irredundant),
    kept(Kind, Irredundant, Kept),
    \+ redundant_entry(Irredundant, _).
test(greedy_takes_a_best_pattern_each_time, forall(random_break(Kind, Leader, Layer, Whole))) :-
    Whole = break(Header, Candidates),
    greedy_break(Layer, break(Header, []), break(Fields, Entries)),
    memberchk(leader(Leader), Fields),
    memberchk(gains(Gains), Fields),
    forall(append(Before, Later, Entries),
           ( kept(Kind, break(Header, Before), Kept),
             aggregate_all(max(Rank),
                           ( member(break_pattern(_, _, P), Candidates), rank(Kind, Kept, P, Rank)
                           ; Rank = 0 ),
                           Best),
             (   Later = [break_pattern(_, _, Next)|_]
             ->  length(Before, Index), nth0(Index, Gains, Best), Best > 0,
                 rank(Kind, Kept, Next, Best)
             ;   Best == 0
             )
           )).
test(going_on_to_a_complete_file, [forall(random_break(Kind, Leader, _, Start)),
                                   true(Kept-Posted == Leaders-Leaders)]) :-
    greedy_break(all, Start, Break),
    complete_break(Break),
    written(Break, Read),
    Read = break(Header, Entries),
    memberchk(status(complete), Header),
    \+ memberchk(break_pattern(none, _, _), Entries),
    leaders(Kind, Leader, Leaders),
    kept(Kind, Read, Kept),
    findall(G, ( post_break(Read, G), clpb:labeling(G) ), Labeled),
    msort(Labeled, Posted).
test(soundness_of_any_pattern, forall(random_break(Kind, Leader, _, break(Header, _)))) :-
    leaders(Kind, Leader, Leaders),
    forall(( between(1, 30, _), unknown_graph(Kind, Pattern), maplist(random_cell(_), Pattern) ),
           agree(sound_break(break(Header, [break_pattern(none, none, Pattern)])),
                 rank(Kind, Leaders, Pattern, 0))).

random_cell(Shared, Cell) :- random_member(Cell, [0, 1, Shared, _]).

test(example_11, Gains-Set == [16,16,8,6,5,2]-Expected) :-
    greedy_break(all, 4, break(Header, Entries)),
    memberchk(gains(Gains), Header),
    maplist(arg(3), Entries, Patterns),
    as_set(Patterns, Set),
    as_set([[1,0,_,_,_,_], [_,1,0,_,_,_], [_,1,_,0,_,_],
            [_,A,1,A,0,_], [A,A,_,_,1,0], [_,A,A,1,0,_]], Expected).
test(one_vertex) :-
    greedy_break(all, 1, Break), complete_break(Break), written(Break, break(_, [])).
test(a_partly_known_graph, all(Graph == [[0,1,1,1,1,0], [0,1,1,1,1,1]])) :-
    greedy_break(all, 4, Break),
    Graph = [0,1|_],
    kept_graph(Break, Graph).
test(a_pattern_that_covers_all, fail) :-
    patterns_break(3, [[_,_,_]], Break),
    ( kept_graph(Break, _) ; complete_break(Break) ).

test(partition, [forall(( member(Lines-Kind, [columns-4, rows-rows(4)]), member(Leader, [min, max]) )),
                 true(Kept-Ratio == Expected-1.0)]) :-
    Empty = break([order(4), edge_order(Lines), partition([[1,3,4],[2]]), leader(Leader)], []),
    findall([A,2,B,C], permutation([1,3,4], [A,B,C]), Symmetries),
    findall(G, ( graph(4, G), \+ improved_by(Symmetries, Kind, Leader, G) ), Expected),
    greedy_break(all, Empty, Break),
    written(Break, Read),
    complete_break(Read),
    break_ratio(Read, Ratio),
    kept(Kind, Read, Kept).

test(padding_keeps_the_leaders,
     [forall(( member(Small-Large, [3-graph(4), digraph(2)-digraph(3), tournament(3)-tournament(4)]),
               member(Leader, [min, max]) ))]) :-
    greedy_break(all, Small, Smallest),
    break_with_leader(Smallest, Leader, Break),
    arg(1, Large, Order),
    padded_break(Break, Order, Padded),
    post_break(Padded, _),
    findall(G, ( kept_graph(Break, Start), instance_of(Large, G), prefix(Start, G) ), Kept),
    kept(Large, Padded, Kept),
    leaders(Large, Leader, Leaders),
    ord_subset(Leaders, Kept).
test(padding_a_partition, Header == [order(5), partition([[1,3],[2],[4],[5]]), leader(min)]) :-
    padded_break(break([order(3), partition([[1,3],[2]]), status(complete)], []), 5, break(Header, _)).
test(padding_by_rows, [forall(member(Kind, [rows(4), matrix(2,2)])),
                       error(domain_error(kind_by_columns, _))]) :-
    greedy_break(ct, Kind, Break),
    padded_break(Break, 5, _).
test(padding_down, error(domain_error(_, 3))) :- padded_break(break([order(4)], []), 3, _).

test(stale_claims_are_not_written,
     Header == [version(1), order(4), leader(min), status(partial), count(5)]) :-
    greedy_break(all, 4, break(Fields, [_|Entries])),
    written(break([status(complete), count(6), layer(ct)|Fields], Entries), break(Header, _)).
test(a_false_proof_is_replaced, Entries =@= [break_pattern([2,1,3], 2, [_,1,0])]) :-
    written(break([order(3)], [break_pattern([1,3,2], 1, [_,1,0])]), break(_, Entries)).
test(sound_without_one_proof, Entries =@= [break_pattern(none, none, [_,_,_,0,1,0])]) :-
    patterns_break(4, [[_,_,_,0,1,0]], Break),
    written(Break, break(_, Entries)).
test(narrower_than_its_proof, Entries =@= [break_pattern(none, none, [1,0,0,_,_,_])]) :-
    written(break([order(4)], [break_pattern([1,3,2,4], 1, [1,0,0,_,_,_])]), break(_, Entries)).
test(unsound_writes_nothing, true(\+ exists_file(File))) :-
    tmp_file(break, File),
    patterns_break(3, [[1,0,_], [1,_,_]], Break),
    catch(write_break(File, Break), error(domain_error(sound_pattern, _), _), true).
test(no_command, error(type_error(text, _))) :- write_break(pipe(true), break([order(1)], [])).

test(bad_break, [forall(member(Break-Error,
        [ [[1,0,_]]-type_error(break, _),
          break([order(3), edge_order(diagonals)], [])-type_error(break, _),
          break([order(3), leader(least)], [])-domain_error(leader, _),
          break([order(3), partition([[1],[3]])], [])-domain_error(partition, _),
          break([order(3)], [[1,0,_]])-type_error(break_pattern, _),
          break([order(4)], [break_pattern(none, none, [1,0,_])])-domain_error(_, [1,0,_])
        ])), error(Error)]) :-
    complete_break(Break).

:- end_tests(whole_breaks).
