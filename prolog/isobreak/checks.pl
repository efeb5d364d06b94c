:- module(isobreak_checks,
          [ must_be_permutation/1,      % @Perm
            must_be_pattern/1,          % @Pattern
            must_be_cell/1,             % @Cell
            must_be_between/3,          % +Low, +High, @Value
            must_have_length/2,         % +Length, @List
            order_of_length/2,          % +Length, -Order
            matches/2,                  % ?Given, +Found
            refuse_value/3              % +Domain, @Value, +Hint
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).

/** <module> Argument checks

Public predicates check their arguments once, with these, and then call
workers that trust them.
*/

%!  must_be_permutation(@Perm) is det.
%
%   Perm lists each of 1..N once, for some N >= 1.
%
%   @error domain_error(permutation, Perm) for another list of integers.

must_be_permutation(Perm) :-
    must_be(list(integer), Perm),
    length(Perm, Order),
    msort(Perm, Sorted),
    (   Order >= 1,
        numlist(1, Order, Sorted)
    ->  true
    ;   domain_error(permutation, Perm)
    ).

%!  must_be_pattern(@Pattern) is det.
%
%   Pattern is an edge list of 0s, 1s and variables.
%
%   @error domain_error(edge_list, Pattern) if no order has that many edges.

must_be_pattern(Pattern) :-
    must_be(list, Pattern),
    maplist(must_be_cell, Pattern),
    length(Pattern, Length),
    (   order_of_length(Length, _)
    ->  true
    ;   domain_error(edge_list, Pattern)
    ).

%!  must_be_cell(@Cell) is det.

must_be_cell(Cell) :-
    (   var(Cell)
    ->  true
    ;   must_be_between(0, 1, Cell)
    ).

%!  must_be_between(+Low, +High, @Value) is det.
%
%   must_be/2 calls an integer out of range a type error in some versions.
%
%   @error domain_error(between(Low, High), Value) for such an integer.

must_be_between(Low, High, Value) :-
    must_be(integer, Value),
    (   between(Low, High, Value)
    ->  true
    ;   domain_error(between(Low, High), Value)
    ).

%!  must_have_length(+Length, @List) is det.
%
%   @error domain_error(edge_list_of_length(Length), List) otherwise.

must_have_length(Length, List) :-
    (   length(List, Length)
    ->  true
    ;   domain_error(edge_list_of_length(Length), List)
    ).

%!  order_of_length(+Length, -Order) is semidet.
%
%   Graphs on Order >= 1 vertices have edge lists of that Length.

order_of_length(Length, Order) :-
    Order is round((1 + sqrt(1 + 8*Length)) / 2),
    Order * (Order-1) =:= 2 * Length.

%!  matches(?Given, +Found) is semidet.
%
%   Unify an output argument with the pattern that was Found, but bind no
%   variable of that.  Plain unification would give [1,1,0] for [A,1,0], as if
%   the instance were the pattern.

matches(Given, Found) :-
    (   var(Given)
    ->  true
    ;   subsumes_term(Given, Found)
    ),
    Given = Found.

%!  refuse_value(+Domain, @Value, +Hint) is det.
%
%   As domain_error/2, with a Hint that gives the cause or the choices.

refuse_value(Domain, Value, Hint) :-
    throw(error(domain_error(Domain, Value), context(_, Hint))).
