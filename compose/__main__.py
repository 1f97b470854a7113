"""`python -m compose` is the `mensola` command."""

import sys

from compose.cli import main

sys.exit(main())
