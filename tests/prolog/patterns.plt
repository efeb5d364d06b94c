% The examples are those of Codish and Janota, "Breaking Symmetries with Involutions".
:- begin_tests(patterns).

example_4([1,3,2,4], 1, [1,0,_,_,_,_]).
example_4([2,1,3,4], 2, [_,1,0,_,_,_]).
example_4([1,2,4,3], 2, [_,1,_,0,_,_]).
example_4([1,2,4,3], 3, [_,B,1,B,0,_]).
example_4([2,1,3,4], 4, [_,B,B,1,0,_]).
example_4([1,3,2,4], 5, [A,A,_,_,1,0]).

test(example_4, [forall(example_4(Perm, Position, Expected)), true(Pattern =@= Expected)]) :-
    pattern(Perm, Position, Pattern).
test(examples_1_and_2,
     all(Graph == [[0,0,0,0,0,0], [0,0,0,0,0,1], [0,0,0,0,1,1], [0,0,0,1,1,1],
                   [0,0,1,0,1,1], [0,0,1,1,0,0], [0,0,1,1,0,1], [0,0,1,1,1,1],
                   [0,1,1,1,1,0], [0,1,1,1,1,1], [1,1,1,1,1,1]])) :-
    graph(4, Graph),
    \+ ( example_4(_, _, Pattern), covers(Pattern, Graph) ).
test(no_solution, fail) :- pattern([1,3,2,4], 3, _).
test(two_permutations_one_pattern,
     [forall(member(Perm, [[2,5,1,3,4], [2,5,1,4,3]])),
      true(Pattern =@= [A,A,1,_,_,_,0,A,_,_])]) :-
    pattern(Perm, 3, Pattern).
test(positions, all(Position == [2,3])) :- pattern([1,2,4,3], Position, _).
test(example_7, forall(member(General-Specific, [[1,2,4,3]/3-[1,4,2,3]/3,
                                                 [2,1,4,3]/2-[3,4,2,1]/3]))) :-
    General = Perm1/Position1, pattern(Perm1, Position1, Pattern1),
    Specific = Perm2/Position2, pattern(Perm2, Position2, Pattern2),
    dominates(Pattern1, Pattern2),
    \+ dominates(Pattern2, Pattern1).

test(cover_is_what_gets_smaller_there,
     [forall(( layer_permutation(all, 4, Perm), between(1, 6, Position) )),
      true(Covered == Smaller)]) :-
    findall(Graph, (pattern(Perm, Position, Pattern), cover(Pattern, Graph)), Covered),
    Before is Position - 1,
    findall(Graph,
            ( graph(4, Graph),
              permuted_graph(Perm, Graph, Image),
              length(Prefix, Before),
              append(Prefix, [1|_], Graph),
              append(Prefix, [0|_], Image)
            ),
            Smaller).
test(relations_agree_with_covers) :-
    all_patterns(all, 4, Patterns),
    findall(P-Cover, (member(P, Patterns), findall(G, cover(P, G), Cover)), Pairs),
    forall(( member(P1-C1, Pairs), member(P2-C2, Pairs) ),
           ( agree(dominates(P1, P2), ord_subset(C2, C1)),
             agree(orthogonal(P1, P2), ord_disjoint(C1, C2))
           )).
test(cover_size, Size == 8) :- cover_size([_,B,1,B,0,_], Size).

test(shared_names_in_dominance) :- dominates([A,B,1,B,0,C], [A,A,1,A,0,C]).
test(shared_names_in_orthogonality, fail) :- orthogonal([A,1,0], [0,A,_]).
test(binds_nothing, true(var(A))) :- covers([A,1,0], [1,1,0]).

test(a_given_graph_tells_where_it_gets_smaller, all(Position == [2])) :-
    pattern([2,1,3], Position, [1,1,0]).

test(no_permutation, error(instantiation_error)) :- pattern(_, 1, _).
test(not_a_list, error(type_error(_, swap))) :- pattern(swap, 1, _).
test(not_a_permutation, error(domain_error(permutation, [1,3]))) :- pattern([1,3], 1, _).
test(position_too_large, error(domain_error(_, 4))) :- pattern([2,1,3], 4, _).
test(position_not_a_number, error(type_error(_, one))) :- pattern([2,1,3], one, _).
test(open_graph, error(instantiation_error)) :- covers([1,0,_], [1,0,_]).
test(two_orders, error(domain_error(_, [1]))) :- dominates([1,0,_], [1]).

:- end_tests(patterns).
