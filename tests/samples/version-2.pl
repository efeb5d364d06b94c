% break_pattern(Permutation, Position, Pattern), with the edges in order of columns.
isobreak_break([version(2),order(5),partition([[1,2,4],[3,5]]),layer(all),leader(min),status(complete),stopped(false),count(13)]).
break_pattern([2,1,3,4,5],2,[_,1,0,_,_,_,_,_,_,_]).
break_pattern([2,1,3,4,5],4,[_,A,A,1,0,_,_,_,_,_]).
break_pattern([1,4,3,2,5],3,[A,_,1,A,_,0,_,_,_,_]).
break_pattern([4,1,3,2,5],1,[1,_,_,0,_,_,_,_,_,_]).
break_pattern([4,2,3,1,5],1,[1,_,_,_,0,_,_,_,_,_]).
break_pattern([2,1,3,4,5],7,[_,A,A,B,B,_,1,0,_,_]).
break_pattern([1,2,5,4,3],6,[_,A,B,_,_,1,A,B,_,0]).
break_pattern([1,4,3,2,5],8,[A,_,B,A,_,B,_,1,_,0]).
break_pattern([2,1,5,4,3],3,[_,A,1,_,_,_,0,A,_,_]).
break_pattern([2,1,5,4,3],4,[_,A,B,1,0,_,B,A,_,_]).
break_pattern([2,1,5,4,3],2,[_,1,_,_,_,_,_,0,_,_]).
break_pattern([4,2,3,1,5],7,[A,B,_,_,A,B,1,_,_,0]).
break_pattern([2,1,5,4,3],6,[_,A,B,C,C,1,B,A,_,0]).
