"""Guesses an order of joins that follows the tree by which a block adds its inputs.

No result depends on the guess.

Each input starts alone. A clause is *ready* for a helper if its other variables are all in tables.
A helper enters a table whose ready clauses settle its value. When none can, the smallest tables
that a helper or a clause waits for are joined. Failing that, a helper such as a carry starts alone.
"""

from functools import reduce
from math import prod

from isobreak.certify.tables import Table, Tables

_MAX_TABLES_FOR_HELPER = 4


def join_all(tables: Tables, sign: int) -> list[Table]:
    """Each variable is in one of these. The clauses are expected to force helpers to `sign`."""
    return _Joiner(tables, sign).run()


class _Joiner:
    def __init__(self, tables: Tables, sign: int) -> None:
        self._maker, self._sign = tables, sign
        self._tables: dict[int, Table] = {}  # each by one of its variables
        self._parent: dict[int, int] = {}
        self._waiting = [len(clause) for clause in tables.clauses]
        self._due = set(tables.helpers)
        self._wishes: dict[int, list[set[int]]] = {}  # for a helper, tables to join
        self._split: set[int] = set()  # clauses that may lie in several tables
        self._tried: set[tuple[int, int, int]] = set()

    def run(self) -> list[Table]:
        self._maker.need_room(2 * len(self._maker.inputs))
        for variable in self._maker.inputs:
            self._enter(variable, variable, self._maker.leaf(variable))
        while True:
            while self._due:
                if (helper := self._due.pop()) not in self._parent:
                    self._place(helper)
            if not self._join_smallest() and not self._start_alone():
                return list(self._tables.values())

    def _enter(self, variable: int, home: int, table: Table) -> None:
        self._parent[variable], self._tables[home] = home, table
        self._wishes.pop(variable, None)
        for at in self._holders(variable):
            self._waiting[at] -= 1
            if self._waiting[at] == 1:
                self._due.update(map(abs, self._maker.clauses[at]))
            elif not self._waiting[at]:
                self._split.add(at)

    def _place(self, helper: int) -> None:
        maker = self._maker
        maker.spend(2 * len(self._holders(helper)))
        forcing, opposing = (maker.holders[x * self._sign] for x in (helper, -helper))
        up, down = (
            [self._homes(at) for at in some if self._waiting[at] == 1]
            for some in (forcing, opposing)
        )
        sources = set[int]().union(*up)
        shared = sources & set[int]().union(*down)  # as the arguments of a definition are
        complete = len(up) == len(forcing)
        for home in sources if complete and len(sources) == 1 else shared:
            within = up.count({home}), down.count({home})
            attempt = helper, home, sum(within)
            if (within[0] == len(forcing) or all(within)) and attempt not in self._tried:
                self._tried.add(attempt)
                table = maker.joined(self._tables[home], maker.leaf(helper))
                if within[0] == len(forcing) or table.rows <= self._tables[home].rows:
                    self._enter(helper, home, table)
                    return
        wishes = [shared, sources] if complete else [shared]
        self._wishes[helper] = [x for x in wishes if 1 < len(x) <= _MAX_TABLES_FOR_HELPER]
        if not self._wishes[helper]:
            del self._wishes[helper]

    def _join_smallest(self) -> bool:
        rows = {home: table.rows for home, table in self._tables.items()}
        self._maker.need_room(sum(rows.values()))
        self._maker.spend(len(self._split) + len(rows) + sum(rows.values()) // 16)
        split = {at: homes for at in self._split if len(homes := self._homes(at)) > 1}
        self._split = set(split)
        wishes = [*split.values(), *(x for some in self._wishes.values() for x in some)]
        if not wishes:
            return False
        homes = min(wishes, key=lambda homes: prod(map(rows.__getitem__, homes)))
        first = max(homes, key=rows.__getitem__)
        self._tables[first] = reduce(self._maker.joined, [self._tables.pop(x) for x in homes])
        self._parent.update(dict.fromkeys(homes, first))
        self._due.update(x for x, some in self._wishes.items() if any(y & homes for y in some))
        return True

    def _start_alone(self) -> bool:
        def nearly_ready(helper: int) -> tuple[float, int]:
            holders = self._holders(helper)
            self._maker.spend(1 + len(holders) // 8)
            near = sum(self._waiting[at] <= 2 for at in holders)
            return near / len(holders), near

        left = (x for x in self._maker.helpers if x not in self._parent)
        if helper := max(left, key=nearly_ready, default=0):
            self._enter(helper, helper, self._maker.leaf(helper))
        return bool(helper)

    def _holders(self, variable: int) -> list[int]:
        return self._maker.holders[variable] + self._maker.holders[-variable]

    def _homes(self, at: int) -> set[int]:
        parent, homes = self._parent, set()
        for x in map(abs, self._maker.clauses[at]):
            if x in parent:
                while parent[x] != x:
                    parent[x] = x = parent[parent[x]]
                homes.add(x)
        return homes
