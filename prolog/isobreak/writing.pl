:- module(isobreak_writing,
          [ write_break/2               % +File, +Break
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(checks).
:- use_module(headers).
:- use_module(kinds).
:- use_module(leaders).
:- use_module(patterns).
:- use_module(spaces).
:- use_module(verdicts).

/** <module> Writing a pattern file

A break is a term that anyone can edit, so its header may no longer be true.
The file says only what was checked here.
*/

%!  write_break(+File, +Break) is det.
%
%   Write Break in the format `pl`, with a proof for each pattern that some
%   permutation derives.
%   The status is `complete` if a check of some seconds shows that, as it does
%   for graphs up to order 7.  All other claims of the header are left out.
%
%   @error domain_error(sound_pattern, Pattern) if it covers a canonical graph.
%          File is then left as it was.

write_break(File, Break) :-
    must_be(text, File),                % open/4 would run pipe(Command)
    text_to_string(File, Name),
    break_space(Break, Space, Given),
    maplist(justified(Space), Given, Entries),
    status(Break, Status),
    length(Entries, Count),
    space_fields(Space, Fields),
    header_version(Fields, Version),
    append([version(Version)|Fields], [status(Status), count(Count)], Header),
    Space = space(Kind, _, _),
    setup_call_cleanup(open(Name, write, Out), write_facts(Out, Kind, Header, Entries), close(Out)).

% In a file, a proof must derive its very pattern, and not a more general one.
justified(Space, Entry, Justified) :-
    Space = space(Kind, _, Leader),
    Entry = break_pattern(_, _, Pattern),
    (   proof_for(Space, Entry, Justified),
        Justified = break_pattern(Perm, Position, _),
        pattern(Kind, Perm, Position, Derived),
        seen_by(Leader, Derived, Seen),
        dominates(Kind, Pattern, Seen)
    ->  true
    ;   sound_entry(Space, Entry)
    ->  Justified = break_pattern(none, none, Pattern)
    ;   refuse_value(sound_pattern, Pattern, "it covers a canonical graph")
    ).

% The limit is on steps and not on time, so that a busy machine writes the same file.
status(Break, Status) :-
    (   call_with_inference_limit(\+ uncovered_graph(Break, _), 100_000_000, Result)
    ->  (   Result == inference_limit_exceeded
        ->  print_message(warning, isobreak(completeness_unknown)),
            Status = partial
        ;   Status = complete
        )
    ;   Status = partial
    ).

write_facts(Out, Kind, Header, Entries) :-
    ( by_rows(Kind) -> Lines = rows ; Lines = columns ),
    format(Out, "% break_pattern(Permutation, Position, Pattern), \c
                 with the edges in order of ~w.~n", [Lines]),
    format(Out, "~w.~n", [isobreak_break(Header)]),
    forall(member(break_pattern(Perm, Position, Given), Entries),
           ( opened(Kind, Given, Cells),
             closed(Kind, Cells, Pattern),
             numbervars(Pattern, 0, _, [singletons(true)]),
             format(Out, "~w.~n", [break_pattern(Perm, Position, Pattern)])
           )).

:- multifile prolog:message//1.

prolog:message(isobreak(completeness_unknown)) -->
    [ 'The break is too large to check for completeness here, so the file calls it partial.'-[], nl,
      '`isobreak verify --complete` can check it.'-[]
    ].
