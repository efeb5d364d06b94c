:- module(isobreak_toplevel,
          [ help/1                      % +Topic
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- autoload(library(prolog_xref), [xref_source/2]).
:- reexport('../isobreak').

/** <module> The toplevel of `isobreak shell`

It prints patterns whole, as in [A,1,0,B,C,D].  That takes flags and a hook of
the whole session, so the library itself does not load this module.
*/

:- set_prolog_flag(toplevel_print_anon, false).
:- set_prolog_flag(debug_on_error, false).
:- create_prolog_flag(backtrace, false, []).
:- create_prolog_flag(answer_write_options, [quoted(true), portray(true)], []).

:- multifile prolog:message//1, user:expand_answer/2.

:- public greet/0.

greet :-
    print_message(banner, isobreak(greeting)).

prolog:message(isobreak(greeting)) -->
    [ 'SWI-Prolog, with isobreak loaded.  Some queries to try:'-[], nl, nl,
      '  pattern([1,2,4,3], Position, P).              % its patterns; type ; for more'-[], nl,
      '  once(witness(all, [1,1,0], Perm, Position)).  % why a graph is not canonical'-[], nl,
      '  lex_leader([1,0,1,0,0,1], Canonical).         % the canonical form of a path'-[], nl,
      '  greedy_break(all, 4, B), complete_break(B).   % a complete break for order 4'-[], nl,
      '  help(isobreak).                               % every predicate'-[], nl,
      '  halt.'-[], nl
    ].

% The first goal keeps $X working, for the answers of earlier queries.
user:expand_answer(Bindings, Bindings) :-
    ignore(toplevel_variables:expand_answer(Bindings, _)),
    acyclic_term(Bindings),
    \+ term_attvars(Bindings, [_|_]),
    include(is_open, Bindings, Open),
    findall(Name, member(Name=_, Bindings), Taken),
    phrase(patterns_in(Bindings), Patterns),
    maplist(name_variables(Open, Taken), Patterns).

is_open(_=Value) :-
    var(Value).

patterns_in(Term) -->
    (   { is_list(Term), maplist(is_cell, Term) }
    ->  [Term]
    ;   { is_list(Term) }
    ->  foldl(patterns_in, Term)
    ;   { compound(Term) }
    ->  { compound_name_arguments(Term, _, Arguments) },
        foldl(patterns_in, Arguments)
    ;   []
    ).

is_cell(Cell) :-
    (   var(Cell)
    ->  true
    ;   Cell = -(Negated)
    ->  var(Negated)
    ;   memberchk(Cell, [0, 1])
    ).

% Each pattern starts again at A.  A variable that an earlier one shares keeps its letter, and one
% that the query names is left to the toplevel.
name_variables(Open, Taken, Pattern) :-
    findall(Name, ( sub_term(Named, Pattern), nonvar(Named), Named = '$VAR'(Name) ), Own),
    append(Taken, Own, Avoided),
    term_variables(Pattern, Variables),
    exclude(is_named_in(Open), Variables, Unnamed),
    foldl(name_variable(Avoided), Unnamed, 0, _).

is_named_in(Open, Variable) :-
    member(_=Value, Open),
    Value == Variable,
    !.

name_variable(Avoided, '$VAR'(Name), First, Next) :-
    between(First, inf, Number),
    format(atom(Name), '~w', ['$VAR'(Number)]),
    \+ memberchk(Name, Avoided),
    !,
    Next is Number + 1.

%!  help(+Topic) is det.
%
%   As help/1 of SWI-Prolog.  help(isobreak) lists the library.

help(Topic) :-
    module_property(isobreak, exports(Exports)),
    sort(Exports, Sorted),
    (   Topic == isobreak
    ->  forall(( member(Name/Arity, Sorted), once(member(Name/Least, Sorted)), Least == Arity ),
               print_summary(Name/Arity)),
        format("~nFor more, ask for one of these, as in help(pattern).~n")
    ;   use_module(library(help), []),
        (   atom(Topic),
            memberchk(Topic/Arity, Sorted)
        ->  prolog_help:help(Topic/Arity)   % its page has the other arities too
        ;   prolog_help:help(Topic)
        )
    ).

print_summary(Name/Arity) :-
    use_module(library(pldoc), []),
    functor(Head, Name, Arity),
    predicate_property(isobreak:Head, file(File)),
    predicate_property(isobreak:Head, imported_from(Module)),
    xref_source(File, [comments(store), silent(true)]),
    once(pldoc_process:doc_comment(Module:Name/Arity, _, Summary, Comment)),
    split_string(Comment, "\n", "%! ", [Modes|_]),
    format("~w~n    ~w~n", [Modes, Summary]).
