% break_pattern(Permutation, Position, Pattern), with the edges in order of rows.
isobreak_break([version(4),edge_order(rows),order(5),layer(all),leader(min),status(complete),stopped(false),count(14),gains_exact(true),gains([256,256,192,64,64,56,22,16,28,14,12,6,2,2])]).
break_pattern([1,3,2,4,5],1,[1,0,_,_,_,_,_,_,_,_]).
break_pattern([1,2,4,3,5],2,[_,1,0,_,_,_,_,_,_,_]).
break_pattern([1,2,3,5,4],3,[_,_,1,0,_,_,_,_,_,_]).
break_pattern([2,1,3,4,5],2,[_,1,_,_,0,_,_,_,_,_]).
break_pattern([1,2,4,3,5],5,[_,A,A,_,1,0,_,_,_,_]).
break_pattern([1,3,2,4,5],6,[A,A,_,_,_,1,_,0,_,_]).
break_pattern([1,3,2,4,5],7,[A,A,_,_,_,B,1,B,0,_]).
break_pattern([2,1,5,4,3],3,[_,A,1,_,_,0,A,_,_,_]).
break_pattern([1,2,3,5,4],6,[_,_,A,A,_,1,0,_,_,_]).
break_pattern([2,1,4,5,3],4,[_,A,B,1,0,A,B,_,_,_]).
break_pattern([1,2,4,3,5],9,[_,A,A,_,B,B,_,_,1,0]).
break_pattern([2,1,3,5,4],8,[_,A,B,C,A,C,B,1,0,_]).
break_pattern([2,1,4,3,5],9,[_,A,B,C,B,A,C,_,1,0]).
break_pattern([3,4,1,2,5],4,[A,_,B,1,B,_,_,A,0,_]).
