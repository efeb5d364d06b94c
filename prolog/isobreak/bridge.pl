:- module(isobreak_bridge,
          [ derived_text/3,             % +Perm, +Position, -Text
            orthogonal_text/3,          % +Pattern, +Others, -Text
            catalog_text/4              % +Which, +Layer, +Order, -Text
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(catalog).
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

%!  orthogonal_text(+Pattern, +Others, -Text) is det.
%
%   Text lists the indices, from 0, of the Others that are orthogonal to Pattern.

orthogonal_text(Pattern, Others, Text) :-
    findall(Index, (nth0(Index, Others, Other), orthogonal(Pattern, Other)), Indices),
    term_string(Indices, Text).

%!  catalog_text(+Which, +Layer, +Order, -Text) is multi.
%
%   Text has the next lines, if any, of AllPats (Which is `all`) or DomPats
%   (`dominating`).  Each answer takes little time, and Python can stop
%   between two.

catalog_text(Which, Layer, Order, Text) :-
    Steps is max(1, 50_000 // (Order * Order)),
    findnsols(Steps, Outcome-Derived,
              catalog_step(Which, Layer, Order, Outcome, Derived),
              Done),
    with_output_to(string(Text),
                   forall(member(Which-Derived, Done), write_derived(Derived))).

catalog_step(all, Layer, Order, all, derived(Perm, Position, Pattern)) :-
    layer_pattern(Layer, Order, Perm, Position, Pattern).
catalog_step(dominating, Layer, Order, Outcome, Derived) :-
    dominance_step(Layer, Order, Outcome, Derived).

write_derived(derived(Perm, Position, Pattern)) :-
    term_variables(Pattern, Variables),
    foldl(number_variable, Variables, 2, _),
    writeln([Perm, Position, Pattern]).

number_variable(Number, Number, Next) :-
    Next is Number + 1.
