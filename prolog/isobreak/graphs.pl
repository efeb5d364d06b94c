:- module(isobreak_graphs,
          [ unknown_graph/2,            % +KindOrOrder, -Graph
            graph_order/2,              % +Graph, -Order
            edge_position/3,            % +I, +J, -Position
            permuted_graph/3,           % +Perm, +Graph, -Permuted
            permuted_graph/4,           % +Kind, +Perm, +Graph, -Permuted
            print_pattern/1,            % +Pattern
            print_pattern/2,            % +Kind, +Pattern
            kind_places/2,              % +Kind, -Places
            cell_table/2,               % +Cells, -Table
            entry/5,                    % +Kind, +Table, +I, +J, -Cell
            permuted_cells/4            % +Kind, +Perm, +Cells, -Permuted
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(checks).
:- use_module(kinds).

/** <module> Edge lists

The order of the edges, and how a permutation acts on it, are defined here
and nowhere else.
*/

:- set_prolog_flag(optimise, true).

%!  unknown_graph(+KindOrOrder, -Graph) is det.
%
%   Graph has a fresh variable for each edge.

unknown_graph(Given, Graph) :-
    checked_kind(Given, Kind),
    kind_length(Kind, Length),
    length(Graph, Length).

%!  graph_order(+Graph, -Order) is det.
%
%   Order is the number of vertices of a graph or a pattern.

graph_order(Graph, Order) :-
    graph_kind(Graph, Kind),
    Kind = graph(Order).

%!  edge_position(+I, +J, -Position) is det.
%
%   The edge between vertices I and J stands at Position in the edge list.
%
%   @error domain_error(edge, I-J) if I and J are the same vertex.

edge_position(I, J, Position) :-
    must_be(positive_integer, I),
    must_be(positive_integer, J),
    (   I =:= J
    ->  domain_error(edge, I-J)
    ;   position(I, J, Position)
    ).

position(I, J, Position) :-
    Column is max(I, J),
    Position is (Column-1) * (Column-2) // 2 + min(I, J).

%!  kind_places(+Kind, -Places) is det.
%
%   Places has I-J for each cell in turn.  A matrix goes by rows.  The others go
%   by columns, where each arc of a digraph is followed by its reverse.  By rows,
%   the same places are sorted.

% Not tabled: SWI-Prolog 9.0.4 can crash if it collects garbage while it reads a table.
:- dynamic known_places/2.

kind_places(Kind, Places) :-
    (   known_places(Kind, Known)
    ->  Places = Known
    ;   findall(Place, place(Kind, Place), Places),
        assertz(known_places(Kind, Places))
    ).

place(graph(Order), I-J) :-
    between(2, Order, J),
    Before is J - 1,
    between(1, Before, I).
place(digraph(Order), Place) :-
    place(graph(Order), I-J),
    member(Place, [I-J, J-I]).
place(tournament(Order), Place) :-
    place(graph(Order), Place).
place(matrix(Rows, Columns), I-J) :-
    between(1, Rows, I),
    between(1, Columns, Column),
    J is Rows + Column.
place(rows(Kind), Place) :-
    setof(Each, place(Kind, Each), Places),
    member(Place, Places).

%!  cell_table(+Cells, -Table) is det.
%!  entry(+Kind, +Table, +I, +J, -Cell) is det.
%
%   Table gives the Cell from vertex I to vertex J in constant time.

cell_table(Cells, Table) :-
    compound_name_arguments(Table, cells, Cells).

entry(graph(_), Table, I, J, Cell) :-
    position(I, J, Position),
    arg(Position, Table, Cell).
entry(digraph(_), Table, I, J, Cell) :-
    position(I, J, Pair),
    (   I < J
    ->  Position is 2 * Pair - 1
    ;   Position is 2 * Pair
    ),
    arg(Position, Table, Cell).
entry(tournament(_), Table, I, J, Cell) :-
    position(I, J, Position),
    arc(Position, Table, I, J, Cell).
entry(matrix(Rows, Columns), Table, I, J, Cell) :-
    Position is (I-1) * Columns + J - Rows,
    arg(Position, Table, Cell).
entry(rows(Kind), Table, I, J, Cell) :-
    row_entry(Kind, Table, I, J, Cell).

row_entry(graph(Order), Table, I, J, Cell) :-
    row_position(Order, I, J, Position),
    arg(Position, Table, Cell).
row_entry(digraph(Order), Table, I, J, Cell) :-
    (   I < J
    ->  Position is (I-1) * (Order-1) + J - 1
    ;   Position is (I-1) * (Order-1) + J
    ),
    arg(Position, Table, Cell).
row_entry(tournament(Order), Table, I, J, Cell) :-
    row_position(Order, I, J, Position),
    arc(Position, Table, I, J, Cell).

row_position(Order, I, J, Position) :-
    Row is min(I, J),
    Position is (Row-1) * (2*Order - Row) // 2 + abs(J - I).

arc(Position, Table, I, J, Cell) :-
    arg(Position, Table, Forward-Backward),
    (   I < J
    ->  Cell = Forward-Backward
    ;   Cell = Backward-Forward
    ).

%!  permuted_graph(+Perm, +Graph, -Permuted) is det.
%!  permuted_graph(+Kind, +Perm, +Graph, -Permuted) is det.
%
%   Permuted has at (I,J) what Graph has at (Perm(I),Perm(J)).  Graph may be
%   known, unknown or a pattern.
%
%   ==
%   ?- permuted_graph([1,2,4,3], [A,B,C,D,E,F], Permuted).
%   Permuted = [A,D,E,B,C,F].
%
%   ?- permuted_graph(tournament(3), [2,1,3], [A,B,C], Permuted).
%   Permuted = [-A,C,B].
%   ==

permuted_graph(Perm, Graph, Permuted) :-
    must_be_permutation(Perm),
    must_be_pattern(Graph),
    length(Perm, Order),
    permuted_graph(Order, Perm, Graph, Permuted).

permuted_graph(Given, Perm, Graph, Permuted) :-
    checked_kind(Given, Kind),
    must_keep_parts(Kind, Perm),
    opened(Kind, Graph, _),
    as_cells(Kind, Graph, Cells),
    permuted_cells(Kind, Perm, Cells, Image),
    maplist(bit_of(Kind), Image, Bits),
    Permuted = Bits.

% Unlike opened/3, this keeps the variables of Graph.
as_cells(Kind, Graph, Cells) :-
    (   has_negation(Kind)
    ->  maplist(with_negation, Graph, Cells)
    ;   Cells = Graph
    ).

with_negation(Bit, Cell) :-
    (   var(Bit)
    ->  Cell = Bit-(-(Bit))
    ;   Bit = -(Negated)
    ->  with_negation(Negated, Negation-Plain),
        Cell = Plain-Negation
    ;   bit_cell(tournament(_), Bit, Cell)
    ).

bit_of(Kind, Cell, Bit) :-
    (   has_negation(Kind)
    ->  Cell = Bit-_
    ;   Bit = Cell
    ).

%!  permuted_cells(+Kind, +Perm, +Cells, -Permuted) is det.
%
%   permuted_graph/4 on cells, without the checks.

permuted_cells(Kind, Perm, Cells, Permuted) :-
    cell_table(Cells, Table),
    compound_name_arguments(Images, images, Perm),
    kind_places(Kind, Places),
    sources(Places, Kind, Images, Table, Permuted).

sources([], _, _, _, []).
sources([I-J|Places], Kind, Images, Table, [Cell|Cells]) :-
    arg(I, Images, ImageI),
    arg(J, Images, ImageJ),
    entry(Kind, Table, ImageI, ImageJ, Cell),
    sources(Places, Kind, Images, Table, Cells).

%!  print_pattern(+Pattern) is det.
%!  print_pattern(+Kind, +Pattern) is det.
%
%   Print a pattern or a graph as its adjacency matrix.
%
%   ==
%   ?- print_pattern([A,B,1,B,0,C]).
%   0 A B B
%   A 0 1 0
%   B 1 0 C
%   B 0 C 0
%   ==

print_pattern(Pattern) :-
    graph_kind(Pattern, Kind),
    print_pattern(Kind, Pattern).

print_pattern(Given, Pattern) :-
    checked_kind(Given, Kind),
    opened(Kind, Pattern, Opened),
    closed(Kind, Opened, Named),
    as_cells(Kind, Named, Cells),
    numbervars(Named, 0, _),
    cell_table(Cells, Table),
    findall(Texts, row_texts(Kind, Table, Texts), Rows),
    append(Rows, All),
    foldl(widest, All, 1, Width),
    forall(member(Texts, Rows), print_row(Width, Texts)).

row_texts(Kind, Table, Texts) :-
    kind_shape(Kind, Shape),
    arg(1, Shape, Rows),
    (   Kind = matrix(_, Columns)
    ->  First is Rows + 1, Last is Rows + Columns
    ;   First = 1, Last = Rows
    ),
    numlist(First, Last, Heads),
    between(1, Rows, Row),
    maplist(entry_text(Kind, Table, Row), Heads, Texts).

entry_text(Kind, Table, Row, Column, Text) :-
    (   Row =:= Column
    ->  Bit = 0
    ;   entry(Kind, Table, Row, Column, Cell),
        bit_of(Kind, Cell, Bit)
    ),
    format(string(Text), '~w', [Bit]).

widest(Text, Width0, Width) :-
    string_length(Text, Length),
    Width is max(Width0, Length).

print_row(Width, Texts) :-
    maplist(padded(Width), Texts, Entries),
    atomic_list_concat(Entries, ' ', Line),
    writeln(Line).

padded(Width, Text, Entry) :-
    format(string(Entry), '~t~w~*|', [Text, Width]).
