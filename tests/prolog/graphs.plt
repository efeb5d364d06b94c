:- begin_tests(graphs).

test(unknown_graph, Graph =@= [_,_,_,_,_,_]) :- unknown_graph(4, Graph).
test(one_vertex, Graph == []) :- unknown_graph(1, Graph).
test(order, Order == 5) :- graph_order([0,1,_,_,_,_,_,_,_,_], Order).
test(positions, all(P == [1,2,3,4,4])) :-
    member(I-J, [1-2, 1-3, 2-3, 1-4, 4-1]),
    edge_position(I, J, P).
test(example_1, Image == [X1,X4,X5,X2,X3,X6]) :-
    permuted_graph([1,2,4,3], [X1,X2,X3,X4,X5,X6], Image).
test(reads_from_the_images, Image == [E23,E12,E13]) :-
    permuted_graph([2,3,1], [E12,E13,E23], Image).
test(matrix, Text == "0 A B B\nA 0 1 0\nB 1 0 C\nB 0 C 0\n") :-
    with_output_to(string(Text), print_pattern([_,B,1,B,0,_])).
test(matrix_binds_nothing, true(var(A))) :-
    with_output_to(string(_), print_pattern([A,1,0])).
test(wide_matrix_is_aligned, Lengths == [23]) :-
    unknown_graph(8, Graph),
    with_output_to(string(Text), print_pattern(Graph)),
    string_lines(Text, Lines),
    maplist(string_length, Lines, All),
    sort(All, Lengths).

test(no_order, error(instantiation_error)) :- unknown_graph(_, _).
test(order_zero, error(type_error(positive_integer, 0))) :- unknown_graph(0, _).
test(bad_length, error(domain_error(edge_list, _))) :- graph_order([0,1], _).
test(bad_cell, error(domain_error(_, 2))) :- graph_order([0,1,2], _).
test(loop, error(domain_error(edge, 2-2))) :- edge_position(2, 2, _).
test(other_order, error(domain_error(edge_list_of_length(1), _))) :-
    permuted_graph([2,1], [0,0,1], _).

:- end_tests(graphs).
