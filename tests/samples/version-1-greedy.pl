% break_pattern(Permutation, Position, Pattern), with the edges in order of columns.
isobreak_break([version(1),order(4),layer(all),leader(min),status(complete),stopped(false),count(6),gains_exact(true),gains([16,16,8,6,5,2])]).
break_pattern([1,3,2,4],1,[1,0,_,_,_,_]).
break_pattern([2,1,3,4],2,[_,1,0,_,_,_]).
break_pattern([1,2,4,3],2,[_,1,_,0,_,_]).
break_pattern([1,2,4,3],3,[_,A,1,A,0,_]).
break_pattern([1,3,2,4],5,[A,A,_,_,1,0]).
break_pattern([2,1,3,4],4,[_,A,A,1,0,_]).
