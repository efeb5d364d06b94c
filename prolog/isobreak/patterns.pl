:- module(isobreak_patterns,
          [ pattern/3,                  % +Perm, ?Position, -Pattern
            covers/2,                   % +Pattern, +Graph
            cover/2,                    % +Pattern, -Graph
            cover_size/2,               % +Pattern, -Size
            dominates/2,                % +General, +Specific
            orthogonal/2                % +Pattern1, +Pattern2
          ]).
:- use_module(library(apply)).
:- use_module(checks).
:- use_module(graphs).

/** <module> Patterns by unification

A pattern stands for the set of its instances, so its variables are its own.
The predicates here bind none of them, and a variable that occurs in two
arguments does not connect them.  Without that rule [A,1,0] and [1,A,0],
typed in one query, would be compared as if they had to agree on A.
*/

%!  pattern(+Perm, ?Position, -Pattern) is nondet.
%
%   Pattern is the most general graph that Perm makes smaller first at
%   Position: the graph and its image agree before Position, where the graph
%   has 1 and the image 0.  Fails where no graph does so.  Semidet if
%   Position is given.
%
%   ==
%   ?- pattern([1,2,4,3], Position, Pattern).
%   Position = 2, Pattern = [_, 1, _, 0, _, _] ;
%   Position = 3, Pattern = [_, _A, 1, _A, 0, _] ;
%   false.
%   ==
%
%   @error domain_error(between(1, Edges), Position) outside the edge list.

pattern(Perm, Position, Pattern) :-
    must_be_permutation(Perm),
    length(Perm, Order),
    unknown_graph(Order, Graph),
    permuted_edges(Perm, Graph, Image),
    (   var(Position)
    ->  smaller_at(Image, Graph, 1, Position)
    ;   length(Graph, Edges),
        must_be_between(1, Edges, Position),
        once(smaller_at(Image, Graph, 1, Position))
    ),
    Pattern = Graph.

smaller_at([0|_], [1|_], Position, Position).
smaller_at([Same|Image], [Same|Graph], Here, Position) :-
    Next is Here + 1,
    smaller_at(Image, Graph, Next, Position).

%!  covers(+Pattern, +Graph) is semidet.
%
%   Graph, a list of 0s and 1s, is an instance of Pattern.

covers(Pattern, Graph) :-
    must_be_graph(Graph),
    dominates(Pattern, Graph).

%!  cover(+Pattern, -Graph) is multi.
%
%   Graph is each instance of Pattern, in lexicographic order.

cover(Pattern, Graph) :-
    must_be_pattern(Pattern),
    copy_term_nat(Pattern, Graph),
    term_variables(Graph, Open),
    maplist(between(0, 1), Open).

%!  cover_size(+Pattern, -Size) is det.
%
%   Pattern covers Size graphs.

cover_size(Pattern, Size) :-
    must_be_pattern(Pattern),
    term_variables(Pattern, Variables),
    length(Variables, Count),
    Size is 1 << Count.

%!  dominates(+General, +Specific) is semidet.
%
%   General covers every graph that Specific covers.

dominates(General, Specific) :-
    renamed_apart(General, Specific, General1, Specific1),
    subsumes_term(General1, Specific1).

%!  orthogonal(+Pattern1, +Pattern2) is semidet.
%
%   No graph is covered by both patterns.

orthogonal(Pattern1, Pattern2) :-
    renamed_apart(Pattern1, Pattern2, Copy1, Copy2),
    Copy1 \= Copy2.

renamed_apart(Pattern1, Pattern2, Copy1, Copy2) :-
    must_be_pattern(Pattern1),
    must_be_pattern(Pattern2),
    length(Pattern1, Length),
    must_have_length(Length, Pattern2),
    copy_term_nat(Pattern1, Copy1),
    copy_term_nat(Pattern2, Copy2).
