"""The complete break of order 7 in both orders of the edges, and CaDiCaL's time to list with it."""

import time

from pysat.solvers import Cadical195

import isobreak

for edge_order in "columns", "rows":
    found = isobreak.build(7, edge_order=edge_order, method="cegar")
    solver = Cadical195(bootstrap_with=isobreak.apply([], 7, found).formula.clauses)
    start = time.process_time()
    graphs = sum(1 for _ in solver.enum_models())
    seconds = time.process_time() - start
    print(f"by {edge_order}: {len(found)} patterns, {graphs} graphs listed in {seconds:.2f} s")
