:- begin_tests(kinds).

small(digraph(3), 16).
small(tournament(4), 4).
small(matrix(2,3), 13).
small(rows(4), 11).
small(rows(digraph(3)), 16).
small(rows(tournament(4)), 4).

improved(Kind, Layer, Object) :-
    once(( layer_permutation(Layer, Kind, Perm),
           permuted_graph(Kind, Perm, Object, Image),
           Image @< Object
         )).

test(digraph, true(Image == [B,A,E,F,C,D])) :-
    permuted_graph(digraph(3), [2,1,3], [A,B,C,D,E,F], Image).
test(tournament, true(Image == [A,0,B])) :-
    permuted_graph(tournament(3), [2,1,3], [-A,B,0], Image).
test(matrix, true(Image == [E,D,F,B,A,C])) :-
    permuted_graph(matrix(2,3), [2,1,4,3,5], [A,B,C,D,E,F], Image).
test(rows, true(Image == [A,C,B,E,D,F])) :-
    permuted_graph(rows(4), [1,2,4,3], [A,B,C,D,E,F], Image).
test(rows_of_a_digraph, true(Image == [C,D,A,B,F,E])) :-
    permuted_graph(rows(digraph(3)), [2,1,3], [A,B,C,D,E,F], Image).
test(rows_of_a_tournament, true(Image == [A,C,B,E,D,-F])) :-
    permuted_graph(rows(tournament(4)), [1,2,4,3], [A,B,C,D,E,F], Image).
test(a_matrix_goes_by_rows_anyway, true(Patterns =@= Expected)) :-
    all_patterns(all, rows(matrix(2,3)), Patterns),
    all_patterns(all, matrix(2,3), Expected).
test(negation, true(Pattern =@= [A,1,-A])) :-
    pattern(tournament(3), [3,2,1], 2, Pattern).
test(own_negation) :-
    orthogonal(tournament(3), [A,-A,_], [B,B,_]),
    dominates(tournament(3), [C,-C,_], [-D,D,D]),
    \+ dominates(tournament(3), [E,-E,_], [F,F,F]).

test(classes, [forall(small(Kind, Classes)), true(Count == Classes)]) :-
    aggregate_all(count, ( instance_of(Kind, Object), \+ improved(Kind, all, Object) ), Count).
test(patterns_and_witnesses, forall(( small(Kind, _), member(Layer, [ct, i, all]) ))) :-
    dom_patterns(Layer, Kind, Patterns),
    forall(instance_of(Kind, Object),
           (   improved(Kind, Layer, Object)
           ->  once(( member(Pattern, Patterns), covers(Kind, Pattern, Object) )),
               covering_patterns(Kind, Layer, Object, Covering),
               Covering \== [],
               forall(member(Each, Covering), covers(Kind, Each, Object))
           ;   \+ ( member(Pattern, Patterns), covers(Kind, Pattern, Object) ),
               \+ witness(Kind, Layer, Object, _, _)
           )).
test(a_pattern_has_a_witness, forall(( small(Kind, _), layer_pattern(all, Kind, _, _, Pattern) ))) :-
    once(witness(Kind, all, Pattern, _, _)).
test(cover_size, true(Size == 4)) :- cover_size(tournament(3), [A,-A,_], Size).

test(print, true(Text == " 0  A -A\n-A  0  1\n A  0  0\n")) :-
    with_output_to(string(Text), print_pattern(tournament(3), [A,-A,1])).
test(print_matrix, true(Text == "A 1 B\nA 0 C\n")) :-
    with_output_to(string(Text), print_pattern(matrix(2,3), [A,1,_,A,0,_])).

sample(Name, Format, Break) :-
    source_file(small(_, _), Here),
    file_directory_name(Here, Folder),
    format(atom(File), '~w/../samples/version-3-~w.~w', [Folder, Name, Format]),
    read_break(File, Break).

test(files, [forall(( member(Name-Kind, [tournament-tournament(5), matrix-matrix(2,3)]),
                      member(Format, [pl, plain]) )),
             true(Kept-Solved == Leaders-Leaders)]) :-
    sample(Name, Format, Break),
    findall(X, ( instance_of(Kind, X), \+ improved(Kind, all, X) ), Leaders),
    findall(X, ( instance_of(Kind, X), \+ excluded_by(Break, X, _) ), Kept),
    findall(X, ( post_break(Break, X), clpb:labeling(X) ), Found),
    msort(Found, Solved).

test(no_kind, error(domain_error(kind, poset(3)))) :- unknown_graph(poset(3), _).
test(row_to_column, error(domain_error(permutation_of(_), _))) :-
    pattern(matrix(1,2), [2,1,3], _, _).
test(no_negation, error(type_error(integer, _))) :- cover_size(digraph(2), [A,-A], _).
test(length, error(domain_error(edge_list_of_length(6), _))) :- cover_size(digraph(3), [_,_,_], _).

:- end_tests(kinds).
