"""From load cases to the force on each anchor."""
