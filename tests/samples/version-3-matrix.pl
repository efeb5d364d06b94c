% break_pattern(Permutation, Position, Pattern), with the edges in order of rows.
isobreak_break([version(3),kind(matrix),rows(2),order(5),layer(all),leader(min),status(complete),stopped(false),count(7)]).
break_pattern([2,1,3,4,5],1,[1,_,_,0,_,_]).
break_pattern([1,2,3,5,4],5,[_,A,A,_,1,0]).
break_pattern([1,2,4,3,5],4,[A,A,_,1,0,_]).
break_pattern([2,1,3,4,5],2,[A,1,_,A,0,_]).
break_pattern([1,2,4,3,5],1,[1,0,_,_,_,_]).
break_pattern([1,2,3,5,4],2,[_,1,0,_,_,_]).
break_pattern([2,1,4,3,5],3,[A,B,1,B,A,0]).
