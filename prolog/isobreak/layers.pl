:- module(isobreak_layers,
          [ layer/1,                    % ?Layer
            layer_permutation/3,        % +Layer, +KindOrOrder, ?Perm
            permutation_layer/2,        % +Perm, -Layer
            must_be_layer/1,            % @Layer
            layer_up_to/2,              % +Top, -Layer
            empty_map/2,                % +Parts, -Map
            next_image/4,               % +Layer, ?Image, +Map0, -Map
            remaining_images/3          % +Layer, ?Images, +Map
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(checks).
:- use_module(kinds).

/** <module> Permutations and their layers

A permutation is the list of the images of 1..N.  It is built one image at a
time, so that a search can give up on a prefix, and one definition both
generates a layer and tests for it.
*/

%!  layer(?Layer) is nondet.
%
%   The layers, each of which includes those before it.
%
%     - `ct`: one swap of two consecutive vertices
%     - `t`: one swap
%     - `ci`: also any number of swaps of consecutive vertices
%     - `di`: swaps whose intervals do not overlap
%     - `i`: any swaps, that is, involutions
%     - `all`: every permutation
%
%   The identity, which derives no pattern, is in every layer.

layer(ct).
layer(t).
layer(ci).
layer(di).
layer(i).
layer(all).

%!  must_be_layer(@Layer) is det.
%
%   @error domain_error(layer, Layer) for an atom that names no layer.

must_be_layer(Layer) :-
    must_be(atom, Layer),
    (   layer(Layer)
    ->  true
    ;   findall(Each, layer(Each), Layers),
        format(string(Hint), "the layers are ~w", [Layers]),
        throw(error(domain_error(layer, Layer), context(_, Hint)))
    ).

%!  layer_up_to(+Top, -Layer) is multi.
%
%   Layer is Top or is included in it.  The smallest comes first.

layer_up_to(Top, Layer) :-
    findall(Each, layer(Each), Layers),
    once(append(Below, [Top|_], Layers)),
    (   member(Layer, Below)
    ;   Layer = Top
    ).

%!  layer_permutation(+Layer, +KindOrOrder, ?Perm) is nondet.
%
%   Perm is a renaming of the vertices in Layer, in lexicographic order.

layer_permutation(Layer, Given, Perm) :-
    must_be_layer(Layer),
    checked_kind(Given, Kind),
    must_be(list_or_partial_list, Perm),
    kind_parts(Kind, Parts),
    empty_map(Parts, Map),
    remaining_images(Layer, Perm, Map).

%!  permutation_layer(+Perm, -Layer) is det.
%
%   Layer is the smallest layer that holds Perm.

permutation_layer(Perm, Layer) :-
    must_be_permutation(Perm),
    length(Perm, Order),
    once(( layer(Smallest),
           layer_permutation(Smallest, Order, Perm)
         )),
    Layer = Smallest.

%!  empty_map(+Parts, -Map) is det.
%
%   Map is a partial permutation with no image chosen.  It will keep the Parts,
%   which name the part of each vertex in turn.  It has the form
%   map(VerticesLeft, UnusedImages, Swaps).  The first two hold Vertex-Part, and
%   the latest swap comes first.

empty_map(Parts, map(Vertices, Vertices, [])) :-
    findall(Vertex-Part, nth1(Vertex, Parts, Part), Vertices).

%!  remaining_images(+Layer, ?Images, +Map) is nondet.
%
%   Images completes Map to a permutation of Layer.  There is always a way.

remaining_images(Layer, Images, Map0) :-
    (   Map0 = map(_, [], _)
    ->  Images = []
    ;   Images = [Image|Later],
        next_image(Layer, Image, Map0, Map),
        remaining_images(Layer, Later, Map)
    ).

%!  next_image(+Layer, ?Image, +Map0, -Map) is nondet.
%
%   Map is Map0 with Image for its next vertex.

next_image(Layer, Image, map([Vertex-Part|Later], Unused0, Swaps0), map(Later, Unused, Swaps)) :-
    (   Layer == all
    ->  select(Image-Part, Unused0, Unused),
        Swaps = Swaps0
    ;   memberchk(Partner-Vertex, Swaps0)
    ->  Image = Partner,
        selectchk(Image-Part, Unused0, Unused),
        Swaps = Swaps0
    ;   select(Image-Part, Unused0, Unused),
        compare(Side, Image, Vertex),
        fix_or_swap(Side, Layer, Vertex-Image, Swaps0, Swaps)
    ).

fix_or_swap(=, _, _, Swaps, Swaps).
fix_or_swap(>, Layer, Swap, Swaps, [Swap|Swaps]) :-
    may_swap(Layer, Swap, Swaps).

may_swap(ct, Swap, []) :-
    consecutive(Swap).
may_swap(t, _, []).
may_swap(ci, Swap, Swaps) :-
    (   Swaps == []
    ->  true
    ;   maplist(consecutive, [Swap|Swaps])
    ).
may_swap(di, Start-_, Swaps) :-
    \+ ( member(_-End, Swaps), End > Start ).
may_swap(i, _, _).

consecutive(I-J) :-
    J =:= I + 1.
