% Loads every plunit file: swipl -g run_tests -t halt tests/prolog/all.pl
:- use_module('../../prolog/isobreak').
:- use_module('../../prolog/isobreak/bridge', []).
:- use_module(library(plunit)).
:- load_files(['graphs.plt', 'layers.plt', 'patterns.plt', 'catalog.plt', 'witnesses.plt',
               'breaks.plt', 'certificates.plt', 'kinds.plt', 'own_layers.plt', 'leaders.plt',
               'whole_breaks.plt'], []).

%!  graph(+Order, -Graph) is multi.
graph(Order, Graph) :-
    unknown_graph(Order, Unknown),
    cover(Unknown, Graph).

%!  smaller_by_brute_force(+Layer, +Graph) is semidet.
smaller_by_brute_force(Layer, Graph) :-
    graph_order(Graph, Order),
    once(( layer_permutation(Layer, Order, Perm),
           permuted_graph(Perm, Graph, Image),
           Image @< Graph
         )).

%!  as_set(+Patterns, -Set) is det.
as_set(Patterns, Set) :-
    findall(Pattern, (member(Pattern, Patterns), numbervars(Pattern, 0, _)), Named),
    msort(Named, Set).

%!  small_kind(-Kind) is multi.
small_kind(Kind) :-
    (   member(Shape, [graph(4), digraph(3), tournament(4)]),
        member(Kind, [Shape, rows(Shape)])
    ;   Kind = matrix(2,3)
    ).

%!  instance_of(+Kind, -Graph) is multi.
instance_of(Kind, Graph) :-
    unknown_graph(Kind, Unknown),
    cover(Kind, Unknown, Graph).

%!  leader_by_brute_force(+Kind, +Leader, +Graph, ?Best) is semidet.
leader_by_brute_force(Kind, Leader, Graph, Best) :-
    findall(Image, ( layer_permutation(all, Kind, Perm), permuted_graph(Kind, Perm, Graph, Image) ),
            Images),
    ( Leader == min -> min_member(Found, Images) ; max_member(Found, Images) ),
    Best = Found.

%!  improved_by(+Perms, +Kind, +Leader, +Graph) is semidet.
improved_by(Perms, Kind, Leader, Graph) :-
    once(( member(Perm, Perms),
           permuted_graph(Kind, Perm, Graph, Image),
           ( Leader == min -> Image @< Graph ; Image @> Graph )
         )).

%!  random_layer(+Kind, -Perms) is det.
random_layer(Kind, Perms) :-
    findall(Perm, layer_permutation(all, Kind, Perm), All),
    random_permutation(All, [A, B, C|_]),
    Perms = [A, B, C].

%!  random_graph(+Kind, +Density, -Graph) is det.
random_graph(Kind, Density, Graph) :-
    unknown_graph(Kind, Unknown),
    findall(Bit, ( member(_, Unknown), ( maybe(Density) -> Bit = 1 ; Bit = 0 ) ), Graph).

%!  agree(:Goal1, :Goal2) is semidet.
:- meta_predicate agree(0, 0).
agree(Goal1, Goal2) :-
    (   call(Goal1)
    ->  call(Goal2)
    ;   \+ call(Goal2)
    ).
