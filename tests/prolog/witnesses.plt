:- begin_tests(witnesses).

test(exists_exactly_if_some_image_is_smaller, [forall(layer(Layer)), true(Found == Expected)]) :-
    findall(Graph, (graph(5, Graph), once(witness(Layer, Graph, _, _))), Found),
    findall(Graph, (graph(5, Graph), smaller_by_brute_force(Layer, Graph)), Expected).
test(covering_patterns_are_those_of_the_catalog, forall(layer(Layer))) :-
    all_patterns(Layer, 4, All),
    forall(graph(4, Graph),
           ( include([Pattern]>>subsumes_term(Pattern, Graph), All, Expected),
             covering_patterns(Layer, Graph, Found),
             as_set(Expected, Set),
             as_set(Found, Set)
           )).
test(proves_every_derived_pattern) :-
    forall(layer_pattern(all, 5, _, _, Pattern),
           ( witness(all, Pattern, Perm, Position),
             pattern(Perm, Position, Derived),
             Derived =@= Pattern
           )).
test(no_proof_of_an_unsound_pattern, fail) :- witness(all, [1,_,_], _, _).
test(open_graph, error(instantiation_error)) :- covering_patterns(all, [1,0,_], _).

:- end_tests(witnesses).
