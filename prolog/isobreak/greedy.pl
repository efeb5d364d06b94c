:- module(isobreak_greedy,
          [ greedy_break/3              % :Layer, +Start, -Break
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(heaps)).
:- use_module(library(lists)).
:- use_module(breaks).
:- use_module(catalog).
:- use_module(checks).
:- use_module(coverage).
:- use_module(layers).
:- use_module(leaders).
:- use_module(spaces).

/** <module> A break, best pattern first

This is Algorithm 1 of Codish and Janota, with one pattern a round.
*/

:- meta_predicate greedy_break(:, +, -).

%!  greedy_break(:Layer, +Start, -Break) is det.
%
%   Break takes the pattern of Layer with the highest rank, until all have rank
%   0.  Start is an order, a kind, or a break to go on from.  Of equal ranks,
%   the first of dominating_pattern/5 wins.  The header has gains(Gains): the
%   rank of each pattern against those before it.

greedy_break(GivenLayer, Start, break(Header, Entries)) :-
    (   subsumes_term(break(_, _), Start)
    ->  From = Start
    ;   patterns_break(Start, [], From)
    ),
    break_space(From, Space, Given),
    Space = space(Kind, _, _),
    checked_layer(GivenLayer, Kind, Layer),
    findall(Entry, candidate(Layer, Space, Entry), Candidates),
    foldl(gain(Kind), Given, GivenGains, [], Exclusions),
    findall(Priority-Entry,
            ( nth1(Index, Candidates, Entry), priority(Kind, Exclusions, Index, Entry, Priority) ),
            Ranked),
    list_to_heap(Ranked, Heap),
    chosen(Heap, Kind, Exclusions, Chosen, ChosenGains),
    append(Given, Chosen, Found),
    maplist(matches, Entries, Found),
    append(GivenGains, ChosenGains, Gains),
    space_fields(Space, Fields),
    append(Fields, [gains(Gains)], Header).

candidate(Layer, space(Kind, Parts, Leader), break_pattern(Perm, Position, Pattern)) :-
    dominance_step(Layer, Kind, Parts, Outcome, Found),
    Outcome-Found = dominating-derived(Perm, Position, Derived),
    seen_by(Leader, Derived, Pattern).

gain(Kind, Entry, Gain, Exclusions, [Exclusion|Exclusions]) :-
    Entry = break_pattern(_, _, Pattern),
    rank(Kind, Exclusions, Pattern, Gain),
    exclusion(Kind, Entry, Exclusion).

% A heap gives its least key first.  Fails for rank 0.
priority(Kind, Exclusions, Index, break_pattern(_, _, Pattern), Loss-Index) :-
    rank(Kind, Exclusions, Pattern, Rank),
    Rank > 0,
    Loss is -Rank.

% Ranks only fall as the break grows, so the heap may hold old ones.  If the
% highest is still true, then its pattern is the best.
chosen(Heap0, Kind, Exclusions, Chosen, Gains) :-
    (   get_from_heap(Heap0, Loss-Index, Entry, Heap1)
    ->  (   priority(Kind, Exclusions, Index, Entry, Priority)
        ->  (   Priority == Loss-Index
            ->  gain(Kind, Entry, Gain, Exclusions, More),
                Chosen-Gains = [Entry|Later]-[Gain|LaterGains],
                chosen(Heap1, Kind, More, Later, LaterGains)
            ;   add_to_heap(Heap1, Priority, Entry, Heap),
                chosen(Heap, Kind, Exclusions, Chosen, Gains)
            )
        ;   chosen(Heap1, Kind, Exclusions, Chosen, Gains)
        )
    ;   Chosen-Gains = []-[]
    ).
