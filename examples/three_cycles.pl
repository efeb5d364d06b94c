% Add the 3-cycles to the involutions.  Run: swipl examples/three_cycles.pl
:- use_module('../prolog/isobreak').
:- initialization(main, main).

three_cycle(Perm) :-
    aggregate_all(count, ( nth1(Vertex, Perm, Image), Image =\= Vertex ), 3).

main :-
    forall(member(Layer, [t, i, i+goal(three_cycle)]),
           ( greedy_break(Layer, 5, Break),
             Break = break(_, Entries),
             length(Entries, Size),
             break_ratio(Break, Ratio),
             format("~w: ~d patterns, ratio ~2f~n", [Layer, Size, Ratio])
           )).
