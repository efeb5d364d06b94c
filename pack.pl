name(isobreak).
title('Graph patterns: symmetry breaks for graph search').
version('0.4.0').
keywords([graph, symmetry, isomorphism, sat]).
