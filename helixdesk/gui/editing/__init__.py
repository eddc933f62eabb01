"""What typing, pasting and adding do to a project. Nothing here needs a window."""
