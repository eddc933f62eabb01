import sys

from helixdesk.cli import main

if getattr(sys, "frozen", False):
    from multiprocessing import freeze_support

    freeze_support()  # a long sheet is typeset in a second copy of the program

sys.exit(main())
