:- module(isobreak, []).

/** <module> Graph patterns

A graph is the list of its edges, 0 or 1 each, by columns: (1,2), (1,3),
(2,3), (1,4), ...  It is _canonical_ if no renaming of its vertices makes
that list lexicographically smaller.  A _pattern_ is such a list with
variables in it, all of whose instances are non-canonical.

==
?- pattern([2,1,3,4], 2, Pattern).
Pattern = [A,1,0,B,C,D].
==

The same predicates take a _kind_ first: digraph(Order), tournament(Order) or
matrix(Rows, Columns).  Where they take an order, a kind can stand for it.  In
a tournament, `-A` is the negation of `A`.

==
?- pattern(tournament(3), [3,2,1], 2, Pattern).
Pattern = [A,1,-A].
==

Each module has `system` as its base.  By default it would inherit from `user`,
where a caller's own numlist/3 could take the place of the library's.

@see Michael Codish and Mikolas Janota, "Breaking Symmetries with
     Involutions", CP 2025.
*/

:- reexport(isobreak/graphs,
            [ unknown_graph/2, graph_order/2, edge_position/3,
              permuted_graph/3, permuted_graph/4, print_pattern/1, print_pattern/2
            ]).
:- reexport(isobreak/layers,
            [ layer/1, layer_permutation/3, permutation_layer/2
            ]).
:- reexport(isobreak/patterns, except([derived_cells/4, share_instance/3])).
:- reexport(isobreak/catalog,
            [ layer_pattern/5, dominating_pattern/5, all_patterns/3,
              dom_patterns/3
            ]).
:- reexport(isobreak/witnesses, except([witness_within/6])).
:- reexport(isobreak/files).
:- reexport(isobreak/breaks).
