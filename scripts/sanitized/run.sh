#!/bin/sh
# Builds the kernel with sanitizers into build/, and runs pytest on it with the given arguments.
set -eu
cd "$(dirname "$0")/../.."
python=$PWD/.venv/bin/python out=$PWD/build/sanitized
make -s -j"$(nproc)" -f scripts/sanitized/kernel.mk PYTHON="$python"

# Reports go to files. pytest would swallow them, and the runner would retry a worker that died.
rm -f "$out"/report.*
# Python is not built with ASan, which must be loaded first and needs to find C++'s exceptions.
first="$("${CXX:-c++}" -print-file-name=libasan.so) $("${CXX:-c++}" -print-file-name=libstdc++.so)"
status=0
# Python's own allocator would hide a read past the end of a string. Python frees little at exit.
LD_PRELOAD=$first PYTHONMALLOC=malloc \
    ASAN_OPTIONS="detect_leaks=0:handle_abort=1:malloc_context_size=5:log_path='$out/report'" \
    UBSAN_OPTIONS="abort_on_error=1:log_path='$out/report'" \
    PYTHONPATH=$PWD/scripts/sanitized SANITIZED_KERNEL=$out/_kernel.so \
    "$python" -m pytest -q -p no:faulthandler --capture=sys "$@" || status=$?

for report in "$out"/report.*; do
    [ -e "$report" ] || continue
    cat "$report" >&2
    status=1
done
exit $status
