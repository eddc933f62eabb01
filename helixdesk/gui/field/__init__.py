"""The records of installed anchors."""
