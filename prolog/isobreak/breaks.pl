:- module(isobreak_breaks,
          [ excluded_by/3,              % +Break, +Graph, -Entry
            post_break/2                % +Break, ?Graph
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- autoload(library(clpb), [sat/1]).
:- use_module(checks).
:- use_module(graphs).
:- use_module(headers).
:- use_module(kinds).
:- use_module(patterns).

/** <module> Using a break

A break is a term break(Header, Entries), as read_break/2 gives it.
*/

%!  excluded_by(+Break, +Graph, -Entry) is nondet.
%
%   Entry is each break_pattern(Perm, Position, Pattern) of Break that covers
%   Graph.  Fails if Break keeps Graph.

excluded_by(Break, Graph, Entry) :-
    must_be(ground, Graph),
    entries_for(Break, Graph, Kind, Entries),
    member(Entry, Entries),
    Entry = break_pattern(_, _, Pattern),
    (   has_negation(Kind)
    ->  covers(Kind, Pattern, Graph)
    ;   subsumes_term(Pattern, Graph)   % the same, but without a check of each pattern
    ).

%!  post_break(+Break, ?Graph) is semidet.
%
%   Constrain Graph, an edge list of CLP(B) variables, 0s and 1s, to the
%   graphs that Break keeps.  A pattern without a proof is trusted.
%
%   @error domain_error(proved_pattern, Entry) if a proof does not give its
%          pattern, or does not keep the partition.

post_break(Break, Graph) :-
    entries_for(Break, Graph, Kind, Entries),
    Break = break(Header, _),
    maplist(must_be_proved(Kind, Header), Entries),
    sat(+([1|Graph])),                  % orders the diagram's variables as the edges
    maplist(post_exclusion(Graph), Entries).

entries_for(Break, Graph, Kind, Entries) :-
    must_be(nonvar, Break),
    (   Break = break(Header, Entries),
        is_list(Header),
        is_list(Entries),
        header_kind(Header, Stated)
    ->  checked_kind(Stated, Kind)
    ;   type_error(break, Break)
    ),
    (   var(Graph)
    ->  unknown_graph(Kind, Graph)
    ;   must_be(list, Graph),
        maplist(must_be_cell, Graph),
        opened(Kind, Graph, _)
    ).

must_be_proved(Kind, Header, Entry) :-
    (   proved(Kind, Header, Entry)
    ->  true
    ;   domain_error(proved_pattern, Entry)
    ).

proved(_, _, break_pattern(none, none, _)) :- !.
proved(Kind, Header, break_pattern(Perm, Position, Pattern)) :-
    pattern(Kind, Perm, Position, Minimal),
    (   memberchk(leader(max), Header)
    ->  maplist(complement, Minimal, Derived)
    ;   Derived = Minimal
    ),
    dominates(Kind, Derived, Pattern),
    forall(( memberchk(partition(Parts), Header), member(Part, Parts), member(Vertex, Part) ),
           ( nth1(Vertex, Perm, Image), memberchk(Image, Part) )).

complement(Cell, Other) :-
    (   integer(Cell)
    ->  Other is 1 - Cell
    ;   Other = Cell
    ).

post_exclusion(Graph, break_pattern(_, _, Pattern)) :-
    copy_term_nat(Pattern, Cells),
    foldl(escape, Cells, Graph, Escapes, []),
    sat(+(Escapes)).

% How an edge can differ from its cell.  A variable is bound to its first edge.
escape(Cell, Edge) --> { var(Cell) }, !, { Cell = first(Edge) }.
escape(0, Edge) --> [Edge].
escape(1, Edge) --> [~(Edge)].
escape(first(First), Edge) --> [First =\= Edge].
escape(-(Cell), Edge) --> escape(Cell, ~(Edge)).
