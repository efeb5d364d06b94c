:- module(isobreak_leaders,
          [ canonical/1,                % +Graph
            canonical/2,                % +Kind, +Graph
            canonical/3,                % +Kind, +Leader, +Graph
            lex_leader/2,               % +Graph, -Canonical
            lex_leader/3,               % +Kind, +Graph, -Canonical
            lex_leader/4,               % +Kind, +Leader, +Graph, -Canonical
            seen_by/3,                  % +Leader, +Pattern, -Seen
            must_be_leader/1            % @Leader
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(ordsets)).
:- use_module(library(pairs)).
:- use_module(checks).
:- use_module(graphs).
:- use_module(kinds).

/** <module> The canonical graph of a class

The smallest image is found one line, that is one column or row, at a time.
Each step places one more vertex, in all the ways that give the smallest line.
Ties would make that N! ways in an empty graph, and (N/2)! in a cycle.  Two
things keep them few.

  - Vertices whose order no line has decided yet stay together in a _block_.
    By columns those are placed ones, and by rows those still to be placed.
  - Two ways that give the same image, with blocks of the same sizes, have the
    same future.  One is enough.
*/

%!  canonical(+Graph) is semidet.
%!  canonical(+Kind, +Graph) is semidet.
%!  canonical(+Kind, +Leader, +Graph) is semidet.
%
%   No permutation makes Graph smaller.  If Leader is `max`, none makes it larger.

canonical(Graph) :-
    graph_kind(Graph, Kind),
    canonical(Kind, Graph).

canonical(Kind, Graph) :-
    canonical(Kind, min, Graph).

canonical(Given, Leader, Graph) :-
    checked(Given, Leader, Graph, Kind, Cells),
    \+ ( best_so_far(Kind, Cells, Image), Image @< Cells ).

%!  lex_leader(+Graph, -Canonical) is det.
%!  lex_leader(+Kind, +Graph, -Canonical) is det.
%!  lex_leader(+Kind, +Leader, +Graph, -Canonical) is det.
%
%   Canonical is the canonical graph that is isomorphic to Graph.
%
%   ==
%   ?- lex_leader([1,0,1,0,0,1], Path).
%   Path = [0,0,1,1,0,1].
%   ==

lex_leader(Graph, Canonical) :-
    graph_kind(Graph, Kind),
    lex_leader(Kind, Graph, Canonical).

lex_leader(Kind, Graph, Canonical) :-
    lex_leader(Kind, min, Graph, Canonical).

lex_leader(Given, Leader, Graph, Canonical) :-
    checked(Given, Leader, Graph, Kind, Cells),
    findall(Image, best_so_far(Kind, Cells, Image), Images),
    last(Images, Smallest),
    closed(Kind, Smallest, Seen),
    seen_by(Leader, Seen, Canonical).

checked(Given, Leader, Graph, Kind, Cells) :-
    checked_kind(Given, Kind),
    must_be_leader(Leader),
    must_be(list, Graph),
    maplist(must_be_between(0, 1), Graph),
    seen_by(Leader, Graph, Seen),
    opened(Kind, Seen, Cells).

%!  must_be_leader(@Leader) is det.

must_be_leader(Leader) :-
    must_be(atom, Leader),
    (   memberchk(Leader, [min, max])
    ->  true
    ;   refuse_value(leader, Leader, "give min or max")
    ).

%!  seen_by(+Leader, +Pattern, -Seen) is det.
%
%   All else works with smallest graphs.  The largest are their complements, so
%   for `max` this exchanges 0 and 1, there or back.

seen_by(min, Pattern, Pattern).
seen_by(max, Pattern, Seen) :-
    maplist(complement, Pattern, Seen).

complement(Cell, Other) :-
    (   ground(Cell)
    ->  ( Cell = -(Bit) -> Other = Bit ; Other is 1 - Cell )
    ;   Other = Cell
    ).

% After each step, an Image whose lines so far are the smallest.  A way is
% Placed-Free, two lists of blocks.
best_so_far(Kind, Cells, Image) :-
    cell_table(Cells, Table),
    kind_parts(Kind, Parts),
    part_members(Parts, Free),
    best_from([[]-Free], Kind-Table, Cells, Image).

best_from(Ways0, Graph, Cells, Image) :-
    findall(Line-Way, ( member(Way0, Ways0), step(Graph, Way0, Line, Way) ), Steps),
    sort(Steps, Sorted),
    group_pairs_by_key(Sorted, [_-Best|_]),
    map_list_to_pairs(future(Graph, Cells), Best, Keyed),
    sort(1, @<, Keyed, Distinct),
    (   Distinct = [Image-_-_|_]
    ;   pairs_values(Distinct, Ways),
        best_from(Ways, Graph, Cells, Image)
    ).

future(Kind-_, Cells, Placed-Free, Image-Sizes) :-
    append(Placed, Free, Blocks),
    maplist(length, Blocks, Sizes),
    append(Blocks, Perm),
    permuted_cells(Kind, Perm, Cells, Image).

step(Kind-Table, Placed0-[Block|Later], Line, Placed-Free) :-
    select(Vertex, Block, Others),
    Link = link(Kind, Table, Vertex),
    split(Placed0, Link, Before, Line, Rest),
    (   by_rows(Kind)
    ->  split([Others|Later], Link, Free, Rest, []),
        append(Before, [[Vertex]], Placed)
    ;   Rest = [],
        Free = [Others],
        joined(Kind-Table, Before, Vertex, Placed)
    ).

% The line is smallest if each block is sorted by its links.  That decides the
% order of all but those with equal links.
split([], _, []) --> [].
split([Block|Blocks], Link, Pieces) -->
    { map_list_to_pairs(Link, Block, Pairs),
      keysort(Pairs, Sorted),
      group_pairs_by_key(Sorted, Groups),
      pairs_values(Groups, Own),
      append(Own, Later, Pieces)
    },
    foldl(key, Sorted),
    split(Blocks, Link, Later).

key(Key-_) --> [Key].

% What the line of Vertex says about Other.
link(rows(Kind), Table, Vertex, Other, Cell) :-
    entry(rows(Kind), Table, Vertex, Other, Cell).
link(matrix(Rows, Columns), Table, Vertex, Other, Cell) :-
    (   Vertex =< Rows, Other > Rows
    ->  entry(matrix(Rows, Columns), Table, Vertex, Other, Cell)
    ;   Cell = none
    ).
link(graph(Order), Table, Vertex, Other, Cell) :-
    entry(graph(Order), Table, Other, Vertex, Cell).
link(tournament(Order), Table, Vertex, Other, Cell) :-
    entry(tournament(Order), Table, Other, Vertex, Cell).
link(digraph(Order), Table, Vertex, Other, In-Out) :-
    entry(digraph(Order), Table, Other, Vertex, In),
    entry(digraph(Order), Table, Vertex, Other, Out).

% Vertex joins the last block if to swap it with a member changes no column so far.
joined(Kind-Table, Before, Vertex, Placed) :-
    (   append(Earlier, [[Twin|Twins]], Before),
        link(Kind, Table, Vertex, Twin, Mutual),
        link(Kind, Table, Twin, Vertex, Mutual),
        forall(( member(Block, [Twins|Earlier]), member(Other, Block) ),
               ( link(Kind, Table, Vertex, Other, Same), link(Kind, Table, Twin, Other, Same) ))
    ->  ord_add_element([Twin|Twins], Vertex, Last),
        append(Earlier, [Last], Placed)
    ;   append(Before, [[Vertex]], Placed)
    ).
