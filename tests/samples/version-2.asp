% isobreak break version=2 format=asp order=5 partition=1-2,4/3,5 layer=all leader=min status=complete stopped=false count=13
% Your program defines edge(I,J) for 1 <= I < J <= 5.
:- edge(1,3), not edge(2,3).
:- edge(1,4), not edge(2,4), {edge(1,3); edge(2,3)} != 1.
:- edge(2,3), not edge(3,4), {edge(1,2); edge(1,4)} != 1.
:- edge(1,2), not edge(1,4).
:- edge(1,2), not edge(2,4).
:- edge(1,5), not edge(2,5), {edge(1,3); edge(2,3)} != 1, {edge(1,4); edge(2,4)} != 1.
:- edge(3,4), not edge(4,5), {edge(1,3); edge(1,5)} != 1, {edge(2,3); edge(2,5)} != 1.
:- edge(2,5), not edge(4,5), {edge(1,2); edge(1,4)} != 1, {edge(2,3); edge(3,4)} != 1.
:- edge(2,3), not edge(1,5), {edge(1,3); edge(2,5)} != 1.
:- edge(1,4), not edge(2,4), {edge(2,3); edge(1,5)} != 1, {edge(1,3); edge(2,5)} != 1.
:- edge(1,3), not edge(2,5).
:- edge(1,5), not edge(4,5), {edge(1,2); edge(2,4)} != 1, {edge(1,3); edge(3,4)} != 1.
:- edge(3,4), not edge(4,5), {edge(1,4); edge(2,4)} != 1, {edge(2,3); edge(1,5)} != 1, {edge(1,3); edge(2,5)} != 1.
