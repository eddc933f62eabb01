"""The steel: its section, strength, buckling, bending and installation torque."""
