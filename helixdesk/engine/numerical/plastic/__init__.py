"""The load–displacement curve by elasto-plastic analysis."""
