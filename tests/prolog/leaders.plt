:- begin_tests(leaders).

test(every_small_graph, [forall(( small_kind(Kind), member(Leader, [min, max]) ))]) :-
    forall(instance_of(Kind, Graph),
           ( leader_by_brute_force(Kind, Leader, Graph, Expected),
             lex_leader(Kind, Leader, Graph, Found),
             Found == Expected,
             agree(canonical(Kind, Leader, Graph), Graph == Expected)
           )).
test(random_graphs,
     [forall(( member(Shape, [graph(6), digraph(5), tournament(6), matrix(3,4)]),
               member(Kind, [Shape, rows(Shape)]),
               member(Leader, [min, max])
             )),
      setup(set_random(seed(1)))]) :-
    forall(member(Density, [0.1, 0.2, 0.3, 0.5, 0.7, 0.8, 0.9]),
           ( random_graph(Kind, Density, Graph),
             leader_by_brute_force(Kind, Leader, Graph, Expected),
             lex_leader(Kind, Leader, Graph, Found),
             Found == Expected,
             canonical(Kind, Leader, Found)
           )).
test(defaults, Path == [0,0,1,1,0,1]) :-
    lex_leader([1,0,1,0,0,1], Path),
    canonical(Path),
    \+ canonical([1,0,1,0,0,1]).
test(one_vertex, Leader == []) :- canonical([]), lex_leader([], Leader).

family(empty, 12, _, _) :- fail.
family(complete, 12, _, _).
family(cycle, 12, I, J) :- ( J - I =:= 1 ; J - I =:= 11 ).
family(matching, 12, I, J) :- J - I =:= 6.
family(bipartite, 12, I, J) :- (I + J) mod 2 =:= 1.
family(petersen, 10, I, J) :-
    findall([A,B], ( between(1, 5, B), between(1, B, A), A < B ), Pairs),
    nth1(I, Pairs, One), nth1(J, Pairs, Other), intersection(One, Other, []).
family(random, 20, _, _) :- maybe.

family_graph(Name, Order, Graph) :-
    findall(Bit,
            ( between(1, Order, J), between(1, J, I), I < J,
              ( family(Name, Order, I, J) -> Bit = 1 ; Bit = 0 ) ),
            Graph).

by_rows(Order, Graph, Rows) :-
    findall(Bit,
            ( between(1, Order, I), between(I, Order, J), I < J,
              edge_position(I, J, Position), nth1(Position, Graph, Bit) ),
            Rows).

% Trying the permutations of 12 vertices would take billions of steps.
test(any_labeling_gives_one_leader_in_few_steps,
     [forall(( clause(family(Name, Order, _, _), _), member(Leader, [min, max]) )),
      setup(set_random(seed(2)))]) :-
    family_graph(Name, Order, Columns),
    by_rows(Order, Columns, Rows),
    randseq(Order, Order, Perm),
    forall(member(Kind-Graph, [Order-Columns, rows(Order)-Rows]),
           ( permuted_graph(Kind, Perm, Graph, Renamed),
             within(5_000_000, lex_leader(Kind, Leader, Graph, Canonical)),
             within(5_000_000, lex_leader(Kind, Leader, Renamed, Canonical)),
             within(5_000_000, canonical(Kind, Leader, Canonical))
           )).
test(no_witness_in_few_steps, forall(member(Name, [empty, complete]))) :-
    family_graph(Name, 12, Graph),
    within(1_000_000, \+ witness(all, Graph, _, _)),
    within(1_000_000, covering_patterns(all, Graph, [])).

within(Steps, Goal) :-
    call_with_inference_limit(Goal, Steps, Result),
    Result \== inference_limit_exceeded.

test(open_graph, error(instantiation_error)) :- canonical([1,0,_]).
test(bad_leader, error(domain_error(leader, least))) :- lex_leader(3, least, [1,0,0], _).
test(other_order, error(domain_error(edge_list_of_length(6), _))) :- canonical(rows(4), [1,0,0]).

:- end_tests(leaders).
