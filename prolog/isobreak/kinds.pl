:- module(isobreak_kinds,
          [ checked_kind/2,             % +KindOrOrder, -Kind
            graph_kind/2,               % @Pattern, -Kind
            kind_shape/2,               % +Kind, -Shape
            by_rows/1,                  % +Kind
            has_negation/1,             % +Kind
            kind_parts/2,               % +Kind, -Parts
            kind_order/2,               % +Kind, -Order
            kind_length/2,              % +Kind, -Length
            part_members/2,             % +Parts, -Partition
            keeps_parts/2,              % +Parts, +Perm
            must_keep_parts/2,          % +Kind, @Perm
            opened/3,                   % +Kind, @Pattern, -Cells
            closed/3,                   % +Kind, +Cells, -Pattern
            fresh_cells/2,              % +Kind, -Cells
            instance_count/3,           % +Kind, +Cells, -Count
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
columns.  The edges of the others go by columns, unless the kind is rows(Kind).

Renaming a tournament can turn a cell into its negation, which a pattern
writes as `-A`.  Unification does not know that -(-A) is A.  So the work is
done on the _cells_ of a pattern, where each has become a pair Bit-Negation.
To negate is to swap the two.  The cells of any other kind are its bits.
*/

%!  checked_kind(+KindOrOrder, -Kind) is det.
%
%   An order alone stands for graphs.  A matrix goes by rows anyway.
%
%   @error domain_error(kind, KindOrOrder) for any other compound term.

checked_kind(Given, Kind) :-
    (   \+ compound(Given)
    ->  checked_kind(graph(Given), Kind)
    ;   Given = rows(Inner)
    ->  checked_kind(Inner, Checked),
        (   memberchk(Checked, [rows(_), matrix(_, _)])
        ->  Kind = Checked
        ;   Kind = rows(Checked)
        )
    ;   memberchk(Given, [graph(_), digraph(_), tournament(_), matrix(_, _)])
    ->  forall(arg(_, Given, Size), must_be(positive_integer, Size)),
        Kind = Given
    ;   refuse_value(kind, Given, "give an order, digraph(Order), tournament(Order), \c
                                   matrix(Rows, Columns) or rows(Kind)")
    ).

%!  graph_kind(@Pattern, -Kind) is det.
%
%   Pattern is one of graphs, and its length gives their order.

graph_kind(Pattern, graph(Order)) :-
    must_be_pattern(Pattern),
    length(Pattern, Length),
    order_of_length(Length, Order).

%!  kind_shape(+Kind, -Shape) is det.
%
%   Shape is Kind, whatever the order of its edges.

kind_shape(Kind, Shape) :-
    (   Kind = rows(Inner)
    ->  Shape = Inner
    ;   Shape = Kind
    ).

%!  by_rows(+Kind) is semidet.

by_rows(rows(_)).
by_rows(matrix(_, _)).

%!  has_negation(+Kind) is semidet.

has_negation(tournament(_)).
has_negation(rows(tournament(_))).

%!  kind_parts(+Kind, -Parts) is det.
%
%   Parts names the part of each vertex in turn.  A renaming keeps each part.

kind_parts(Kind, Parts) :-
    kind_shape(Kind, Shape),
    findall(Part, ( arg(Part, Shape, Size), between(1, Size, _) ), Parts).

%!  kind_order(+Kind, -Order) is det.

kind_order(Kind, Order) :-
    kind_parts(Kind, Parts),
    length(Parts, Order).

%!  kind_length(+Kind, -Length) is det.

kind_length(graph(Order), Length) :- Length is Order * (Order-1) // 2.
kind_length(digraph(Order), Length) :- Length is Order * (Order-1).
kind_length(tournament(Order), Length) :- kind_length(graph(Order), Length).
kind_length(matrix(Rows, Columns), Length) :- Length is Rows * Columns.
kind_length(rows(Kind), Length) :- kind_length(Kind, Length).

%!  part_members(+Parts, -Partition) is det.
%
%   Partition lists the vertices of each part.

part_members(Parts, Partition) :-
    findall(Vertices, bagof(Vertex, nth1(Vertex, Parts, _Part), Vertices), Found),
    sort(Found, Partition).

%!  keeps_parts(+Parts, +Perm) is semidet.

keeps_parts(Parts, Perm) :-
    maplist(in_part(Parts), Perm, Parts).

in_part(Parts, Vertex, Part) :-
    nth1(Vertex, Parts, Part).

%!  must_keep_parts(+Kind, @Perm) is det.
%
%   @error domain_error(permutation_of(Kind), Perm) for a permutation of another
%          length, or one that takes a row to a column.

must_keep_parts(Kind, Perm) :-
    must_be_permutation(Perm),
    kind_parts(Kind, Parts),
    (   keeps_parts(Parts, Perm)
    ->  true
    ;   domain_error(permutation_of(Kind), Perm)
    ).

%!  opened(+Kind, @Pattern, -Cells) is det.
%
%   Cells are those of a copy of Pattern, which is checked.

opened(Kind, Pattern, Cells) :-
    must_be(list, Pattern),
    maplist(must_be_cell(Kind), Pattern),
    kind_length(Kind, Length),
    must_have_length(Length, Pattern),
    copy_term_nat(Pattern, Copy),
    (   has_negation(Kind)
    ->  maplist(paired, Copy, Cells)
    ;   Cells = Copy
    ).

must_be_cell(Kind, Cell) :-
    (   has_negation(Kind), nonvar(Cell), Cell = -(Negated)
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
    (   has_negation(Kind)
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
    (   has_negation(Kind)
    ->  maplist(fresh_pair, Cells)
    ;   true
    ).

fresh_pair(_-_).

%!  instance_count(+Kind, +Cells, -Count) is det.

instance_count(Kind, Cells, Count) :-
    term_variables(Cells, Variables),
    length(Variables, Length),
    (   has_negation(Kind)
    ->  Count is 1 << (Length // 2)
    ;   Count is 1 << Length
    ).

%!  bit_cell(+Kind, ?Bit, ?Cell) is nondet.
%
%   Cell has the value Bit.  Semidet if Bit is given.

bit_cell(Kind, Bit, Cell) :-
    between(0, 1, Bit),
    (   has_negation(Kind)
    ->  Negation is 1 - Bit,
        Cell = Bit-Negation
    ;   Cell = Bit
    ).

%!  consistent(+Cell) is semidet.
%
%   Cell was not unified with its own negation.

consistent(Cell) :-
    \+ ( nonvar(Cell), Cell = Bit-Negation, Bit == Negation ).
