"""Whether some renamings of variables map a formula's solutions to solutions.

The renamings act on the first variables, which are *shown*. The others are helpers.
"""
