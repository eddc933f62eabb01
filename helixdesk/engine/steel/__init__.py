"""The shaft and helices as steel: section, corrosion, strength and torque rating."""
