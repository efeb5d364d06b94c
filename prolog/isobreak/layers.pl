:- module(isobreak_layers,
          [ layer/1,                    % ?Layer
            layer_permutation/3,        % :Layer, +KindOrOrder, ?Perm
            permutation_layer/2,        % +Perm, -Layer
            checked_layer/3,            % :Given, +Kind, -Layer
            layer_up_to/2,              % +Top, -Layer
            empty_map/3,                % +Layer, +Parts, -Map
            next_image/3,               % ?Image, +Map0, -Map
            remaining_images/2          % ?Images, +Map
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(checks).
:- use_module(kinds).

/** <module> Permutations and their layers

A permutation is the list of the images of 1..N.  It is built one image at a
time, so that a search can give up on a prefix, and one definition both
generates a layer and tests for it.  To that end a layer is a rule: it allows
some images for the next vertex, and leaves a rule for the later ones.
*/

:- meta_predicate
    layer_permutation(:, +, ?),
    checked_layer(:, +, -).

%!  layer(?Layer) is nondet.
%
%   The built-in layers, each of which includes those before it.
%
%     - `ct`: one swap of two consecutive vertices
%     - `t`: one swap
%     - `ci`: also any number of swaps of consecutive vertices
%     - `di`: swaps whose intervals do not overlap
%     - `i`: any swaps, that is, involutions
%     - `all`: every permutation
%
%   Wherever a layer is given, it can also be one of your own.
%
%     - A list of permutations.
%     - goal(Goal): those for which call(Goal, Perm) succeeds.  Goal sees only
%       whole permutations, so to list them takes Order! calls.  That ends at
%       about order 10; beyond, give a list.
%     - Layer1+Layer2: those of either.
%
%   The identity, which derives no pattern, is in every layer.

layer(ct).
layer(t).
layer(ci).
layer(di).
layer(i).
layer(all).

%!  checked_layer(:Given, +Kind, -Layer) is det.
%
%   Layer is the rule for Given.  That of a list is the tree of its prefixes.
%
%   @error domain_error(layer, Given) if it is no layer.

checked_layer(Qualified, Kind, Layer) :-
    strip_module(Qualified, Module, Given),
    must_be(nonvar, Given),
    (   layer(Given)
    ->  named_rule(Given, Layer)
    ;   Given = Given1+Given2
    ->  checked_layer(Module:Given1, Kind, Layer1),
        checked_layer(Module:Given2, Kind, Layer2),
        Layer = union([Layer1, Layer2])
    ;   Given = goal(Goal)
    ->  must_be(callable, Goal),
        Layer = goal(Module:Goal, [])
    ;   is_list(Given)
    ->  maplist(must_keep_parts(Kind), Given),
        kind_order(Kind, Order),
        numlist(1, Order, Identity),
        sort([Identity|Given], Perms),
        prefix_tree(Perms, Layer)
    ;   findall(Each, layer(Each), Names),
        format(string(Hint), "give one of ~w, a list of permutations, goal(Goal) or Layer1+Layer2",
               [Names]),
        refuse_value(layer, Given, Hint)
    ).

named_rule(Name, Layer) :-
    (   Name == all
    ->  Layer = all
    ;   Layer = swaps(Name, [])
    ).

prefix_tree(Perms, tree(Branches)) :-
    convlist(first_image, Perms, Pairs),
    group_pairs_by_key(Pairs, Groups),
    pairs_keys_values(Groups, Images, Suffixes),
    maplist(prefix_tree, Suffixes, Trees),
    pairs_keys_values(Branches, Images, Trees).

first_image([Image|Later], Image-Later).

%!  layer_up_to(+Top, -Layer) is multi.
%
%   The Layers together make up Top, and the simplest comes first: built-in
%   ones from the smallest, and the terms of a union from the left.

layer_up_to(Top, Layer) :-
    (   Top = union(Terms)
    ->  member(Term, Terms),
        layer_up_to(Term, Layer)
    ;   findall(Rule, ( layer(Name), named_rule(Name, Rule) ), Chain),
        append(Below, [Top|_], Chain)
    ->  ( member(Layer, Below) ; Layer = Top )
    ;   Layer = Top
    ).

%!  layer_permutation(:Layer, +KindOrOrder, ?Perm) is nondet.
%
%   Perm is a renaming of the vertices in Layer, in lexicographic order.

layer_permutation(GivenLayer, Given, Perm) :-
    checked_kind(Given, Kind),
    checked_layer(GivenLayer, Kind, Layer),
    must_be(list_or_partial_list, Perm),
    kind_parts(Kind, Parts),
    empty_map(Layer, Parts, Map),
    remaining_images(Perm, Map).

%!  permutation_layer(+Perm, -Layer) is det.
%
%   Layer is the smallest built-in layer that holds Perm.

permutation_layer(Perm, Layer) :-
    must_be_permutation(Perm),
    length(Perm, Order),
    once(( layer(Smallest),
           layer_permutation(Smallest, Order, Perm)
         )),
    Layer = Smallest.

%!  empty_map(+Layer, +Parts, -Map) is det.
%
%   Map is a partial permutation of Layer with no image chosen.  It will keep
%   the Parts, which name the part of each vertex in turn.  It has the form
%   map(VerticesLeft, UnusedImages, Rule), and the lists hold Vertex-Part.

empty_map(Layer, Parts, map(Vertices, Vertices, Layer)) :-
    findall(Vertex-Part, nth1(Vertex, Parts, Part), Vertices).

%!  remaining_images(?Images, +Map) is nondet.
%
%   Images completes Map to a permutation of its layer.

remaining_images(Images, Map0) :-
    (   Map0 = map([], _, _)
    ->  Images = []
    ;   Images = [Image|Later],
        next_image(Image, Map0, Map),
        remaining_images(Later, Map)
    ).

%!  next_image(?Image, +Map0, -Map) is nondet.
%
%   Map is Map0 with Image for its next vertex.

next_image(Image, map([Vertex-Part|Later], Unused0, Rule0), map(Later, Unused, Rule)) :-
    allows(Rule0, Vertex, Image-Part, Unused0, Unused, Rule).

allows(all, _, Chosen, Unused0, Unused, all) :-
    select(Chosen, Unused0, Unused).
allows(swaps(Name, Swaps0), Vertex, Image-Part, Unused0, Unused, swaps(Name, Swaps)) :-
    (   memberchk(Partner-Vertex, Swaps0)
    ->  Image = Partner,
        selectchk(Image-Part, Unused0, Unused),
        Swaps = Swaps0
    ;   select(Image-Part, Unused0, Unused),
        compare(Side, Image, Vertex),
        fix_or_swap(Side, Name, Vertex-Image, Swaps0, Swaps)
    ).
allows(tree(Branches), _, Image-Part, Unused0, Unused, Tree) :-
    member(Image-Tree, Branches),
    selectchk(Image-Part, Unused0, Unused).
allows(goal(Goal, Earlier), _, Image-Part, Unused0, Unused, goal(Goal, [Image|Earlier])) :-
    select(Image-Part, Unused0, Unused),
    (   Unused == []
    ->  reverse([Image|Earlier], Perm),
        \+ \+ ( msort(Perm, Perm) ; call(Goal, Perm) )
    ;   true
    ).
allows(union(Rules0), Vertex, Chosen, Unused0, Unused, union(Rules)) :-
    select(Chosen, Unused0, Unused),
    convlist(rule_after(Vertex, Chosen, Unused0), Rules0, Rules),
    Rules \== [].

rule_after(Vertex, Chosen, Unused, Rule0, Rule) :-
    allows(Rule0, Vertex, Chosen, Unused, _, Rule).

fix_or_swap(=, _, _, Swaps, Swaps).
fix_or_swap(>, Name, Swap, Swaps, [Swap|Swaps]) :-
    may_swap(Name, Swap, Swaps).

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
