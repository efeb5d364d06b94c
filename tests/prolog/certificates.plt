:- use_module('../../prolog/isobreak/certificates').
:- begin_tests(certificates).

by_columns(Comparison) :-
    findall(cell(I, J, 0), (between(2, 4, J), between(1, J, I), I < J), Cells),
    comparison(4, Cells, Comparison).

%   Each bit of Partial is 0, 1 or open.
partial(Partial, Facts) :-
    length(Partial, 6),
    maplist([Bit]>>member(Bit, [0, 1, _]), Partial),
    findall(Fact, (nth1(P, Partial, Bit), nonvar(Bit), Fact is P * (2 * Bit - 1)), Facts).

is_smaller(Perm, Graph) :-
    permuted_graph(Perm, Graph, Image),
    Image @< Graph.

satisfiable(Clauses, Graph) :-
    length(Clauses, Count),
    Helpers is Count // 3,
    length(Tied, Helpers),
    maplist(between(0, 1), Tied),
    append(Graph, Tied, Values),
    forall(member(Clause, Clauses),
           ( member(Literal, Clause),
             Position is abs(Literal),
             nth1(Position, Values, Value),
             sign(Literal) =:= 2 * Value - 1
           )).

test(derives_only_what_holds, forall(permutation([1,2,3,4], Perm))) :-
    by_columns(Comparison),
    forall(( partial(Partial, Facts), made_smaller(Comparison, Perm, Facts) ),
           forall(cover(Partial, Graph), is_smaller(Perm, Graph))).
test(derives_every_whole_graph, forall(permutation([1,2,3,4], Perm))) :-
    by_columns(Comparison),
    forall(( partial(Graph, Facts), ground(Graph), is_smaller(Perm, Graph) ),
           made_smaller(Comparison, Perm, Facts)).
test(sorting_clauses_keep_what_is_not_made_smaller, forall(permutation([1,2,3,4], Perm))) :-
    by_columns(Comparison),
    sorting_clauses(Comparison, Perm, 7, Clauses),
    forall(graph(4, Graph),
           (   is_smaller(Perm, Graph)
           ->  \+ satisfiable(Clauses, Graph)
           ;   satisfiable(Clauses, Graph)
           )).

:- end_tests(certificates).
