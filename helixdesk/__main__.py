import sys

from helixdesk.cli import main

sys.exit(main())
