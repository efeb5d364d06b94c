:- module(isobreak_graphs,
          [ unknown_graph/2,            % +Order, -Graph
            graph_order/2,              % +Graph, -Order
            edge_position/3,            % +I, +J, -Position
            permuted_graph/3,           % +Perm, +Graph, -Permuted
            print_pattern/1,            % +Pattern
            edge_table/2,               % +Graph, -Table
            edge/4,                     % +Table, +I, +J, -Cell
            permuted_edges/3            % +Perm, +Graph, -Permuted
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(checks).

/** <module> Edge lists

The order of the edges, and how a permutation acts on it, are defined here
and nowhere else.
*/

%!  unknown_graph(+Order, -Graph) is det.
%
%   Graph has a fresh variable for each edge on Order vertices.

unknown_graph(Order, Graph) :-
    must_be(positive_integer, Order),
    Length is Order * (Order-1) // 2,
    length(Graph, Length).

%!  graph_order(+Graph, -Order) is det.
%
%   Order is the number of vertices of a graph or a pattern.

graph_order(Graph, Order) :-
    must_be_pattern(Graph),
    length(Graph, Length),
    order_of_length(Length, Order).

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

%!  edge_table(+Graph, -Table) is det.
%!  edge(+Table, +I, +J, -Cell) is det.
%
%   Table gives each Cell of Graph in constant time.

edge_table(Graph, Table) :-
    compound_name_arguments(Table, edges, Graph).

edge(Table, I, J, Cell) :-
    position(I, J, Position),
    arg(Position, Table, Cell).

%!  permuted_graph(+Perm, +Graph, -Permuted) is det.
%
%   Permuted has at (I,J) what Graph has at (Perm(I),Perm(J)).  Graph may be
%   known, unknown or a pattern.
%
%   ==
%   ?- permuted_graph([1,2,4,3], [A,B,C,D,E,F], Permuted).
%   Permuted = [A, D, E, B, C, F].
%   ==

permuted_graph(Perm, Graph, Permuted) :-
    must_be_permutation(Perm),
    must_be_pattern(Graph),
    length(Perm, Order),
    unknown_graph(Order, Unknown),
    length(Unknown, Length),
    must_have_length(Length, Graph),
    permuted_edges(Perm, Graph, Permuted).

%!  permuted_edges(+Perm, +Graph, -Permuted) is det.
%
%   permuted_graph/3 without the checks.

permuted_edges(Perm, Graph, Permuted) :-
    edge_table(Graph, Table),
    phrase(columns(Perm, [], Table), Permuted).

columns([], _, _) --> [].
columns([Vertex|Later], Earlier, Table) -->
    column(Earlier, Vertex, Table),
    { append(Earlier, [Vertex], Placed) },
    columns(Later, Placed, Table).

column([], _, _) --> [].
column([Row|Rows], Vertex, Table) -->
    { edge(Table, Row, Vertex, Cell) },
    [Cell],
    column(Rows, Vertex, Table).

%!  print_pattern(+Pattern) is det.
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
    graph_order(Pattern, Order),
    copy_term_nat(Pattern, Named),
    numbervars(Named, 0, _),
    maplist(cell_text, Named, Texts),
    foldl(widest, Texts, 1, Width),
    edge_table(Texts, Table),
    numlist(1, Order, Vertices),
    forall(member(Row, Vertices),
           print_row(Table, Width, Vertices, Row)).

cell_text(Cell, Text) :-
    format(string(Text), '~w', [Cell]).

widest(Text, Width0, Width) :-
    string_length(Text, Length),
    Width is max(Width0, Length).

print_row(Table, Width, Vertices, Row) :-
    maplist(matrix_entry(Table, Width, Row), Vertices, Entries),
    atomic_list_concat(Entries, ' ', Line),
    writeln(Line).

matrix_entry(Table, Width, Row, Column, Entry) :-
    (   Row =:= Column
    ->  Text = 0
    ;   edge(Table, Row, Column, Text)
    ),
    format(string(Entry), '~t~w~*|', [Text, Width]).
