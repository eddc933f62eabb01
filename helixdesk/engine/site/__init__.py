"""From boreholes and cone tests to layers."""
