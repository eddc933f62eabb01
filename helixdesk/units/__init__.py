"""Text to quantity and back. Everything inside the program is in m, kN, kPa and degrees."""

from helixdesk.units.display import Amount, Measure, Message, System, format_number
from helixdesk.units.parse import Quantity, UnitError, parse_number, parse_quantity
from helixdesk.units.table import Dimension

__all__ = [
    "Amount",
    "Dimension",
    "Measure",
    "Message",
    "Quantity",
    "System",
    "UnitError",
    "format_number",
    "parse_number",
    "parse_quantity",
]
