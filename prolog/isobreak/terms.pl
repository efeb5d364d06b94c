:- module(isobreak_terms,
          [ file_tokens/3,              % +File, -Comments, -Tokens
            tokens_terms/2,             % +Tokens, -Terms
            numbered/2,                 % +Words, -Value
            refuse/3                    % +Line, +Format, +Arguments
          ]).
:- set_module(base(system)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(readutil)).
:- autoload(library(zlib), [zopen/3]).

/** <module> The text of a pattern file, as data

read_term/2 does not serve: `plain` has no full stops, any word can name a
variable there, and reading a quasi quotation would call its parser.  The
terms here are ground.  A word is an atom, a list is a list, and Name(...) is
compound(Name, Arguments).  So is -Word, with the name `-`.
*/

%!  refuse(+Line, +Format, +Arguments) is det.
%
%   Throw bad_line(Line, Message), to which read_break/2 adds the file.

refuse(Line, Format, Arguments) :-
    format(string(Message), Format, Arguments),
    throw(bad_line(Line, Message)).

%!  file_tokens(+File, -Comments, -Tokens) is det.
%
%   Comments has Line-String for each `%` comment.  Tokens has Line-word(Atom)
%   and Line-mark(Char) for the rest, and then Line-end.

file_tokens(File, Comments, Tokens) :-
    setup_call_cleanup(open(File, read, In, [type(binary)]), bytes(In, Bytes), close(In)),
    (   memberchk(0, Bytes)
    ->  refuse(1, "this is binary data or UTF-16; save it as UTF-8", [])
    ;   Bytes = [0xEF, 0xBB, 0xBF|Codes]
    ->  true
    ;   Codes = Bytes
    ),
    tokens(Codes, 1, Comments, Tokens).

bytes(In, Bytes) :-
    peek_string(In, 3, Start),
    string_codes(Start, Magic),
    (   Magic = [0x1F, 0x8B|_]
    ->  catch(gunzipped(In, Bytes), error(io_error(_, _), _),
              refuse(1, "the compressed data is damaged or cut off", []))
    ;   memberchk(Magic, [[0xFD|`7z`], `BZh`])
    ->  refuse(1, "of compressed files, only gzip can be read here; unpack it first", [])
    ;   read_stream_to_codes(In, Bytes)
    ).

gunzipped(In, Bytes) :-
    setup_call_cleanup(zopen(In, Unzipped, [close_parent(false)]),
                       read_stream_to_codes(Unzipped, Bytes),
                       close(Unzipped, [force(true)])).

tokens([], Line, [], [Line-end]).
tokens([Code|Codes], Line, Comments, Tokens) :-
    (   code_type(Code, csym)
    ->  word_rest(Codes, More, Rest),
        atom_codes(Word, [Code|More]),
        Tokens = [Line-word(Word)|Later],
        tokens(Rest, Line, Comments, Later)
    ;   code_type(Code, space)
    ->  line_after(Code, Codes, Line, Next),
        tokens(Codes, Next, Comments, Tokens)
    ;   Code == 0'%
    ->  line_rest(Codes, Text, Rest),
        string_codes(Comment, Text),
        Comments = [Line-Comment|Later],
        tokens(Rest, Line, Later, Tokens)
    ;   Code == 0'#
    ->  line_rest(Codes, _, Rest),
        tokens(Rest, Line, Comments, Tokens)
    ;   Code == 0'/, Codes = [0'*|Inside]
    ->  block_rest(Inside, Line, Next, Rest),
        tokens(Rest, Next, Comments, Tokens)
    ;   char_code(Mark, Code),
        Tokens = [Line-mark(Mark)|Later],
        tokens(Codes, Line, Comments, Later)
    ).

word_rest([Code|Codes], [Code|More], Rest) :-
    code_type(Code, csym),
    !,
    word_rest(Codes, More, Rest).
word_rest(Rest, [], Rest).

line_rest([Code|Codes], [Code|More], Rest) :-
    Code \== 0'\n, Code \== 0'\r,
    !,
    line_rest(Codes, More, Rest).
line_rest(Rest, [], Rest).

block_rest([], Line, _, _) :-
    refuse(Line, "a comment is never closed", []).
block_rest([Code|Codes], Line0, Line, Rest) :-
    (   Code == 0'*, Codes = [0'/|Rest]
    ->  Line = Line0
    ;   line_after(Code, Codes, Line0, Line1),
        block_rest(Codes, Line1, Line, Rest)
    ).

line_after(Code, Codes, Line, Next) :-
    (   ( Code == 0'\n ; Code == 0'\r, Codes \= [0'\n|_] )
    ->  Next is Line + 1
    ;   Next = Line
    ).

%!  tokens_terms(+Tokens, -Terms) is det.
%
%   Terms has Line-Term for each term.  Dots and commas between them are
%   optional.

tokens_terms([Line-Token|Tokens], Terms) :-
    (   Token == end
    ->  Terms = []
    ;   memberchk(Token, [mark('.'), mark(',')])
    ->  tokens_terms(Tokens, Terms)
    ;   term(0, Term, [Line-Token|Tokens], Rest),
        Terms = [Line-Term|Later],
        tokens_terms(Rest, Later)
    ).

term(Depth, Term) -->
    (   { Depth > 8 }
    ->  [Line-_], { refuse(Line, "brackets are nested too deeply for a pattern file", []) }
    ;   [_-word(Word)]
    ->  (   [_-mark('(')]
        ->  sequence(')', Depth, Arguments), { Term = compound(Word, Arguments) }
        ;   { Term = Word }
        )
    ;   [_-mark(-), _-word(Word)]
    ->  { Term = compound(-, [Word]) }
    ;   [_-mark('[')]
    ->  sequence(']', Depth, Term)
    ;   unexpected
    ).

sequence(Closing, Depth, Terms) -->
    (   [_-mark(Closing)]
    ->  { Terms = [] }
    ;   { Terms = [Term|Later], Inner is Depth + 1 },
        term(Inner, Term),
        (   [_-mark(',')]
        ->  sequence(Closing, Depth, Later)
        ;   [_-mark(Closing)]
        ->  { Later = [] }
        ;   unexpected
        )
    ).

unexpected -->
    [Line-Token],
    {   Token == end
    ->  refuse(Line, "the file is cut off", [])
    ;   memberchk(Token, [mark(:), mark(?)])
    ->  refuse(Line, "found a directive or rule; a pattern file is data, and is never run", [])
    ;   arg(1, Token, Text),
        refuse(Line, "unexpected `~w`; only the formats pl and plain can be read here", [Text])
    }.

%!  numbered(+Words, -Value) is det.
%
%   Value is Words, a word or lists of them, with integers for the numerals.

numbered(Words, Value) :-
    (   is_list(Words)
    ->  maplist(numbered, Words, Value)
    ;   atom(Words),
        atom_codes(Words, [Digit|Digits]),
        maplist(between(0'0, 0'9), [Digit|Digits])
    ->  number_codes(Value, [Digit|Digits])
    ;   Value = Words
    ).
