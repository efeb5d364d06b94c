% break_pattern(Permutation, Position, Pattern), with the edges in order of columns.
isobreak_break([version(1),order(5),layer(all),leader(min),status(complete),stopped(false),count(14)]).
break_pattern([2,1,3,4,5],2,[_,1,0,_,_,_,_,_,_,_]).
break_pattern([1,3,2,4,5],1,[1,0,_,_,_,_,_,_,_,_]).
break_pattern([1,2,4,3,5],2,[_,1,_,0,_,_,_,_,_,_]).
break_pattern([1,3,2,4,5],5,[A,A,_,_,1,0,_,_,_,_]).
break_pattern([2,1,3,4,5],4,[_,A,A,1,0,_,_,_,_,_]).
break_pattern([1,2,4,3,5],3,[_,A,1,A,0,_,_,_,_,_]).
break_pattern([1,2,3,5,4],4,[_,_,_,1,_,_,0,_,_,_]).
break_pattern([1,2,3,5,4],5,[_,_,_,A,1,_,A,0,_,_]).
break_pattern([1,3,2,4,5],8,[A,A,_,_,B,B,_,1,0,_]).
break_pattern([1,2,4,3,5],9,[_,A,B,A,B,_,_,_,1,0]).
break_pattern([3,4,1,5,2],4,[A,_,1,1,_,A,_,_,0,_]).
break_pattern([2,1,4,3,5],7,[_,A,B,B,A,_,1,0,_,_]).
break_pattern([2,1,4,3,5],9,[_,A,B,B,A,_,C,C,1,0]).
break_pattern([2,1,3,5,4],6,[_,A,A,B,C,1,C,B,0,_]).
% isobreak core version=1 lower_bound=14 count=23
% core DV{
% core DA{
% core D?S
% core DLw
% core Df{
% core DC{
% core D?W
% core DX{
% core DH{
% core D]s
% core DF?
% core DN?
% core D^?
% core DBG
% core D@?
% core D^o
% core DF_
% core DN_
% core DL_
% core DJ?
% core DBC
% core DB_
% core D@_
