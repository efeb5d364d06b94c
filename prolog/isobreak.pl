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
matrix(Rows, Columns), or rows(Kind) for the edges by rows.  Where they take an
order, a kind can stand for it.  In a tournament, `-A` is the negation of `A`.

==
?- pattern(tournament(3), [3,2,1], 2, Pattern).
Pattern = [A,1,-A].
==

A _break_ is a set of patterns.  It is complete if it leaves only the canonical
graphs.

==
?- greedy_break(all, 4, Break), complete_break(Break), write_break('four.pl', Break).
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
              dom_patterns/3, dominators/2, dominators/3
            ]).
:- reexport(isobreak/leaders, except([seen_by/3, must_be_leader/1])).
:- reexport(isobreak/witnesses, except([witness_within/6])).
:- reexport(isobreak/breaks, except([graph_cells/3])).
:- reexport(isobreak/coverage, except([exclusion/3, rank/4])).
:- reexport(isobreak/verdicts, except([sound_entry/2, proof_for/3])).
:- reexport(isobreak/greedy).
:- reexport(isobreak/files).
:- reexport(isobreak/writing).
