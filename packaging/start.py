"""Where both of the bundle's programs start. The name tells them apart, so on Linux one can be a link."""

import sys
from pathlib import Path

from helixdesk.cli import launch, main

sys.exit(launch() if Path(sys.argv[0]).stem.lower() == "helixdesk-window" else main())
