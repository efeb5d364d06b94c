% Loads every plunit file: swipl -g run_tests -t halt tests/prolog/all.pl
:- use_module('../../prolog/isobreak').
:- use_module(library(plunit)).
:- load_files(['graphs.plt', 'layers.plt', 'patterns.plt', 'catalog.plt', 'witnesses.plt',
               'breaks.plt', 'certificates.plt', 'kinds.plt'], []).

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
