:- begin_tests(catalog).

% Table 1 of Codish and Janota: AllPats-DomPats for ct, t, ci, di, i and all.
table_1(4, [6-6, 12-12, 14-14, 14-14, 17-16, 59-18]).
table_1(5, [12-12, 30-30, 40-39, 47-46, 80-75, 550-163]).
table_1(6, [20-20, 60-60, 92-88, 136-130, 348-327, 4610-1648]).
table_1(7, [30-30, 105-105, 187-176, 361-339, 1451-1369, 43065-17945]).

test(table_1, [forall(table_1(Order, Expected)), true(Row == Expected)]) :-
    findall(All-Dominating,
            ( layer(Layer),
              aggregate_all(count, layer_pattern(Layer, Order, _, _, _), All),
              aggregate_all(count, dominating_pattern(Layer, Order, _, _, _), Dominating)
            ),
            Row).
test(index_agrees_with_comparing_all_pairs, Indexed == Compared) :-
    all_patterns(all, 5, Patterns),
    findall(Pattern,
            ( select(Pattern, Patterns, Others),
              \+ ( member(Other, Others), subsumes_term(Other, Pattern) )
            ),
            Undominated),
    as_set(Undominated, Compared),
    dom_patterns(all, 5, Dominating),
    as_set(Dominating, Indexed).
test(proofs_are_from_the_smallest_layer, Count == 80) :-
    aggregate_all(count,
                  ( layer_pattern(all, 5, Perm, Position, Pattern),
                    layer_permutation(i, 5, Perm),
                    pattern(Perm, Position, Derived),
                    Derived =@= Pattern
                  ),
                  Count).
test(given_position_only_filters, Filtered == Selected) :-
    findall(Perm, dominating_pattern(all, 4, Perm, 3, _), Filtered),
    findall(Perm, (dominating_pattern(all, 4, Perm, At, _), At == 3), Selected).
test(given_permutation_only_filters, Filtered == Selected) :-
    findall(At, dominating_pattern(all, 4, [1,4,2,3], At, _), Filtered),
    findall(At, (dominating_pattern(all, 4, Perm, At, _), Perm == [1,4,2,3]), Selected).
test(too_small_for_patterns, [forall(between(1, 2, Order)), true(Patterns == [])]) :-
    dom_patterns(all, Order, Patterns).

test(unknown_layer, error(domain_error(layer, none))) :- all_patterns(none, 4, _).
test(bad_order, error(type_error(positive_integer, four))) :- dom_patterns(all, four, _).

:- end_tests(catalog).
