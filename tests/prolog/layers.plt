:- begin_tests(layers).

% With the identity: 1 + 5, 1 + 15, Fibonacci(7) + 10, 2^5, OEIS A000085, 6!.
test(sizes, all(Layer-Size == [ct-6, t-16, ci-23, di-32, i-76, all-720])) :-
    layer(Layer),
    aggregate_all(count, layer_permutation(Layer, 6, _), Size).
test(smallest_layer, all(Layer == [ct, ct, t, ci, di, i, i, all])) :-
    member(Perm, [[1,2,3], [1,3,2,4], [4,2,3,1], [2,1,4,3], [3,2,1,5,4],
                  [3,4,1,2], [4,3,2,1], [2,3,1]]),
    permutation_layer(Perm, Layer).
test(cumulative, forall(member(Low-High, [ct-t, t-ci, ci-di, di-i, i-all]))) :-
    forall(layer_permutation(Low, 6, Perm), layer_permutation(High, 6, Perm)).
test(only_the_smallest, fail) :- permutation_layer([2,1,3], t).

test(unknown_layer, error(domain_error(layer, cx))) :- layer_permutation(cx, 3, _).
test(repeat, error(domain_error(permutation, [1,1]))) :- permutation_layer([1,1], _).
test(partial_list, error(instantiation_error)) :- permutation_layer([1|_], _).

:- end_tests(layers).
