import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helixdesk.units import Amount, Measure, Message, format_number, parse_quantity


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (-1e-15, "0"), (1500, "1500"), (123456.7, "123457"), (0.0123456, "0.01235"), (9.99999, "10")],
)
def test_four_figures_without_grouping(value, text):
    assert format_number(value) == text


def test_a_message_shows_in_either_system():
    message = Message("{} at {}", "{name}", Message("{}", Amount(0.3048, Measure.SIZE)))  # one foot
    assert message.text("SI") == "{name} at 304.8 mm"
    assert message.text("US") == "{name} at 12 in"


def test_formulas_hold_in_coherent_units():
    stress, area, force = Amount(70, Measure.STRESS), Amount(2, Measure.AREA), Amount(140, Measure.FORCE)
    q, a, f = (float(amount.coherent_number("US", 9)) for amount in (stress, area, force))
    assert q * a == pytest.approx(f)


@settings(max_examples=300, deadline=None)
@given(st.floats(1e-3, 1e7), st.sampled_from(list(Measure)[1:]), st.sampled_from(["SI", "US"]))
def test_what_is_shown_can_be_typed_back(value, measure, system):
    shown = Amount(value, measure).text(system)
    assert parse_quantity(shown, measure.dimension).value == pytest.approx(value, rel=5.01e-4)
