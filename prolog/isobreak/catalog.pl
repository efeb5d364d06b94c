:- module(isobreak_catalog,
          [ layer_pattern/5,            % :Layer, +KindOrOrder, -Perm, -Position, -Pattern
            dominating_pattern/5,       % :Layer, +KindOrOrder, -Perm, -Position, -Pattern
            all_patterns/3,             % :Layer, +KindOrOrder, -Patterns
            dom_patterns/3,             % :Layer, +KindOrOrder, -Patterns
            dominators/2,               % +Patterns, -Dominators
            dominators/3,               % +Kind, +Patterns, -Dominators
            dominator/4,                % +Kind, +Patterns, -Index, -Pattern
            pattern_within/4,           % +Layer, +Kind, +Parts, -Derived
            dominance_step/5            % +Layer, +Kind, +Parts, -Outcome, -Derived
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
:- use_module(patterns).

/** <module> AllPats and DomPats

Order 8 has 421,435 patterns, too many to compare in pairs.  They are kept
in a trie, which holds one of each up to the names of its variables and
finds the few that might dominate a given one.
*/

:- meta_predicate
    layer_pattern(:, +, -, -, -),
    dominating_pattern(:, +, -, -, -),
    all_patterns(:, +, -),
    dom_patterns(:, +, -),
    with_trie(-, 0).

%!  layer_pattern(:Layer, +KindOrOrder, -Perm, -Position, -Pattern) is nondet.
%
%   Pattern is each pattern that a permutation of Layer derives, once.  Perm
%   and Position derive it, and Perm is from the smallest layer that does.
%   Arguments that are given select among these answers: [1,0|_] asks for the
%   patterns that have 1 and 0 there, and not for those that could.  For all
%   that one permutation derives, use pattern/3.

layer_pattern(GivenLayer, Given, Perm, Position, Pattern) :-
    checked(GivenLayer, Given, Layer, Kind, Parts),
    pattern_within(Layer, Kind, Parts, Found),
    selected(Found, Perm, Position, Pattern).

% Bound any earlier, a permutation would hide the others that derive its patterns.
selected(derived(Perm, Position, Found), Perm, Position, Pattern) :-
    matches(Pattern, Found).

checked(GivenLayer, Given, Layer, Kind, Parts) :-
    checked_kind(Given, Kind),
    checked_layer(GivenLayer, Kind, Layer),
    kind_parts(Kind, Parts).

%!  pattern_within(+Layer, +Kind, +Parts, -Derived) is nondet.
%
%   As layer_pattern/5, for the permutations that keep every part.  Parts
%   names the part of each vertex in turn.

pattern_within(Layer, Kind, Parts, Derived) :-
    with_trie(Seen, new_pattern(Seen, Layer, Kind, Parts, Derived, _)).

%!  dominating_pattern(:Layer, +KindOrOrder, -Perm, -Position, -Pattern) is nondet.
%
%   As layer_pattern/5, for DomPats: the patterns that no other pattern of
%   Layer dominates.

dominating_pattern(GivenLayer, Given, Perm, Position, Pattern) :-
    checked(GivenLayer, Given, Layer, Kind, Parts),
    dominance_step(Layer, Kind, Parts, Outcome, Found),
    Outcome == dominating,
    selected(Found, Perm, Position, Pattern).

%!  dominance_step(+Layer, +Kind, +Parts, -Outcome, -Derived) is nondet.
%
%   Every step of the search for DomPats, so that a caller can stop between
%   any two.  Each pattern comes once with the Outcome `indexed`, and later
%   with `dominated` or `dominating`.

dominance_step(Layer, Kind, Parts, Outcome, Derived) :-
    with_trie(Index,
              (   new_pattern(Index, Layer, Kind, Parts, Derived, _),
                  Outcome = indexed
              ;   with_trie(Seen, new_pattern(Seen, Layer, Kind, Parts, Derived, Key)),
                  (   dominated(Index, Key)
                  ->  Outcome = dominated
                  ;   Outcome = dominating
                  )
              )).

%!  all_patterns(:Layer, +KindOrOrder, -Patterns) is det.
%
%   Patterns are all that the permutations of Layer derive: its AllPats.

all_patterns(Layer, Kind, Patterns) :-
    findall(Pattern, layer_pattern(Layer, Kind, _, _, Pattern), Found),
    maplist(matches, Patterns, Found).

%!  dom_patterns(:Layer, +KindOrOrder, -Patterns) is det.
%
%   Patterns are those of Layer that no other dominates: its DomPats.

dom_patterns(Layer, Kind, Patterns) :-
    findall(Pattern, dominating_pattern(Layer, Kind, _, _, Pattern), Found),
    maplist(matches, Patterns, Found).

%!  dominators(+Patterns, -Dominators) is det.
%!  dominators(+Kind, +Patterns, -Dominators) is det.
%
%   Dominators are the Patterns that no other dominates, each once.

dominators(Patterns, Dominators) :-
    must_be(list, Patterns),
    (   Patterns = [First|_]
    ->  graph_kind(First, Kind),
        dominators(Kind, Patterns, Dominators)
    ;   Dominators = []
    ).

dominators(Given, Patterns, Dominators) :-
    checked_kind(Given, Kind),
    must_be(list, Patterns),
    findall(Pattern, dominator(Kind, Patterns, _, Pattern), Found),
    maplist(matches, Dominators, Found).

%!  dominator(+Kind, +Patterns, -Index, -Pattern) is nondet.
%
%   No other of the Patterns dominates Pattern, which has that Index from 0.
%   Of equal ones, only the first counts.

dominator(Kind, Patterns, Index, Pattern) :-
    with_trie(Trie,
              (   forall(new_member(Trie, Kind, Patterns, _, _, _), true),
                  with_trie(Seen, new_member(Seen, Kind, Patterns, Index, Pattern, Key)),
                  \+ dominated(Trie, Key)
              )).

new_member(Trie, Kind, Patterns, Index, Pattern, Key) :-
    nth0(Index, Patterns, Pattern),
    opened(Kind, Pattern, Cells),
    is_new(Trie, Cells, Key).

with_trie(Trie, Goal) :-
    setup_call_cleanup(trie_new(Trie), Goal, trie_destroy(Trie)).

new_pattern(Trie, Top, Kind, Parts, derived(Perm, Position, Pattern), Key) :-
    layer_up_to(Top, Layer),
    empty_map(Layer, Parts, Map),
    remaining_images(Perm, Map),
    derived_cells(Kind, Perm, Position, Cells),
    is_new(Trie, Cells, Key),
    closed(Kind, Cells, Pattern).

% trie_insert/3 fails on a variant of a key that is there.
is_new(Trie, Cells, Key) :-
    cell_table(Cells, Key),
    trie_insert(Trie, Key, true).

% With its variables frozen, a pattern unifies with just those keys that
% subsume it, so the lookup is subsumes_term/2 against all keys at once.  One
% of them is the pattern itself; it takes a second.  Plain trie_gen/3 would
% visit every key.
dominated(Index, Key) :-
    \+ \+ ( numbervars(Key, 0, _), call_nth(trie_gen_compiled(Index, Key, _), 2) ).
