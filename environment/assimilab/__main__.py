"""`python -m assimilab`, for where pip's scripts are not on the PATH."""

import sys

from assimilab.cli import main

sys.exit(main())
