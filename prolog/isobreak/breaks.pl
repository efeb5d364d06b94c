:- module(isobreak_breaks,
          [ patterns_break/3,           % +KindOrOrder, +Patterns, -Break
            break_with_leader/3,        % +Break, +Leader, -Other
            padded_break/3,             % +Break, +Order, -Padded
            excluded_by/3,              % +Break, +Graph, -Entry
            post_break/2,               % +Break, ?Graph
            graph_cells/3               % +Kind, ?Graph, -Cells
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
:- use_module(leaders).
:- use_module(patterns).
:- use_module(spaces).

/** <module> Making and using a break

A break is a term break(Header, Entries), as read_break/2 gives it.
*/

%!  patterns_break(+KindOrOrder, +Patterns, -Break) is det.
%
%   Break has these Patterns, with no proofs, and the leader `min`.

patterns_break(Given, Patterns, break(Header, Entries)) :-
    checked_kind(Given, Kind),
    must_be(list, Patterns),
    maplist(opened(Kind), Patterns, _),
    kind_parts(Kind, Parts),
    space_fields(space(Kind, Parts, min), Header),
    findall(break_pattern(none, none, Pattern), member(Pattern, Patterns), Found),
    maplist(matches, Entries, Found).

%!  break_with_leader(+Break, +Leader, -Other) is det.
%
%   Other is to the canonical graphs of Leader what Break is to its own.

break_with_leader(Break, Leader, Other) :-
    break_space(Break, space(_, _, Own), Entries),
    must_be_leader(Leader),
    (   Leader == Own
    ->  matches(Other, Break)
    ;   Break = break(Old, _),
        without_fields([leader, complete_for], Old, Fields),
        append(Fields, [leader(Leader)], Header),
        maplist(complemented, Entries, Complements),
        matches(Other, break(Header, Complements))
    ).

complemented(break_pattern(Perm, Position, Pattern), break_pattern(Perm, Position, Complement)) :-
    seen_by(max, Pattern, Complement).

%!  padded_break(+Break, +Order, -Padded) is det.
%
%   Padded is Break at a larger Order, with a fresh variable for each new edge.
%   By columns the new edges come last, so what made the old ones smaller makes
%   the whole graph smaller.  With a partition, each new vertex is a part.
%
%   @error domain_error(kind_by_columns, Kind) by rows, where that is false.

padded_break(Break, Order, Padded) :-
    break_space(Break, Space, Entries),
    Space = space(Kind, _, _),
    kind_order(Kind, Own),
    must_be_between(Own, inf, Order),
    (   Order =:= Own
    ->  matches(Padded, Break)
    ;   by_rows(Kind)
    ->  refuse_value(kind_by_columns, Kind,
                     "padding is unsound by rows, where new edges come between the old ones")
    ;   First is Own + 1,
        numlist(First, Order, New),
        padded_space(Space, Order, New, Larger),
        space_fields(Larger, Header),
        maplist(padded_entry(Larger, New), Entries, Longer),
        matches(Padded, break(Header, Longer))
    ).

padded_space(Space, Order, New, space(Larger, Parts, Leader)) :-
    Space = space(Kind, Old, Leader),
    functor(Kind, Name, _),
    Larger =.. [Name, Order],
    (   space_partition(Space, _)
    ->  append(Old, New, Parts)
    ;   kind_parts(Larger, Parts)
    ).

padded_entry(space(Kind, _, _), New, break_pattern(Perm0, Position, Start),
             break_pattern(Perm, Position, Pattern)) :-
    (   Perm0 == none
    ->  Perm = none
    ;   append(Perm0, New, Perm)
    ),
    unknown_graph(Kind, Pattern),
    append(Start, _, Pattern).

%!  excluded_by(+Break, +Graph, -Entry) is nondet.
%
%   Entry is each break_pattern(Perm, Position, Pattern) of Break that covers
%   Graph.  Fails if Break keeps Graph.

excluded_by(Break, Graph, Entry) :-
    must_be(ground, Graph),
    break_kind(Break, Kind, Entries),
    graph_cells(Kind, Graph, _),
    member(Found, Entries),
    Found = break_pattern(_, _, Pattern),
    (   has_negation(Kind)
    ->  covers(Kind, Pattern, Graph)
    ;   subsumes_term(Pattern, Graph)   % the same, but without a check of each pattern
    ),
    matches(Entry, Found).

%!  post_break(+Break, ?Graph) is semidet.
%
%   Constrain Graph, an edge list of CLP(B) variables, 0s and 1s, to the
%   graphs that Break keeps.  A pattern without a proof is trusted.
%
%   @error domain_error(proved_pattern, Entry) if a proof does not give its
%          pattern, or does not keep the partition.

post_break(Break, Graph) :-
    break_space(Break, Space, Entries),
    Space = space(Kind, _, _),
    graph_cells(Kind, Graph, _),
    maplist(must_be_proved(Space), Entries),
    sat(+([1|Graph])),                  % orders the diagram's variables as the edges
    maplist(post_exclusion(Graph), Entries).

must_be_proved(Space, Entry) :-
    (   ( Entry = break_pattern(none, none, _) ; proves(Space, Entry) )
    ->  true
    ;   domain_error(proved_pattern, Entry)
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

%!  graph_cells(+Kind, ?Graph, -Cells) is det.
%
%   As opened/3 for a Graph that may be unknown, in part or as a whole.

graph_cells(Kind, Graph, Cells) :-
    kind_length(Kind, Length),
    must_be(list_or_partial_list, Graph),
    must_have_length(Length, Graph),
    maplist(must_be_cell, Graph),
    opened(Kind, Graph, Cells).
