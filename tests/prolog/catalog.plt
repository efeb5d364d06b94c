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
test(a_partly_given_pattern_selects,
     [forall(( member(Name, [layer_pattern, dominating_pattern]),
               member(Given, [[1,0,_,_,_,_], [_,_,1,_,_,0], [A,A,_,_,_,_], [1,1,0,0,0,0]]) )),
      true(Filtered =@= Selected)]) :-
    findall(Given, call(Name, all, 4, _, _, Given), Filtered),
    findall(Pattern, ( call(Name, all, 4, _, _, Pattern), dominates(Given, Pattern) ), Selected).
test(lists_hold_no_instances, fail) :-
    (   all_patterns(ct, 3, [[1,0,0]|_])
    ;   dom_patterns(ct, 3, [[1,0,0]|_])
    ;   covering_patterns(ct, [1,0,0], [[1,0,0]])
    ;   dominators([[1,0,_]], [[1,0,0]])
    ;   excluded_by(break([order(3)], [break_pattern(none, none, [1,0,_])]), [1,0,0],
                    break_pattern(_, _, [1,0,0]))
    ).
test(lists_may_share_names) :- dom_patterns(ct, 3, [[1,0,A], [A,1,0]]).
test(too_small_for_patterns, [forall(between(1, 2, Order)), true(Patterns == [])]) :-
    dom_patterns(all, Order, Patterns).

test(unknown_layer, error(domain_error(layer, none))) :- all_patterns(none, 4, _).
test(bad_order, error(type_error(positive_integer, four))) :- dom_patterns(all, four, _).

:- end_tests(catalog).
