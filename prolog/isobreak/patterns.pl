:- module(isobreak_patterns,
          [ pattern/3,                  % +Perm, ?Position, -Pattern
            pattern/4,                  % +Kind, +Perm, ?Position, -Pattern
            covers/2,                   % +Pattern, +Graph
            covers/3,                   % +Kind, +Pattern, +Graph
            cover/2,                    % +Pattern, -Graph
            cover/3,                    % +Kind, +Pattern, -Graph
            cover_size/2,               % +Pattern, -Size
            cover_size/3,               % +Kind, +Pattern, -Size
            dominates/2,                % +General, +Specific
            dominates/3,                % +Kind, +General, +Specific
            orthogonal/2,               % +Pattern1, +Pattern2
            orthogonal/3,               % +Kind, +Pattern1, +Pattern2
            derived_cells/4,            % +Kind, +Perm, ?Position, -Cells
            share_instance/3            % +Kind, +Cells1, +Cells2
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(checks).
:- use_module(graphs).
:- use_module(kinds).

/** <module> Patterns by unification

A pattern stands for the set of its instances, so its variables are its own.
The predicates here bind none of them, and a variable that occurs in two
arguments does not connect them.  Without that rule [A,1,0] and [1,A,0],
typed in one query, would be compared as if they had to agree on A.

With no Kind, they are about graphs.
*/

%!  pattern(+Perm, ?Position, -Pattern) is nondet.
%!  pattern(+Kind, +Perm, ?Position, -Pattern) is nondet.
%
%   Pattern is the most general graph that Perm makes smaller first at
%   Position: the graph and its image agree before Position, where the graph
%   has 1 and the image 0.  Fails where no graph does so.  Semidet if
%   Position is given.  A Pattern that is given is unified with that graph, so
%   a whole graph asks whether Perm makes it smaller there.
%
%   ==
%   ?- pattern([1,2,4,3], Position, Pattern).
%   Position = 2, Pattern = [A,1,B,0,C,D] ;
%   Position = 3, Pattern = [A,B,1,B,0,C] ;
%   false.
%   ==
%
%   @error domain_error(between(1, Edges), Position) outside the edge list.

pattern(Perm, Position, Pattern) :-
    must_be_permutation(Perm),
    length(Perm, Order),
    pattern(Order, Perm, Position, Pattern).

pattern(Given, Perm, Position, Pattern) :-
    checked_kind(Given, Kind),
    must_keep_parts(Kind, Perm),
    (   var(Position)
    ->  derived_cells(Kind, Perm, Position, Cells)
    ;   kind_length(Kind, Edges),
        must_be_between(1, Edges, Position),
        once(derived_cells(Kind, Perm, Position, Cells))
    ),
    closed(Kind, Cells, Derived),
    Pattern = Derived.

%!  derived_cells(+Kind, +Perm, ?Position, -Cells) is nondet.
%
%   pattern/4 on cells, without the checks.

derived_cells(Kind, Perm, Position, Cells) :-
    fresh_cells(Kind, Cells),
    permuted_cells(Kind, Perm, Cells, Image),
    bit_cell(Kind, 0, Zero),
    bit_cell(Kind, 1, One),
    smaller_at(Image, Cells, Zero-One, 1, Position).

smaller_at([Zero|_], [One|_], Zero-One, Position, Position).
smaller_at([Same|Image], [Same|Graph], Bits, Here, Position) :-
    consistent(Same),
    Next is Here + 1,
    smaller_at(Image, Graph, Bits, Next, Position).

%!  covers(+Pattern, +Graph) is semidet.
%!  covers(+Kind, +Pattern, +Graph) is semidet.
%
%   Graph, a list of 0s and 1s, is an instance of Pattern.

covers(Pattern, Graph) :-
    must_be_pattern(Graph),
    must_be(ground, Graph),
    dominates(Pattern, Graph).

covers(Kind, Pattern, Graph) :-
    must_be(ground, Graph),
    dominates(Kind, Pattern, Graph).

%!  cover(+Pattern, -Graph) is multi.
%!  cover(+Kind, +Pattern, -Graph) is multi.
%
%   Graph is each instance of Pattern, in lexicographic order.

cover(Pattern, Graph) :-
    graph_kind(Pattern, Kind),
    cover(Kind, Pattern, Graph).

cover(Given, Pattern, Graph) :-
    checked_kind(Given, Kind),
    opened(Kind, Pattern, Cells),
    maplist(bit_cell(Kind), Graph, Cells).

%!  cover_size(+Pattern, -Size) is det.
%!  cover_size(+Kind, +Pattern, -Size) is det.
%
%   Pattern covers Size graphs.

cover_size(Pattern, Size) :-
    graph_kind(Pattern, Kind),
    cover_size(Kind, Pattern, Size).

cover_size(Given, Pattern, Size) :-
    checked_kind(Given, Kind),
    opened(Kind, Pattern, Cells),
    instance_count(Kind, Cells, Size).

%!  dominates(+General, +Specific) is semidet.
%!  dominates(+Kind, +General, +Specific) is semidet.
%
%   General covers every graph that Specific covers.

dominates(General, Specific) :-
    common_kind(General, Specific, Kind),
    dominates(Kind, General, Specific).

dominates(Given, General, Specific) :-
    checked_kind(Given, Kind),
    opened(Kind, General, GeneralCells),
    opened(Kind, Specific, SpecificCells),
    subsumes_term(GeneralCells, SpecificCells).

%!  orthogonal(+Pattern1, +Pattern2) is semidet.
%!  orthogonal(+Kind, +Pattern1, +Pattern2) is semidet.
%
%   No graph is covered by both patterns.

orthogonal(Pattern1, Pattern2) :-
    common_kind(Pattern1, Pattern2, Kind),
    orthogonal(Kind, Pattern1, Pattern2).

orthogonal(Given, Pattern1, Pattern2) :-
    checked_kind(Given, Kind),
    opened(Kind, Pattern1, Cells1),
    opened(Kind, Pattern2, Cells2),
    \+ share_instance(Kind, Cells1, Cells2).

%!  share_instance(+Kind, +Cells1, +Cells2) is semidet.
%
%   Unifies them.

share_instance(Kind, Cells, Cells) :-
    (   has_negation(Kind)
    ->  maplist(consistent, Cells)
    ;   true
    ).

common_kind(Pattern1, Pattern2, Kind) :-
    graph_kind(Pattern1, Kind),
    must_be_pattern(Pattern2).
