:- module(isobreak_bridge,
          [ derived_text/4,             % +Kind, +Perm, +Position, -Text
            hold/2,                     % +Kind, +Pairs
            release/0,
            orthogonal_text/4,          % +Kind, +Pattern, +Keys, -Text
            catalog_text/5,             % +Which, +Layer, +Kind, +Parts, -Text
            dominators_text/3,          % +Kind, +Patterns, -Text
            dominate_all/5,             % +Kind, +Layer, +Parts, +Graph, +Patterns
            sorting_text/4,             % +Order, +Cells, +Perm, -Text
            claims_derived/4            % +Order, +Cells, +Claims, -Count
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(catalog).
:- use_module(certificates).
:- use_module(kinds).
:- use_module(layers).
:- reexport(patterns, [covers/3, dominates/3, orthogonal/3]).
:- use_module(patterns).
:- use_module(witnesses).

/** <module> Answers for the Python package

pyswip returns terms slowly and loses the sharing of their variables.  So a
pattern goes back as a line of JSON, `[Perm, Position, Cells]`, with its
variables numbered from 2.  A negated one has a minus sign.
*/

%!  derived_text(+Kind, +Perm, +Position, -Text) is semidet.
%
%   Text is the line for the result of pattern/4.

derived_text(Kind, Perm, Position, Text) :-
    pattern(Kind, Perm, Position, Pattern),
    with_output_to(string(Text), write_derived(derived(Perm, Position, Pattern))).

:- dynamic held/2.

%!  hold(+Kind, +Pairs) is det.
%!  release is det.
%
%   Keep or forget Key-Pattern pairs, so that a question can name many
%   patterns without spelling them out each time.

hold(Given, Pairs) :-
    checked_kind(Given, Kind),
    forall(member(Key-Pattern, Pairs),
           ( opened(Kind, Pattern, Cells), assertz(held(Key, Cells)) )).

release :-
    retractall(held(_, _)).

%!  orthogonal_text(+Kind, +Pattern, +Keys, -Text) is det.
%
%   Text lists the Keys whose patterns are orthogonal to Pattern.  Each lookup
%   gives fresh variables, so nothing needs to be copied.

orthogonal_text(Given, Pattern, Keys, Text) :-
    checked_kind(Given, Kind),
    opened(Kind, Pattern, Cells),
    findall(Key,
            ( member(Key, Keys), held(Key, Other), \+ share_instance(Kind, Cells, Other) ),
            Found),
    term_string(Found, Text).

%!  catalog_text(+Which, +Layer, +Kind, +Parts, -Text) is multi.
%
%   Text has the next lines, if any, of AllPats (Which is `all`) or DomPats
%   (`dominating`).  Each answer takes little time, and Python can stop
%   between two.  Parts is as in pattern_within/4.

catalog_text(Which, GivenLayer, Given, Parts, Text) :-
    checked_kind(Given, Kind),
    checked_layer(GivenLayer, Kind, Layer),
    length(Parts, Order),
    Steps is max(1, 50_000 // (Order * Order)),
    findnsols(Steps, Outcome-Derived,
              catalog_step(Which, Layer, Kind, Parts, Outcome, Derived),
              Done),
    with_output_to(string(Text),
                   forall(member(Which-Derived, Done), write_derived(Derived))).

catalog_step(all, Layer, Kind, Parts, all, Derived) :-
    pattern_within(Layer, Kind, Parts, Derived).
catalog_step(dominating, Layer, Kind, Parts, Outcome, Derived) :-
    dominance_step(Layer, Kind, Parts, Outcome, Derived).

write_derived(derived(Perm, Position, Pattern)) :-
    term_variables(Pattern, Variables),
    foldl(number_variable, Variables, 2, _),
    maplist(is, Numbers, Pattern),
    writeln([Perm, Position, Numbers]).

number_variable(Number, Number, Next) :-
    Next is Number + 1.

%!  dominators_text(+Kind, +Patterns, -Text) is det.
%
%   Text lists the indices of dominator/4.

dominators_text(Given, Patterns, Text) :-
    checked_kind(Given, Kind),
    findall(Index, dominator(Kind, Patterns, Index, _), Indices),
    term_string(Indices, Text).

%!  dominate_all(+Kind, +Layer, +Parts, +Graph, +Patterns) is semidet.
%
%   One of Patterns dominates each pattern of Layer that covers Graph, and whose
%   permutation keeps the Parts.

dominate_all(Given, GivenLayer, Parts, Graph, Patterns) :-
    checked_kind(Given, Kind),
    checked_layer(GivenLayer, Kind, Layer),
    maplist(opened(Kind), Patterns, Listed),
    forall(witness_within(Kind, Layer, Parts, Graph, Perm, Position),
           (   once(derived_cells(Kind, Perm, Position, Cells)),
               member(General, Listed),
               subsumes_term(General, Cells)
           )).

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
