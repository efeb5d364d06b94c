:- module(isobreak_certificates,
          [ comparison/3,               % +Order, +Cells, -Comparison
            made_smaller/3,             % +Comparison, +Perm, +Facts
            sorting_clauses/4           % +Comparison, +Perm, +Fresh, -Clauses
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).

/** <module> The clauses that a certificate may use to break symmetry

Here a graph is a list of bits, one for each cell(I, J, Color), and the order
of the cells is given.  Bits are named by their positions: P says that bit P
is 1, and -P that it is 0.  The leader of a class has its smallest list.
*/

:- set_prolog_flag(optimise, true).

%!  comparison(+Order, +Cells, -Comparison) is det.
%
%   Cells has each cell(I, J, Color) once, with Color from 0.  It serves from J
%   to I too, unless that has a cell of its own.

comparison(Order, Cells, comparison(Order, Length, Cells, Positions)) :-
    length(Cells, Length),
    Size is Order * Order + 4 * Length, % room for a square matrix of each color
    functor(Positions, positions, Size),
    foldl(place(Order, Positions), Cells, 1, _),
    maplist(mirror(Order, Positions), Cells).

place(Order, Positions, cell(I, J, Color), Position, Next) :-
    position(Order, Positions, I, J, Color, Position),
    Next is Position + 1.

mirror(Order, Positions, cell(I, J, Color)) :-
    position(Order, Positions, I, J, Color, Position),
    ignore(position(Order, Positions, J, I, Color, Position)).

position(Order, Positions, I, J, Color, Position) :-
    Index is (Color * Order + I - 1) * Order + J,
    arg(Index, Positions, Position).

%!  made_smaller(+Comparison, +Perm, +Facts) is semidet.
%
%   Perm makes every graph with these Facts smaller, so none is a leader.
%
%   Suppose that such a graph and its image agree before some position.  If the
%   graph has 1 there, or the image 0, then the image is smaller or they agree
%   there too.  Only the second case is left to follow, so the two are unified.
%   That must end at a position where the graph has 1 and the image 0.

made_smaller(comparison(Order, Length, Cells, Positions), Perm, Facts) :-
    functor(Graph, bits, Length),
    facts_hold(Facts, Graph),
    Images =.. [images|Perm],
    smaller(Cells, 1, Order, Positions, Images, Graph).

facts_hold([], _).
facts_hold([Fact|Facts], Graph) :-
    (   Fact > 0
    ->  arg(Fact, Graph, 1)
    ;   Position is -Fact,
        arg(Position, Graph, 0)
    ),
    facts_hold(Facts, Graph).

smaller([Cell|Cells], Here, Order, Positions, Images, Graph) :-
    source(Order, Positions, Images, Cell, Source),
    arg(Here, Graph, Own),
    arg(Source, Graph, Image),
    (   Own == 1, Image == 0
    ->  true
    ;   ( Own == Image -> true ; Own == 1 -> true ; Image == 0 ),
        Own = Image,
        Next is Here + 1,
        smaller(Cells, Next, Order, Positions, Images, Graph)
    ).

source(Order, Positions, Images, cell(I, J, Color), Source) :-
    arg(I, Images, ImageI),
    arg(J, Images, ImageJ),
    position(Order, Positions, ImageI, ImageJ, Color, Source).

%!  sorting_clauses(+Comparison, +Perm, +Fresh, -Clauses) is det.
%
%   Clauses say that Perm does not make the graph smaller.  They have new
%   variables from Fresh on, one for every three clauses.  A leader satisfies
%   them if each of those says that graph and image agree so far.  A position
%   at which the earlier ones already make them agree needs no clause.

sorting_clauses(comparison(Order, Length, Cells, Positions), Perm, Fresh, Clauses) :-
    functor(Graph, bits, Length),
    Images =.. [images|Perm],
    maplist(source(Order, Positions, Images), Cells, Sources),
    phrase(sorting(Sources, 1, Graph, [], Fresh), Clauses).

sorting([], _, _, _, _) --> [].
sorting([Source|Sources], Here, Graph, Unless, Tied) -->
    { arg(Here, Graph, Own),
      arg(Source, Graph, Image),
      Next is Here + 1
    },
    (   { Own == Image }
    ->  sorting(Sources, Next, Graph, Unless, Tied)
    ;   { Own = Image,
          Zero is -Here,
          NotTied is -Tied,
          Fresh is Tied + 1
        },
        [ [Zero, Source|Unless], [Zero, Tied|Unless], [Source, Tied|Unless] ],
        sorting(Sources, Next, Graph, [NotTied], Fresh)
    ).
