name(isobreak).
title('Graph patterns: symmetry breaks for graph search').
version('0.2.0').
keywords([graph, symmetry, isomorphism, sat]).
