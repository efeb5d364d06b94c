:- module(isobreak_kinds,
          [ checked_kind/2,             % +KindOrOrder, -Kind
            graph_kind/2,               % @Pattern, -Kind
            kind_parts/2,               % +Kind, -Parts
            kind_length/2,              % +Kind, -Length
            must_keep_parts/2,          % +Kind, @Perm
            opened/3,                   % +Kind, @Pattern, -Cells
            closed/3,                   % +Kind, +Cells, -Pattern
            fresh_cells/2,              % +Kind, -Cells
            bit_cell/3,                 % +Kind, ?Bit, ?Cell
            consistent/1                % +Cell
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(checks).

/** <module> The kinds of object

A kind is graph(Order), digraph(Order), tournament(Order) or
matrix(Rows, Columns).  The vertices of a matrix are its rows, and then its
columns.

Renaming a tournament can turn a cell into its negation, which a pattern
writes as `-A`.  Unification does not know that -(-A) is A.  So the work is
done on the _cells_ of a pattern, where each has become a pair Bit-Negation.
To negate is to swap the two.  The cells of any other kind are its bits.
*/

%!  checked_kind(+KindOrOrder, -Kind) is det.
%
%   An order alone stands for graphs.
%
%   @error domain_error(kind, KindOrOrder) for any other compound term.

checked_kind(Given, Kind) :-
    (   \+ compound(Given)
    ->  Kind = graph(Given)
    ;   memberchk(Given, [graph(_), digraph(_), tournament(_), matrix(_, _)])
    ->  Kind = Given
    ;   Hint = "give an order, digraph(Order), tournament(Order) or matrix(Rows, Columns)",
        throw(error(domain_error(kind, Given), context(_, Hint)))
    ),
    forall(arg(_, Kind, Size), must_be(positive_integer, Size)).

%!  graph_kind(@Pattern, -Kind) is det.
%
%   Pattern is one of graphs, and its length gives their order.

graph_kind(Pattern, graph(Order)) :-
    must_be_pattern(Pattern),
    length(Pattern, Length),
    order_of_length(Length, Order).

%!  kind_parts(+Kind, -Parts) is det.
%
%   Parts names the part of each vertex in turn.  A renaming keeps each part.

kind_parts(Kind, Parts) :-
    findall(Part, ( arg(Part, Kind, Size), between(1, Size, _) ), Parts).

%!  kind_length(+Kind, -Length) is det.

kind_length(graph(Order), Length) :- Length is Order * (Order-1) // 2.
kind_length(digraph(Order), Length) :- Length is Order * (Order-1).
kind_length(tournament(Order), Length) :- kind_length(graph(Order), Length).
kind_length(matrix(Rows, Columns), Length) :- Length is Rows * Columns.

%!  must_keep_parts(+Kind, @Perm) is det.
%
%   @error domain_error(permutation_of(Kind), Perm) for a permutation of another
%          length, or one that takes a row to a column.

must_keep_parts(Kind, Perm) :-
    must_be_permutation(Perm),
    kind_parts(Kind, Parts),
    (   maplist(in_part(Parts), Perm, Parts)
    ->  true
    ;   domain_error(permutation_of(Kind), Perm)
    ).

in_part(Parts, Vertex, Part) :-
    nth1(Vertex, Parts, Part).

%!  opened(+Kind, @Pattern, -Cells) is det.
%
%   Cells are those of a copy of Pattern, which is checked.

opened(Kind, Pattern, Cells) :-
    must_be(list, Pattern),
    maplist(must_be_cell(Kind), Pattern),
    kind_length(Kind, Length),
    must_have_length(Length, Pattern),
    copy_term_nat(Pattern, Copy),
    (   Kind = tournament(_)
    ->  maplist(paired, Copy, Cells)
    ;   Cells = Copy
    ).

must_be_cell(Kind, Cell) :-
    (   Kind = tournament(_), nonvar(Cell), Cell = -(Negated)
    ->  must_be_cell(Negated)
    ;   must_be_cell(Cell)
    ).

paired(pair(Bit, Negation), Bit-Negation) :- !.
paired(0, 0-1).
paired(1, 1-0).
paired(-(Negated), Bit-Negation) :- paired(Negated, Negation-Bit).

%!  closed(+Kind, +Cells, -Pattern) is det.
%
%   The reverse of opened/3.  A variable is not negated where it first occurs.

closed(Kind, Cells, Pattern) :-
    (   Kind = tournament(_)
    ->  copy_term(Cells, Pairs),
        maplist(unpaired, Pairs, Pattern)
    ;   Pattern = Cells
    ).

unpaired(Bit-Negation, Bit) :-
    (   var(Bit), var(Negation)
    ->  Negation = -(Bit)
    ;   true
    ).

%!  fresh_cells(+Kind, -Cells) is det.

fresh_cells(Kind, Cells) :-
    kind_length(Kind, Length),
    length(Cells, Length),
    (   Kind = tournament(_)
    ->  maplist(fresh_pair, Cells)
    ;   true
    ).

fresh_pair(_-_).

%!  bit_cell(+Kind, ?Bit, ?Cell) is nondet.
%
%   Cell has the value Bit.  Semidet if Bit is given.

bit_cell(Kind, Bit, Cell) :-
    between(0, 1, Bit),
    (   Kind = tournament(_)
    ->  Negation is 1 - Bit,
        Cell = Bit-Negation
    ;   Cell = Bit
    ).

%!  consistent(+Cell) is semidet.
%
%   Cell was not unified with its own negation.

consistent(Cell) :-
    \+ ( nonvar(Cell), Cell = Bit-Negation, Bit == Negation ).
