:- module(isobreak_bridge,
          [ derived_text/3,             % +Perm, +Position, -Text
            hold/1,                     % +Pairs
            release/0,
            orthogonal_text/3,          % +Pattern, +Keys, -Text
            catalog_text/4,             % +Which, +Layer, +Parts, -Text
            sorting_text/4,             % +Order, +Cells, +Perm, -Text
            claims_derived/4            % +Order, +Cells, +Claims, -Count
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(catalog).
:- use_module(certificates).
:- reexport(patterns, [covers/2, dominates/2, orthogonal/2]).
:- use_module(patterns).

/** <module> Answers for the Python package

pyswip returns terms slowly and loses the sharing of their variables.  So a
pattern goes back as a line of JSON, `[Perm, Position, Cells]`, with its
variables numbered from 2.
*/

%!  derived_text(+Perm, +Position, -Text) is semidet.
%
%   Text is the line for the result of pattern/3.

derived_text(Perm, Position, Text) :-
    pattern(Perm, Position, Pattern),
    with_output_to(string(Text), write_derived(derived(Perm, Position, Pattern))).

:- dynamic held/2.

%!  hold(+Pairs) is det.
%!  release is det.
%
%   Keep or forget Key-Pattern pairs, so that a question can name many
%   patterns without spelling them out each time.

hold(Pairs) :-
    forall(member(Key-Pattern, Pairs), assertz(held(Key, Pattern))).

release :-
    retractall(held(_, _)).

%!  orthogonal_text(+Pattern, +Keys, -Text) is det.
%
%   Text lists the Keys whose patterns are orthogonal to Pattern.  Each lookup
%   gives fresh variables, so orthogonal/2 comes down to \=/2.

orthogonal_text(Pattern, Keys, Text) :-
    findall(Key, (member(Key, Keys), held(Key, Other), Pattern \= Other), Found),
    term_string(Found, Text).

%!  catalog_text(+Which, +Layer, +Parts, -Text) is multi.
%
%   Text has the next lines, if any, of AllPats (Which is `all`) or DomPats
%   (`dominating`).  Each answer takes little time, and Python can stop
%   between two.  Parts is as in pattern_within/3.

catalog_text(Which, Layer, Parts, Text) :-
    length(Parts, Order),
    Steps is max(1, 50_000 // (Order * Order)),
    findnsols(Steps, Outcome-Derived,
              catalog_step(Which, Layer, Parts, Outcome, Derived),
              Done),
    with_output_to(string(Text),
                   forall(member(Which-Derived, Done), write_derived(Derived))).

catalog_step(all, Layer, Parts, all, Derived) :-
    pattern_within(Layer, Parts, Derived).
catalog_step(dominating, Layer, Parts, Outcome, Derived) :-
    dominance_step(Layer, Parts, Outcome, Derived).

write_derived(derived(Perm, Position, Pattern)) :-
    term_variables(Pattern, Variables),
    foldl(number_variable, Variables, 2, _),
    writeln([Perm, Position, Pattern]).

number_variable(Number, Number, Next) :-
    Next is Number + 1.

%!  sorting_text(+Order, +Cells, +Perm, -Text) is det.
%
%   Text lists the result of sorting_clauses/4.  Each cell is `[I, J, Color]`.

sorting_text(Order, Cells, Perm, Text) :-
    comparison_of(Order, Cells, Comparison),
    length([_|Cells], Fresh),
    sorting_clauses(Comparison, Perm, Fresh, Clauses),
    term_string(Clauses, Text).

%!  claims_derived(+Order, +Cells, +Claims, -Count) is det.
%
%   made_smaller/3 holds for the first Count of the Claims, each
%   `[Perm, Facts]`, and not for the next.

claims_derived(Order, Cells, Claims, Count) :-
    comparison_of(Order, Cells, Comparison),
    (   nth0(Count, Claims, [Perm, Facts]),
        \+ made_smaller(Comparison, Perm, Facts)
    ->  true
    ;   length(Claims, Count)
    ).

comparison_of(Order, Lists, Comparison) :-
    findall(cell(I, J, Color), member([I, J, Color], Lists), Cells),
    comparison(Order, Cells, Comparison).
