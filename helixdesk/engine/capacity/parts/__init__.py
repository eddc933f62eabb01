"""The parts that mechanisms are made of. Each knows its force, its steps and its shape."""
