:- begin_tests(own_layers).

among(Perms, Perm) :- memberchk(Perm, Perms).

%   Layer is some way to give the Perms.
spelling(Kind, Layer, Perms) :-
    small_kind(Kind),
    set_random(seed(3)),
    random_layer(Kind, Some),
    random_layer(Kind, More),
    member(Layer-Listed-Named,
           [ Some-Some-[], goal(among(Some))-Some-[], Some+t-Some-t,
             ct+goal(among(Some))+More-Both-ct ]),
    append(Some, More, Both),
    findall(Perm, ( member(Perm, Listed) ; layer_permutation(Named, Kind, Perm) ), All),
    sort(All, Perms).

test(permutations, [forall(spelling(Kind, Layer, Perms)), true(Found == Perms)]) :-
    findall(Perm, layer_permutation(Layer, Kind, Perm), Found).
test(patterns, [forall(spelling(Kind, Layer, Perms)), true(Found == Expected)]) :-
    findall(Pattern, ( member(Perm, Perms), pattern(Kind, Perm, _, Pattern) ), Derived),
    as_set(Derived, Repeated),
    sort(Repeated, Expected),
    all_patterns(Layer, Kind, All),
    as_set(All, Found).
test(dominators, [forall(spelling(Kind, Layer, _)), true(Found-Listed == Expected-Expected)]) :-
    all_patterns(Layer, Kind, All),
    findall(Pattern,
            ( select(Pattern, All, Others),
              \+ ( member(Other, Others), dominates(Kind, Other, Pattern) )
            ),
            Undominated),
    as_set(Undominated, Expected),
    dom_patterns(Layer, Kind, Dominating),
    as_set(Dominating, Found),
    append(All, All, Twice),
    dominators(Kind, Twice, Dominators),
    as_set(Dominators, Listed).
test(witnesses, forall(spelling(Kind, Layer, Perms))) :-
    forall(instance_of(Kind, Graph),
           (   improved_by(Perms, Kind, min, Graph)
           ->  once(witness(Kind, Layer, Graph, Perm, _)),
               memberchk(Perm, Perms),
               improved_by([Perm], Kind, min, Graph)
           ;   \+ witness(Kind, Layer, Graph, _, _)
           )).
test(the_identity_is_always_there, all(Perm == [[1,2,3], [1,2,3]])) :-
    member(Layer, [[], goal(among([]))]),
    layer_permutation(Layer, 3, Perm).
test(a_given_permutation_takes_one_call) :-
    numlist(1, 30, Identity),
    reverse(Identity, Perm),
    once(layer_permutation(goal(==(Perm)), 30, Perm)).

test(shared_names_among_dominators, Found =@= [[_,1,0], [1,_,0]]) :-
    dominators([[1,1,0], [A,1,0], [1,A,0], [_,1,0]], Found).
test(no_dominators, Found == []) :- dominators([], Found).
test(indices_for_python, Text == "[1,2]") :-
    isobreak_bridge:dominators_text(rows(3), [[1,1,0], [A,1,0], [1,0,A], [_,1,0]], Text).
test(python_gets_those_that_keep_the_parts, all(Text == ["[[2,1,3],2,[2,1,0]]\n"])) :-
    isobreak_bridge:catalog_text(all, [[2,1,3]]+[[2,3,1]], rows(3), [1,1,2], Text).

test(other_order, error(domain_error(permutation_of(_), [2,1]))) :- all_patterns([[2,1]], 3, _).
test(one_permutation_is_no_list, error(type_error(_, 2))) :- all_patterns([2,1,3], 3, _).
test(bad_term, error(domain_error(layer, cycles))) :- all_patterns(i+cycles, 3, _).
test(open_goal, error(instantiation_error)) :- all_patterns(goal(_), 3, _).

:- end_tests(own_layers).
