import sys

from isobreak.cli import main

sys.exit(main())
