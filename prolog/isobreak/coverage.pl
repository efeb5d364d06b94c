:- module(isobreak_coverage,
          [ kept_graph/2,               % +Break, ?Graph
            pattern_rank/3,             % +Break, +Pattern, -Rank
            break_ratio/2,              % +Break, -Ratio
            redundant_entry/2,          % +Break, -Entry
            irredundant_break/2,        % +Break, -Irredundant
            exclusion/3,                % +Kind, +Entry, -Exclusion
            rank/4                      % +Kind, +Exclusions, +Pattern, -Rank
          ]).
:- set_module(base(system)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(pairs)).
:- use_module(breaks).
:- use_module(checks).
:- use_module(headers).
:- use_module(kinds).
:- use_module(patterns).
:- use_module(spaces).

/** <module> The graphs that a break keeps

All of this is one search.  It decides the edges in order, and carries along
the patterns that still match.  Its time grows with the number of graphs that
are kept, so it suits small orders.
*/

%!  kept_graph(+Break, ?Graph) is nondet.
%
%   Graph is each that no pattern of Break covers, in lexicographic order.

kept_graph(Break, Graph) :-
    break_exclusions(Break, Kind, _, Exclusions),
    graph_cells(Kind, Graph, Cells),
    escapes(Kind, Exclusions, Cells),
    maplist(bit_cell(Kind), Graph, Cells).

%!  pattern_rank(+Break, +Pattern, -Rank) is det.
%
%   Pattern covers Rank graphs that Break keeps.

pattern_rank(Break, Pattern, Rank) :-
    break_exclusions(Break, Kind, _, Exclusions),
    rank(Kind, Exclusions, Pattern, Rank).

%!  break_ratio(+Break, -Ratio) is det.
%
%   Break keeps Ratio graphs for each isomorphism class.

break_ratio(Break, Ratio) :-
    break_space(Break, Space, _),
    Space = space(Kind, _, _),
    graph_cells(Kind, Any, _),
    pattern_rank(Break, Any, Kept),
    class_count(Space, Classes),
    Ratio is float(Kept / Classes).

%!  redundant_entry(+Break, -Entry) is nondet.
%
%   The other entries of Break cover all that Entry does.  Two such entries may
%   rely on each other, so only one at a time is safe to drop.

redundant_entry(Break, Entry) :-
    break_exclusions(Break, Kind, Entries, Exclusions),
    pairs_keys_values(Pairs, Entries, Exclusions),
    select(Found-_, Pairs, Others),
    matches(Entry, Found),
    adds_nothing(Kind, Others, Found).

%!  irredundant_break(+Break, -Irredundant) is det.
%
%   Irredundant keeps the same graphs, and has no redundant entry.  The later
%   entries are the first to be dropped.

irredundant_break(Break, break(Header, Needed)) :-
    break_exclusions(Break, Kind, Entries, Exclusions),
    pairs_keys_values(Pairs, Entries, Exclusions),
    reverse(Pairs, LastFirst),
    needed(LastFirst, Kind, [], Left),
    pairs_keys(Left, Found),
    maplist(matches, Needed, Found),
    Break = break(Old, _),
    without_fields([count, gains, gains_exact], Old, Header).

needed([], _, Left, Left).
needed([Entry-Exclusion|Earlier], Kind, Later, Left) :-
    append(Earlier, Later, Others),
    (   adds_nothing(Kind, Others, Entry)
    ->  needed(Earlier, Kind, Later, Left)
    ;   needed(Earlier, Kind, [Entry-Exclusion|Later], Left)
    ).

adds_nothing(Kind, Others, break_pattern(_, _, Pattern)) :-
    pairs_values(Others, Exclusions),
    opened(Kind, Pattern, Cells),
    \+ escapes(Kind, Exclusions, Cells).

break_exclusions(Break, Kind, Entries, Exclusions) :-
    break_space(Break, space(Kind, _, _), Entries),
    maplist(exclusion(Kind), Entries, Exclusions).

%!  exclusion(+Kind, +Entry, -Exclusion) is det.
%
%   Exclusion has the cells of Entry up to the last that asks for anything.  A
%   graph that begins so is covered, however it goes on.

exclusion(Kind, break_pattern(_, _, Pattern), Exclusion) :-
    opened(Kind, Pattern, Cells),
    reverse(Cells, Backwards),
    without_free(Backwards, Trimmed),
    reverse(Trimmed, Exclusion).

without_free(Cells, Trimmed) :-
    (   Cells = [Last|Earlier],
        term_variables(Last, [Variable|_]),
        free_of_var(Variable, Earlier)
    ->  without_free(Earlier, Trimmed)
    ;   Trimmed = Cells
    ).

%!  rank(+Kind, +Exclusions, +Pattern, -Rank) is det.

rank(Kind, Exclusions, Pattern, Rank) :-
    opened(Kind, Pattern, Cells),
    aggregate_all(sum(Size),
                  ( escapes(Kind, Exclusions, Cells), instance_count(Kind, Cells, Size) ),
                  Rank).

% Binds some first Cells, so that no instance begins with one of the Exclusions.
% The answers share no instance.  Exclusions that are orthogonal from the start
% would only be carried along.
escapes(Kind, Exclusions, Cells) :-
    exclude(misses(Cells), Exclusions, Live),
    outlives(Live, Kind, Cells).

misses(Cells, Exclusion) :-
    \+ prefix(Exclusion, Cells).

outlives([], _, _).
outlives([Exclusion|Exclusions], Kind, [Cell|Cells]) :-
    bit_cell(Kind, _, Cell),
    matching([Exclusion|Exclusions], Cell, Live),
    outlives(Live, Kind, Cells).

% Fails if an exclusion has matched to its end.
matching([], _, []).
matching([[First|Rest]|Exclusions], Cell, Live) :-
    (   First = Cell
    ->  Rest \== [],
        Live = [Rest|Later]
    ;   Live = Later
    ),
    matching(Exclusions, Cell, Later).
