:- module(isobreak_spaces,
          [ break_kind/3,               % @Break, -Kind, -Entries
            break_space/3,              % @Break, -Space, -Entries
            space_fields/2,             % +Space, -Fields
            space_partition/2,          % +Space, -Partition
            improvable/2,               % +Space, +Graph
            proves/2,                   % +Space, +Entry
            class_count/2               % +Space, -Count
          ]).
:- set_module(base(system)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(checks).
:- use_module(graphs).
:- use_module(headers).
:- use_module(kinds).
:- use_module(layers).
:- use_module(leaders).
:- use_module(patterns).
:- use_module(witnesses).

/** <module> What a break is about

The header of a break says which graphs are canonical.  That much of it is its
_space_, space(Kind, Parts, Leader).  Parts names the part of each vertex in
turn, and only a permutation that keeps them is a symmetry.
*/

%!  break_kind(@Break, -Kind, -Entries) is det.

break_kind(Break, Kind, Entries) :-
    must_be(nonvar, Break),
    (   Break = break(Header, Entries),
        is_list(Header),
        is_list(Entries),
        header_kind(Header, Stated)
    ->  checked_kind(Stated, Kind)
    ;   type_error(break, Break)
    ).

%!  break_space(@Break, -Space, -Entries) is det.
%
%   Checks the form of all of Break, which may have been typed by hand.

break_space(Break, space(Kind, Parts, Leader), Entries) :-
    break_kind(Break, Kind, Entries),
    Break = break(Header, _),
    option(leader(Leader), Header, min),
    must_be_leader(Leader),
    kind_parts(Kind, Own),
    (   memberchk(partition(Partition), Header)
    ->  refined(Own, Partition, Parts)
    ;   Parts = Own
    ),
    maplist(must_be_entry(Kind), Entries).

refined(Own, Partition, Parts) :-
    must_be(list(list), Partition),
    append(Partition, Vertices),
    (   same_length(Own, Vertices)
    ->  must_be_permutation(Vertices)
    ;   refuse_value(partition, Partition, "it must name each vertex once")
    ),
    findall(Side-Part,
            ( nth1(Vertex, Own, Side), member(Part, Partition), memberchk(Vertex, Part) ),
            Parts).

must_be_entry(Kind, Entry) :-
    (   subsumes_term(break_pattern(_, _, _), Entry)
    ->  Entry = break_pattern(Perm, Position, Pattern),
        must_be(ground, Perm-Position),
        opened(Kind, Pattern, _)
    ;   type_error(break_pattern, Entry)
    ).

%!  space_fields(+Space, -Fields) is det.
%
%   Fields are a header for Space that claims nothing.

space_fields(Space, Fields) :-
    Space = space(Kind, _, Leader),
    kind_shape(Kind, Shape),
    kind_order(Kind, Order),
    findall(Field,
            (   functor(Shape, Name, _), Name \== graph, Field = kind(Name)
            ;   Kind = matrix(Rows, _), Field = rows(Rows)
            ;   Kind = rows(_), Field = edge_order(rows)
            ;   Field = order(Order)
            ;   space_partition(Space, Partition), Field = partition(Partition)
            ;   Field = leader(Leader)
            ),
            Fields).

%!  space_partition(+Space, -Partition) is semidet.
%
%   Fails if Space has no parts but those of its kind.

space_partition(space(Kind, Parts, _), Partition) :-
    kind_parts(Kind, Own),
    part_members(Parts, Partition),
    \+ part_members(Own, Partition).

%!  improvable(+Space, +Graph) is semidet.
%
%   Graph is not canonical in Space.

improvable(Space, Graph) :-
    Space = space(Kind, Parts, Leader),
    (   space_partition(Space, _)
    ->  seen_by(Leader, Graph, Seen),
        once(witness_within(Kind, all, Parts, Seen, _, _))
    ;   \+ canonical(Kind, Leader, Graph)
    ).

%!  proves(+Space, +Entry) is semidet.
%
%   The permutation of Entry is a symmetry, and improves all that it covers.

proves(space(Kind, Parts, Leader), break_pattern(Perm, Position, Pattern)) :-
    Perm \== none,
    pattern(Kind, Perm, Position, Derived),
    keeps_parts(Parts, Perm),
    seen_by(Leader, Derived, Seen),
    dominates(Kind, Seen, Pattern).

%!  class_count(+Space, -Count) is det.
%
%   By Burnside's lemma, Count is the mean number of graphs that a symmetry
%   leaves as they are.  Those are the instances of a graph unified with its
%   image.

class_count(space(Kind, Parts, _), Count) :-
    empty_map(all, Parts, Map),
    aggregate_all(count, remaining_images(_, Map), Symmetries),
    fresh_cells(Kind, Cells),
    aggregate_all(sum(Size),
                  ( remaining_images(Perm, Map),
                    permuted_cells(Kind, Perm, Cells, Image),
                    share_instance(Kind, Cells, Image),
                    instance_count(Kind, Cells, Size)
                  ),
                  Fixed),
    Count is Fixed // Symmetries.
