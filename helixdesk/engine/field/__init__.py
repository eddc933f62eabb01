"""What was measured as the anchors went in, against what was designed."""
