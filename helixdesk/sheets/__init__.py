"""Calculation sheets, typeset from the engine's own steps."""
