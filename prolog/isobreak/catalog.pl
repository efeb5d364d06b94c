:- module(isobreak_catalog,
          [ layer_pattern/5,            % +Layer, +Order, -Perm, -Position, -Pattern
            dominating_pattern/5,       % +Layer, +Order, -Perm, -Position, -Pattern
            all_patterns/3,             % +Layer, +Order, -Patterns
            dom_patterns/3,             % +Layer, +Order, -Patterns
            pattern_within/3,           % +Layer, +Parts, -Derived
            dominance_step/4            % +Layer, +Parts, -Outcome, -Derived
          ]).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(solution_sequences)).
:- use_module(graphs).
:- use_module(layers).
:- use_module(patterns).

/** <module> AllPats and DomPats

Order 8 has 421,435 patterns, too many to compare in pairs.  They are kept
in a trie, which holds one of each up to the names of its variables and
finds the few that might dominate a given one.
*/

%!  layer_pattern(+Layer, +Order, -Perm, -Position, -Pattern) is nondet.
%
%   Pattern is each member of AllPats for Layer, once.  Perm and Position
%   derive it, and Perm is from the smallest layer that does.

layer_pattern(Layer, Order, Perm, Position, Pattern) :-
    must_be_layer(Layer),
    one_part(Order, Parts),
    pattern_within(Layer, Parts, Found),
    Found = derived(Perm, Position, Pattern).

%!  pattern_within(+Layer, +Parts, -Derived) is nondet.
%
%   As layer_pattern/5, for the permutations that keep every part.  Parts
%   names the part of each vertex in turn.

pattern_within(Layer, Parts, Derived) :-
    with_trie(Seen, new_pattern(Seen, Layer, Parts, Derived)).

one_part(Order, Parts) :-
    must_be(positive_integer, Order),
    length(Parts, Order),
    maplist(=(0), Parts).

%!  dominating_pattern(+Layer, +Order, -Perm, -Position, -Pattern) is nondet.
%
%   As layer_pattern/5, for DomPats: the patterns that no other pattern of
%   Layer dominates.

dominating_pattern(Layer, Order, Perm, Position, Pattern) :-
    must_be_layer(Layer),
    one_part(Order, Parts),
    dominance_step(Layer, Parts, Outcome, Found),
    Outcome-Found = dominating-derived(Perm, Position, Pattern).

%!  dominance_step(+Layer, +Parts, -Outcome, -Derived) is nondet.
%
%   Every step of the search for DomPats, so that a caller can stop between
%   any two.  Each pattern comes once with the Outcome `indexed`, and later
%   with `dominated` or `dominating`.

dominance_step(Layer, Parts, Outcome, derived(Perm, Position, Pattern)) :-
    with_trie(Index,
              (   new_pattern(Index, Layer, Parts, derived(Perm, Position, Pattern)),
                  Outcome = indexed
              ;   pattern_within(Layer, Parts, derived(Perm, Position, Pattern)),
                  (   dominated(Index, Pattern)
                  ->  Outcome = dominated
                  ;   Outcome = dominating
                  )
              )).

%!  all_patterns(+Layer, +Order, -Patterns) is det.
%
%   Patterns is AllPats for Layer, as a list.

all_patterns(Layer, Order, Patterns) :-
    findall(Pattern, layer_pattern(Layer, Order, _, _, Pattern), Patterns).

%!  dom_patterns(+Layer, +Order, -Patterns) is det.
%
%   Patterns is DomPats for Layer, as a list.

dom_patterns(Layer, Order, Patterns) :-
    findall(Pattern, dominating_pattern(Layer, Order, _, _, Pattern), Patterns).

:- meta_predicate with_trie(-, 0).

with_trie(Trie, Goal) :-
    setup_call_cleanup(trie_new(Trie), Goal, trie_destroy(Trie)).

% trie_insert/3 fails on a variant of a key that is there.
new_pattern(Trie, Top, Parts, derived(Perm, Position, Pattern)) :-
    length(Parts, Order),
    layer_up_to(Top, Layer),
    layer_permutation(Layer, Order, Perm),
    maplist(in_part(Parts), Perm, Parts),
    pattern(Perm, Position, Pattern),
    edge_table(Pattern, Key),
    trie_insert(Trie, Key, true).

in_part(Parts, Vertex, Part) :-
    nth1(Vertex, Parts, Part).

% With its variables frozen, a pattern unifies with just those keys that
% subsume it, so the lookup is subsumes_term/2 against all keys at once.  One
% of them is the pattern itself; it takes a second.  Plain trie_gen/3 would
% visit every key.
dominated(Index, Pattern) :-
    edge_table(Pattern, Key),
    numbervars(Key, 0, _),
    call_nth(trie_gen_compiled(Index, Key, _), 2).
