:- module(isobreak_headers,
          [ comment_header/2,           % +Comment, -Header
            fact_header/2,              % +Term, -Header
            header_kind/2,              % +Fields, -Kind
            header_version/2,           % +Fields, -Version
            without_fields/3            % +Keys, +Fields0, -Fields
          ]).
:- set_module(base(system)).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(dcg/basics), [digits//1]).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module(terms).

/** <module> The header of a pattern file

Both spellings become Line-Fields, with fields such as order(5) and
partition([[1,2],[3]]).
*/

%!  comment_header(+Comment, -Header) is semidet.
%
%   Comment, as Line-String, is the header of a `plain` file.

comment_header(Line-Comment, Line-Fields) :-
    split_string(Comment, " \t", " \t%", Pieces),
    exclude(==(""), Pieces, ["isobreak", "break"|Words]),
    once(sub_string(Comment, _, _, _, "=")),
    maplist(word_field, Words, Pairs),
    checked(Line, Pairs, Fields).

word_field(Word, Key-Value) :-
    (   atomic_list_concat([Key, Text], =, Word)
    ->  atom_codes(Text, Codes),
        (   phrase(spelled(Key, Value), Codes)
        ->  true
        ;   Value = Text
        )
    ;   atom_string(Key, Word),
        Value = ''
    ).

spelled(gains, Gains) --> "[", separated(natural, `,`, Gains), "]".
spelled(gains, []) --> "[]".
spelled(partition, Parts) --> separated(part, `/`, Parts).

part(Vertices) --> separated(range, `,`, Ranges), { append(Ranges, Vertices) }.

range(Vertices) -->
    natural(Low),
    ( "-" -> natural(High) ; { High = Low } ),
    { High - Low < 10000, numlist(Low, High, Vertices) }.

separated(Element, Separator, [First|Later]) -->
    call(Element, First),
    ( Separator -> separated(Element, Separator, Later) ; { Later = [] } ).

natural(Number) --> digits([Digit|Digits]), { number_codes(Number, [Digit|Digits]) }.

%!  fact_header(+Term, -Header) is semidet.
%
%   Term, as Line-Term, is the header of a `pl` file.

fact_header(Line-compound(isobreak_break, [Options]), Line-Fields) :-
    maplist(option_field, Options, Pairs),
    checked(Line, Pairs, Fields).

option_field(compound(Key, [Value]), Key-Value).

checked(Line, Pairs, Fields) :-
    (   memberchk(version-Version, Pairs)
    ->  true
    ;   refuse(Line, "the header gives no format version", [])
    ),
    (   \+ memberchk(Version, ['1', '2', '3', '4'])
    ->  refuse(Line, "unknown format version ~w; this library reads versions 1 to 4", [Version])
    ;   memberchk(format-Format, Pairs)
    ->  refuse(Line, "the format ~w is write-only; give a file in pl or plain", [Format])
    ;   member(Key-_, Pairs), since(Key, Since), atom_number(Version, Number), Number < Since
    ->  refuse(Line, "a header with ~w must have version ~d, not ~w", [Key, Since, Version])
    ;   memberchk(kind-matrix, Pairs), memberchk(edge_order-columns, Pairs)
    ->  refuse(Line, "a matrix always goes by rows", [])
    ;   maplist(field(Line), Pairs, Fields)
    ).

field(Line, Key-Words, Field) :-
    numbered(Words, Value),
    (   field_type(Key, Type),
        is_of_type(Type, Value)
    ->  Field =.. [Key, Value]
    ;   refuse(Line, "the header cannot have ~w with the value ~q", [Key, Value])
    ).

field_type(version, integer).
field_type(kind, oneof([graph, digraph, tournament, matrix])).
field_type(rows, positive_integer).
field_type(edge_order, oneof([columns, rows])).
field_type(order, positive_integer).
field_type(partition, list(list(positive_integer))).
field_type(layer, oneof([none, ct, t, ci, di, i, all])).
field_type(leader, oneof([min, max])).
field_type(status, oneof([complete, partial])).
field_type(stopped, boolean).
field_type(count, nonneg).
field_type(gains, list(nonneg)).
field_type(gains_exact, boolean).
field_type(complete_for, atom).

%!  header_kind(+Fields, -Kind) is semidet.
%
%   The order of a matrix counts its rows and its columns.  Fails unless just a
%   matrix has rows, and some columns too.

header_kind(Fields, Kind) :-
    memberchk(order(Order), Fields),
    (   memberchk(rows(Rows), Fields)
    ->  memberchk(kind(matrix), Fields),
        Rows < Order,
        Columns is Order - Rows,
        Kind = matrix(Rows, Columns)
    ;   option(kind(Name), Fields, graph),
        Name \== matrix,
        Shape =.. [Name, Order],
        option(edge_order(Lines), Fields, columns),
        memberchk(Lines-Kind, [columns-Shape, rows-rows(Shape)])
    ).

%!  header_version(+Fields, -Version) is det.
%
%   Version is the lowest that can hold the Fields.

header_version(Fields, Version) :-
    aggregate_all(max(Since),
                  ( Since = 1 ; member(Field, Fields), functor(Field, Key, _), since(Key, Since) ),
                  Version).

% An earlier reader would miss such a field, and take the break for another.
since(partition, 2).
since(kind, 3).
since(rows, 3).
since(edge_order, 4).

%!  without_fields(+Keys, +Fields0, -Fields) is det.

without_fields(Keys, Fields0, Fields) :-
    exclude(has_key(Keys), Fields0, Fields).

has_key(Keys, Field) :-
    functor(Field, Key, _),
    memberchk(Key, Keys).
