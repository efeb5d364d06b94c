:- module(isobreak_witnesses,
          [ witness/4,                  % +Layer, +Graph, -Perm, -Position
            covering_patterns/3         % +Layer, +Graph, -Patterns
          ]).
:- use_module(library(lists)).
:- use_module(library(solution_sequences)).
:- use_module(checks).
:- use_module(graphs).
:- use_module(layers).
:- use_module(patterns).

/** <module> Why a graph is not canonical

Column K of a permuted graph depends on the first K images alone.  The search
picks images in order, and goes on only while the columns tie.
*/

%!  witness(+Layer, +Graph, -Perm, -Position) is nondet.
%
%   Perm, of Layer, makes Graph smaller first at Position.  Of permutations
%   that differ only after the column of Position, one is given.  With Layer
%   `all`, this fails exactly if Graph is canonical.
%
%   Graph may be a pattern.  The witness then holds for all of its instances,
%   which proves the pattern sound.

witness(Layer, Graph, Perm, Position) :-
    must_be_layer(Layer),
    graph_order(Graph, Order),
    edge_table(Graph, Table),
    empty_map(Order, Map),
    first_smaller(Layer, Table, [], Map, Perm, Position).

first_smaller(Layer, Table, Earlier, Map0, Perm, Position) :-
    next_image(Layer, Image, Map0, Map),
    append(Earlier, [Image], Placed),
    length(Placed, Column),
    compare_column(Earlier, Image, 1, Column, Table, Outcome),
    (   Outcome = smaller(Row)
    ->  edge_position(Row, Column, Position),
        once(remaining_images(Layer, Later, Map)),
        append(Placed, Later, Perm)
    ;   first_smaller(Layer, Table, Placed, Map, Perm, Position)
    ).

% Fails if the permuted column is larger, or may be for some instance.
compare_column([], _, _, _, _, tie).
compare_column([RowImage|RowImages], Image, Row, Column, Table, Outcome) :-
    edge(Table, Row, Column, Cell),
    edge(Table, RowImage, Image, Permuted),
    (   Cell == Permuted
    ->  Next is Row + 1,
        compare_column(RowImages, Image, Next, Column, Table, Outcome)
    ;   Cell-Permuted == 1-0,
        Outcome = smaller(Row)
    ).

%!  covering_patterns(+Layer, +Graph, -Patterns) is det.
%
%   Patterns are the members of AllPats for Layer that cover Graph.

covering_patterns(Layer, Graph, Patterns) :-
    must_be_graph(Graph),
    findall(Pattern,
            distinct(Pattern,
                     ( witness(Layer, Graph, Perm, Position),
                       pattern(Perm, Position, Pattern)
                     )),
            Patterns).
