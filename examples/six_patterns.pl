% Queries for Example 11 of Codish and Janota.  Run: isobreak shell < examples/six_patterns.pl
% The shell hides names that start with _, and $_Break is the value from an earlier answer.

greedy_break(all, 4, _Break), _Break = break(Header, _Entries), maplist(arg(3), _Entries, Patterns).

% They are complete: they keep just the canonical graphs, one for each of the 11 classes.
complete_break($_Break).
aggregate_all(count, kept_graph($_Break, _), Kept).

% Afterwards, run: isobreak verify six.pl
write_break('six.pl', $_Break).
