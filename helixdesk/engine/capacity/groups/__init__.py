"""How anchors that stand together weaken one another."""
