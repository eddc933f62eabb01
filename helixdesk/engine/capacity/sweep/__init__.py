"""The design method over many depths at once, on arrays whose last axis is the depth of the lowest helix.

It restates `parts`, `groups` and the axial checks without their working. Tests hold it to `check_group`.
"""
