:- module(isobreak_verdicts,
          [ uncovered_graph/2,          % +Break, ?Graph
            sound_break/1,              % +Break
            complete_break/1,           % +Break
            sound_entry/2,              % +Space, +Entry
            proof_for/3                 % +Space, +Entry, -Proved
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(coverage).
:- use_module(layers).
:- use_module(leaders).
:- use_module(patterns).
:- use_module(spaces).
:- use_module(witnesses).

/** <module> Soundness and completeness

The header says which graphs are canonical.  What it claims is not believed.
*/

%!  uncovered_graph(+Break, ?Graph) is nondet.
%
%   Graph is each that Break keeps although it is not canonical.

uncovered_graph(Break, Graph) :-
    break_space(Break, Space, _),
    kept_graph(Break, Graph),
    improvable(Space, Graph).

%!  sound_break(+Break) is semidet.
%
%   Break keeps every canonical graph.

sound_break(Break) :-
    break_space(Break, Space, Entries),
    maplist(sound_entry(Space), Entries).

%!  complete_break(+Break) is semidet.
%
%   Break keeps exactly the canonical graphs.

complete_break(Break) :-
    \+ uncovered_graph(Break, _),
    sound_break(Break).

%!  sound_entry(+Space, +Entry) is semidet.
%
%   The pattern of Entry covers no canonical graph.  That can be so though no
%   one permutation improves all its instances.  Then each is tried.

sound_entry(Space, Entry) :-
    (   proof_for(Space, Entry, _)
    ->  true
    ;   Space = space(Kind, _, _),
        Entry = break_pattern(_, _, Pattern),
        forall(cover(Kind, Pattern, Graph), improvable(Space, Graph))
    ).

%!  proof_for(+Space, +Entry, -Proved) is nondet.
%
%   Proved has the pattern of Entry, with a proof for which proves/2 holds.  Its
%   own comes first, and then those of the smallest layers.

proof_for(Space, Entry, Entry) :-
    proves(Space, Entry).
proof_for(space(Kind, Parts, Leader), break_pattern(_, _, Pattern),
          break_pattern(Perm, Position, Pattern)) :-
    seen_by(Leader, Pattern, Seen),
    layer_up_to(all, Layer),
    witness_within(Kind, Layer, Parts, Seen, Perm, Position).
