% break_pattern(Permutation, Position, Pattern), with the edges in order of columns.
isobreak_break([version(1),order(5),layer(all),leader(max),status(complete),stopped(false),count(16)]).
break_pattern([2,1,3,4,5],2,[_,0,1,_,_,_,_,_,_,_]).
break_pattern([1,3,2,4,5],1,[0,1,_,_,_,_,_,_,_,_]).
break_pattern([2,1,3,4,5],4,[_,A,A,0,1,_,_,_,_,_]).
break_pattern([1,3,2,4,5],5,[A,A,_,_,0,1,_,_,_,_]).
break_pattern([1,2,4,3,5],2,[_,0,_,1,_,_,_,_,_,_]).
break_pattern([1,2,4,3,5],3,[_,A,0,A,1,_,_,_,_,_]).
break_pattern([2,1,3,4,5],7,[_,A,A,B,B,_,0,1,_,_]).
break_pattern([1,3,2,4,5],8,[A,A,_,_,B,B,_,0,1,_]).
break_pattern([1,2,4,3,5],9,[_,A,B,A,B,_,_,_,0,1]).
break_pattern([1,2,3,5,4],4,[_,_,_,0,_,_,1,_,_,_]).
break_pattern([1,2,3,5,4],5,[_,_,_,A,0,_,A,1,_,_]).
break_pattern([1,2,3,5,4],6,[_,_,_,A,B,0,A,B,1,_]).
break_pattern([2,1,4,5,3],4,[_,A,0,0,A,_,_,1,_,_]).
break_pattern([2,3,1,5,4],5,[A,A,A,B,0,_,_,B,1,_]).
break_pattern([3,5,4,1,2],2,[A,0,_,_,_,1,_,_,A,_]).
break_pattern([2,1,4,3,5],9,[_,A,B,B,A,_,C,C,0,1]).
