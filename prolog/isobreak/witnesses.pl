:- module(isobreak_witnesses,
          [ witness/4,                  % :Layer, +Graph, -Perm, -Position
            witness/5,                  % +Kind, :Layer, +Graph, -Perm, -Position
            witness_within/6,           % +Kind, +Layer, +Parts, +Graph, -Perm, -Position
            covering_patterns/3,        % :Layer, +Graph, -Patterns
            covering_patterns/4         % +Kind, :Layer, +Graph, -Patterns
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(solution_sequences)).
:- use_module(checks).
:- use_module(graphs).
:- use_module(kinds).
:- use_module(layers).
:- use_module(leaders).
:- use_module(patterns).

/** <module> Why a graph is not canonical

Column K of a permuted graph depends on the first K images alone.  The search
picks images in order, and goes on only while the cells that they settle tie.
*/

:- meta_predicate
    witness(:, +, -, -),
    witness(+, :, +, -, -),
    covering_patterns(:, +, -),
    covering_patterns(+, :, +, -).

%!  witness(:Layer, +Graph, -Perm, -Position) is nondet.
%!  witness(+Kind, :Layer, +Graph, -Perm, -Position) is nondet.
%
%   Perm, of Layer, makes Graph smaller first at Position.  Of permutations
%   that agree on all vertices that the edges up to Position touch, one is
%   given.  With Layer `all`, this fails exactly if Graph is canonical.
%
%   Graph may be a pattern.  The witness then holds for all of its instances,
%   which proves the pattern sound.

witness(Layer, Graph, Perm, Position) :-
    graph_kind(Graph, Kind),
    witness(Kind, Layer, Graph, Perm, Position).

witness(Given, GivenLayer, Graph, Perm, Position) :-
    checked_kind(Given, Kind),
    checked_layer(GivenLayer, Kind, Layer),
    kind_parts(Kind, Parts),
    \+ hopeless(Kind, Layer, Parts, Graph),
    witness_within(Kind, Layer, Parts, Graph, Perm, Position).

% To fail, the search would go through every tie: all permutations, for the empty
% graph.  canonical/2 is quicker there, and `ct` on most graphs that are not.
hopeless(Kind, all, Parts, Graph) :-
    is_of_type(list(between(0, 1)), Graph),
    checked_layer(ct, Kind, Swaps),
    \+ witness_within(Kind, Swaps, Parts, Graph, _, _),
    canonical(Kind, Graph).

%!  witness_within(+Kind, +Layer, +Parts, +Graph, -Perm, -Position) is nondet.
%
%   Perm keeps the Parts, which name the part of each vertex in turn.

witness_within(Kind, Layer, Parts, Graph, Perm, Position) :-
    opened(Kind, Graph, Cells),
    cell_table(Cells, Table),
    kind_places(Kind, Places),
    empty_map(Layer, Parts, Map),
    first_smaller(Places, 1, Kind-Table, Map, [], Perm, Position).

first_smaller([I-J|Places], Here, Kind-Table, Map0, Placed, Perm, Position) :-
    (   nth1(I, Placed, ImageI),
        nth1(J, Placed, ImageJ)
    ->  arg(Here, Table, Cell),
        entry(Kind, Table, ImageI, ImageJ, Permuted),
        (   Cell == Permuted
        ->  Next is Here + 1,
            first_smaller(Places, Next, Kind-Table, Map0, Placed, Perm, Position)
        ;   ground(Cell-Permuted),
            Permuted @< Cell,
            Position = Here,
            once(remaining_images(Later, Map0)),
            append(Placed, Later, Perm)
        )
    ;   next_image(Image, Map0, Map),
        append(Placed, [Image], More),
        first_smaller([I-J|Places], Here, Kind-Table, Map, More, Perm, Position)
    ).

%!  covering_patterns(:Layer, +Graph, -Patterns) is det.
%!  covering_patterns(+Kind, :Layer, +Graph, -Patterns) is det.
%
%   Patterns are all those of Layer that cover Graph.

covering_patterns(Layer, Graph, Patterns) :-
    graph_kind(Graph, Kind),
    covering_patterns(Kind, Layer, Graph, Patterns).

covering_patterns(Kind, Layer, Graph, Patterns) :-
    must_be(ground, Graph),
    findall(Pattern,
            distinct(Pattern,
                     ( witness(Kind, Layer, Graph, Perm, Position),
                       pattern(Kind, Perm, Position, Pattern)
                     )),
            Found),
    maplist(matches, Patterns, Found).
