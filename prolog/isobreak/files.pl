:- module(isobreak_files,
          [ read_break/2                % +File, -Break
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(assoc)).
:- use_module(library(error)).
:- use_module(library(lists)).
:- use_module(checks).
:- use_module(headers).
:- use_module(kinds).
:- use_module(terms).

/** <module> Pattern files

A file is read as data.  Consulting it would run whatever it holds, and would
take a file that was cut off for a weaker break.
*/

%!  read_break(+File, -Break) is det.
%
%   File is in the format `pl` or `plain`, and may be compressed with gzip.
%   Break is break(Header, Entries).  Header lists the file's fields, and
%   always has order(Order) and leader(Leader).  It has kind(Name) unless the
%   break is for graphs.  Each entry is break_pattern(Perm, Position, Pattern),
%   with `none` twice for no proof.
%
%   @error pattern_file(File, Line, Message) if File holds anything else.

read_break(File, Break) :-
    must_be(text, File),                % open/4 would run pipe(Command)
    text_to_string(File, Name),
    catch(file_break(Name, Read), bad_line(Line, Message),
          throw(error(pattern_file(File, Line, Message), _))),
    matches(Break, Read).

file_break(File, break(Header, Entries)) :-
    file_tokens(File, Comments, Tokens),
    convlist(comment_header, Comments, InComments),
    last(Tokens, End-end),
    tokens_terms(Tokens, Terms),
    headers_apart(Terms, InFacts, Others),
    append(InComments, InFacts, Headers),
    header(Headers, Others, Header),
    memberchk(order(Order), Header),
    header_kind(Header, Kind),
    maplist(entry(Kind, Order), Others, Entries),
    check_count(Header, Entries, File, End).

headers_apart([], [], []).
headers_apart([Term|Terms], Headers, Others) :-
    (   fact_header(Term, Header)
    ->  Headers = [Header|Later],
        headers_apart(Terms, Later, Others)
    ;   Others = [Term|Later],
        headers_apart(Terms, Headers, Later)
    ).

header([_, Line-_|_], _, _) :-
    !,
    refuse(Line, "there is a second header; a file holds one break", []).
header([Line-Fields], _, Header) :-
    !,
    (   memberchk(order(Order), Fields)
    ->  true
    ;   refuse(Line, "the header gives no order", [])
    ),
    (   memberchk(partition(Parts), Fields),
        \+ ( append(Parts, Vertices), is_permutation(Order, Vertices) )
    ->  refuse(Line, "the partition must name each of the vertices 1 to ~d once", [Order])
    ;   \+ header_kind(Fields, _)
    ->  refuse(Line, "a header gives rows, fewer than its order, exactly if its kind is matrix", [])
    ;   memberchk(leader(_), Fields)
    ->  Header = Fields
    ;   append(Fields, [leader(min)], Header)
    ).
header([], [], _) :-
    !,
    refuse(1, "the file has no patterns", []).
header([], [Line-Term|_], [order(Order), leader(min), status(partial)]) :-
    entry_parts(Line, Term, _, _, Words),
    length(Words, Length),
    (   order_of_length(Length, Order)
    ->  true
    ;   refuse(Line, "no order has ~d edges", [Length])
    ).

entry(Kind, Order, Line-Term, break_pattern(Perm, Position, Pattern)) :-
    entry_parts(Line, Term, Perm, Position, Words),
    length(Words, Length),
    empty_assoc(Names),
    (   \+ kind_length(Kind, Length)
    ->  ( kind_shape(Kind, graph(_)) -> format(string(Size), "order ~d", [Order]) ; Size = Kind ),
        refuse(Line, "a pattern has ~d cells, which does not fit ~w", [Length, Size])
    ;   \+ is_proof(Order, Length, Perm, Position)
    ->  refuse(Line, "expected a permutation and a position of order ~d, or none,none", [Order])
    ;   foldl(cell(Kind), Words, Pattern, Names, _)
    ->  true
    ;   refuse(Line, "each cell of a pattern must be 0, 1 or a variable's name", [])
    ).

entry_parts(Line, Term, Perm, Position, Words) :-
    (   is_list(Term)
    ->  Perm = none, Position = none, Words = Term
    ;   Term = compound(break_pattern, [Images, At, Words]),
        is_list(Words)
    ->  numbered([Images, At], [Perm, Position])
    ;   refuse(Line, "expected a pattern such as [A,1,0] or break_pattern(Perm,Position,Pattern); \c
                      only the formats pl and plain can be read here", [])
    ).

is_proof(_, _, none, none).
is_proof(Order, Length, Perm, Position) :-
    is_permutation(Order, Perm),
    is_of_type(between(1, Length), Position).

is_permutation(Order, Vertices) :-
    is_list(Vertices),
    length(Vertices, Order),
    msort(Vertices, Sorted),
    numlist(1, Order, Sorted).

cell(Kind, Word, Cell, Names0, Names) :-
    (   has_negation(Kind), Word = compound(-, [Name])
    ->  cell(Name, Variable, Names0, Names),
        var(Variable),
        Cell = -(Variable)
    ;   cell(Word, Cell, Names0, Names)
    ).

cell('0', 0, Names, Names) :- !.
cell('1', 1, Names, Names) :- !.
cell('_', _, Names, Names) :- !.
cell(Name, Variable, Names0, Names) :-
    atom(Name),
    sub_atom(Name, 0, 1, _, First),
    char_type(First, csymf),
    (   get_assoc(Name, Names0, Variable)
    ->  Names = Names0
    ;   put_assoc(Name, Names0, Variable, Names)
    ).

check_count(Header, Entries, File, End) :-
    length(Entries, Found),
    (   memberchk(count(Count), Header)
    ->  Counts = "the header counts ~d patterns, but the file has ~d; ~w",
        (   Found < Count
        ->  refuse(End, Counts, [Count, Found, "it seems to be cut off"])
        ;   Found > Count
        ->  format(string(Message), Counts, [Count, Found, "all are kept"]),
            print_message(warning, error(pattern_file(File, End, Message), _))
        ;   true
        )
    ;   Found =:= 0
    ->  refuse(End, "the file has no patterns", [])
    ;   true
    ).

:- multifile prolog:error_message//1.

prolog:error_message(pattern_file(File, Line, Message)) -->
    [ '~w, line ~d: ~w'-[File, Line, Message] ].
