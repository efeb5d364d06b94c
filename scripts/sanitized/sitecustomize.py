"""With this folder in PYTHONPATH, each Python process loads the kernel that SANITIZED_KERNEL names.

That reaches the commands and workers that a test starts, and leaves the installed kernel alone.
"""

import os
import sys
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location


class SanitizedKernel:
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name != "isobreak._kernel":
            return None
        return spec_from_file_location(name, os.environ["SANITIZED_KERNEL"])


sys.meta_path.insert(0, SanitizedKernel())
