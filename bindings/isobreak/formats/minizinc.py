"""The `minizinc` format: a predicate over an adjacency matrix, with a clause for each pattern."""

from collections.abc import Iterator

from isobreak.formats.exports import check_identifier, export_header
from isobreak.model.breaks import Break
from isobreak.model.kinds import Kind

DEFAULT_NAME = "isobreak"

_MEANINGS = {
    Kind.GRAPH: "the adjacency matrix of an undirected graph. Only A[i,j] with i < j is read",
    Kind.DIGRAPH: "the adjacency matrix of a digraph. Its diagonal is not read",
    Kind.TOURNAMENT: "the adjacency matrix of a tournament. Only A[i,j] with i < j is read",
    Kind.MATRIX: "a matrix whose rows and columns can be permuted independently",
}
_KEYWORDS = """ann annotation any array bool case constraint default diff div else elseif endif enum
false float function if in include infinity int intersect let list maximize minimize mod not of op
opt output par predicate record satisfy set solve string subset superset symdiff test then true
tuple type union var variant_record where xor"""
# MiniZinc overloads by type. A predicate named like a function that takes a matrix would silently
# replace that function, here or in the user's model.
_FUNCTIONS = """all_different all_different_except_0 all_equal all_equal_int alldifferent
alldifferent_except_0 array1d array2d assert bool2float bool2int card clause count decreasing
decreasing_bool decreasing_int deopt dom_array exists fix forall iffall increasing increasing_bool
increasing_int index_set_1of2 index_set_2of2 int2float is_fixed lb lb_array length lex2 lex2_strict
lex_chain lex_chain_greater lex_chain_greatereq lex_chain_less lex_chain_less_bool
lex_chain_less_int lex_chain_lesseq lex_chain_lesseq_bool lex_chain_lesseq_int max min nvalue
product show show2d strict_lex2 strictly_decreasing strictly_increasing sum ub ub_array xorall"""


def check_minizinc_name(name: str) -> None:
    check_identifier(name, "MiniZinc", "A-Za-z", f"{_KEYWORDS} {_FUNCTIONS}".split())


def minizinc_lines(pattern_break: Break, name: str) -> Iterator[str]:
    order, layout = pattern_break.order, pattern_break.layout
    rows, columns = (f"1..{len(side(order))}" for side in (layout.tails, layout.heads))
    named = map(layout.named, layout.cells(order))
    cells = {at: f"A[{i},{j}]" for at, (i, j) in enumerate(named, 1)}
    # Without the assertions, a cell outside the matrix would only make the model unsatisfiable.
    fitting = f"index_set_1of2(A) = {rows} /\\ index_set_2of2(A) = {columns}"
    misfit = f'"{name} needs a matrix with the index sets {rows} and {columns}"'
    yield f"% {export_header(pattern_break, 'minizinc')}"
    yield f"% A is {_MEANINGS[layout.kind]}."
    yield f"predicate {name}(array[int,int] of var bool: A) ="
    yield f"  assert({fitting},"
    yield f"    {misfit}, forall(["
    for pattern in pattern_break:
        ones, zeros, equal = pattern.conditions
        escapes = [
            *(f"not {cells[at]}" for at in ones),
            *(cells[at] for at in zeros),
            *(f"({cells[abs(a)]} {'!=' if a > 0 else '='} {cells[b]})" for a, b in equal),
        ]
        yield "  " + (" \\/ ".join(escapes) or "false") + ","
    yield "  true]));"
    yield f"predicate {name}(array[int,int] of var int: A) ="
    yield f'  assert(lb_array(A) >= 0 /\\ ub_array(A) <= 1, "{name} needs a matrix of 0..1",'
    yield f"    {name}(array2d(index_set_1of2(A), index_set_2of2(A), [x = 1 | x in A])));"
