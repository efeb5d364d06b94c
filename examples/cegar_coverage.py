"""Plots the share of the non-canonical graphs of order 7 that CEGAR has covered so far."""

from matplotlib import pyplot

import isobreak

for name, method in ("layered", "cegar"), ("flat", "flat-cegar"):
    found, covered = [], [0]
    for step in isobreak.steps(7, method=method):
        covered.append(covered[-1] + isobreak.rank(step.pattern, found))
        found.append(step.pattern)
    pyplot.plot([count / covered[-1] for count in covered], label=name)
    print(f"{name}: {len(found)} iterations, {covered[30] / covered[-1]:.1%} covered after 30")
pyplot.legend().axes.set(xlabel="iterations", ylabel="share covered")
pyplot.savefig("cegar-coverage.png")
