"""What leaves the window: the sheet's preview, printing and exports."""
