"""How much site data is read. Each limit is far above any real file."""

MOST_BYTES = 100_000_000
MOST_ROWS = 2_000_000  # lines of text, or readings
MOST_HOLES = 10_000
MOST_COLUMNS = 1_000
MOST_ELEMENTS = 1_000_000  # of XML
MOST_WARNINGS = 1_000
DEEPEST = 900.0  # m; beyond it a depth is a void such as 999.99, or in another unit
