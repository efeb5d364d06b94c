:- use_module(library(clpb)).
:- use_module(library(zlib)).
:- begin_tests(breaks).

sample(Name, File) :-
    source_file(sample(_, _), Here),
    file_directory_name(Here, Folder),
    atomic_list_concat([Folder, '/../samples/', Name], File).

sample_break(Name, Break) :-
    sample(Name, File),
    read_break(File, Break).

sample_text(Name, Text) :-
    sample(Name, File),
    read_file_to_string(File, Text, []).

text_break(Text, Break) :-
    setup_call_cleanup(tmp_file_stream(octet, File, Out),
                       ( write(Out, Text), close(Out), read_break(File, Break) ),
                       delete_file(File)).

gzipped(Text, Bytes) :-
    tmp_file(gzip, File),
    setup_call_cleanup(gzopen(File, write, Out), write(Out, Text), close(Out)),
    read_file_to_string(File, Bytes, [encoding(octet)]),
    delete_file(File).

refused(Text, Cause) :-
    catch(( text_break(Text, _), fail ), error(pattern_file(_, _, Message), _), true),
    once(sub_string(Message, _, _, _, Cause)).

test(both_formats_agree,
     [forall(member(Stem, ['version-1', 'version-1-greedy', 'version-1-problem', 'version-2'])),
      true(Header1-Patterns1 =@= Header2-Patterns2)]) :-
    file_name_extension(Stem, pl, Pl), sample_break(Pl, break(Header1, Entries1)),
    file_name_extension(Stem, plain, Plain), sample_break(Plain, break(Header2, Entries2)),
    maplist(arg(3), Entries1, Patterns1),
    maplist(arg(3), Entries2, Patterns2).
test(typed_by_hand,
     true(Break =@= break([order(3), leader(min), status(partial)],
                          [break_pattern(none, none, [A,A,1]),
                           break_pattern(none, none, [_,_,0])]))) :-
    text_break("\xEF\\xBB\\xBF\# mine\r\n[x, x, 1]. % one\r/* two */ [_,_,0]", Break).
test(gzip, true(Break =@= Expected)) :-
    sample_break('version-2.pl', Expected),
    sample_text('version-2.pl', Text), gzipped(Text, Bytes), text_break(Bytes, Break).
test(cut_off_gzip) :-
    gzipped("[A,1,0]\n[1,0,A]\n", Bytes),
    sub_string(Bytes, 0, _, 9, Start),
    refused(Start, "cut off").
test(cut_off_anywhere, forall(member(Name, ['version-1-greedy.pl', 'version-1-greedy.plain']))) :-
    sample_text(Name, Text),
    forall(( sub_string(Text, 0, _, Lost, Start), Lost > 3 ), refused(Start, "")).
test(refused, forall(member(Text-Cause,
        [ ":- halt(1).\n[A,1,0]"-"never run",
          "[A,1,0] :- halt(1)."-"never run",
          "halt(1)."-"expected a pattern",
          "isobreak_break([version(5),order(3),count(0)])."-"unknown format version 5",
          "% isobreak break version=5 order=3\n{}"-"unknown format version 5",
          "% isobreak break version=1 order=3 colors=2\n[A,1,0]"-"colors",
          "% isobreak break version=2 order=3 partition=1/3\n[A,1,0]"-"each of the vertices",
          "% isobreak break version=1 format=asp order=1 count=0"-"write-only",
          "% isobreak break version=3 edge_order=rows order=3\n[A,1,0]"-"must have version 4",
          "% isobreak break version=1 order=3 partition=1/2-3\n[A,1,0]"-"must have version 2",
          "[A,1,0]\n[A,1,0,B,C,D]"-"does not fit order 3",
          "[A,1]"-"no order", "[A,2,0]"-"each cell", "[[],1,0]"-"each cell",
          "break_pattern([1,1,3],2,[_,1,0])."-"a permutation",
          "BZh91AY"-"only gzip", "[\0\A\0\"-"UTF-16", "/* [A,1,0]"-"never closed"
        ]))) :-
    refused(Text, Cause).
test(other_formats, [forall(member(Format, [json, dimacs, asp, minizinc, opb])),
                     error(pattern_file(_, _, _))]) :-
    atom_concat('version-2.', Format, Name),
    sample_break(Name, _).
test(no_command, error(type_error(text, _))) :- read_break(pipe(true), _).

test(excluded_by, all(Perm-Position == [[1,3,2,4]-1])) :-
    sample_break('version-1-greedy.pl', Break),
    excluded_by(Break, [1,0,0,0,0,0], break_pattern(Perm, Position, _)).
test(posting_keeps_what_is_not_excluded,
     [forall(member(Name, ['version-1.pl', 'version-2.pl', 'version-2.plain'])),
      true(Posted == Kept)]) :-
    sample_break(Name, Break),
    findall(Graph, ( graph(5, Graph), \+ excluded_by(Break, Graph, _) ), Kept),
    findall(Graph, ( post_break(Break, Graph), labeling(Graph) ), Labeled),
    msort(Labeled, Posted).
test(post_on_known_edges, Count == 1) :-
    sample_break('version-1-greedy.pl', Break),
    Graph = [1|_], length(Graph, 6),
    post_break(Break, Graph),
    sat_count(+[1|Graph], Count).
test(empty_break, Graph == []) :-
    text_break("% isobreak break version=1 order=1 count=0", Break),
    post_break(Break, Graph).
test(false_proof, [forall(member(Text,
        [ "break_pattern([2,1,3],2,[_,0,1]).",
          "isobreak_break([version(2),order(3),partition([[1],[2,3]])]).
           break_pattern([2,1,3],2,[_,1,0])."
        ])), error(domain_error(proved_pattern, _))]) :-
    text_break(Text, Break),
    post_break(Break, _).
test(other_order, error(domain_error(edge_list_of_length(10), _))) :-
    sample_break('version-1.pl', Break),
    excluded_by(Break, [1,0,0], _).

:- end_tests(breaks).
