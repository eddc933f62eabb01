"""The ten Gauss slices against a fine integration that shares no code with them."""

import math

import pytest
from scipy.integrate import solve_ivp

from tests.validation.plates import pull

B, GAMMA = 0.3, 17.0


def integrate(phi, radius, gain, start=0.0):
    def rates(alpha, state):
        drive = GAMMA * radius(alpha) * math.sin(phi) * math.sin(alpha + phi)
        return [drive - 2 * state[0] * math.tan(phi), gain(alpha, state[0])]

    return solve_ivp(rates, (math.pi / 4 - phi / 2, math.pi / 2), [start, 0], rtol=1e-10, atol=1e-12).y[1, -1]


@pytest.mark.parametrize("degrees", [5, 20, 35, 48, 60])
@pytest.mark.parametrize("depth", [0.01, 1.0, 30.0])
class TestConverged:
    """To one part in 100,000, which is the last digit printed."""

    @pytest.mark.parametrize(("method", "normal"), [("balla-1961", 0), ("vesic-1971", 1)])
    def test_arc(self, degrees, depth, method, normal):
        phi = math.radians(degrees)
        radius = depth / math.cos(math.pi / 4 - phi / 2)

        def gain(alpha, tau):
            rho = B / 2 + radius * (1 - math.sin(alpha))
            side = 2 * tau * (math.sin(alpha) - normal * math.cos(alpha) / math.tan(phi))
            return math.pi * rho * radius * (GAMMA * rho * math.sin(alpha) + side)

        expected = integrate(phi, lambda alpha: radius, gain)
        assert pull(method, B, depth, degrees).force == pytest.approx(expected, rel=1e-5)

    def test_spiral(self, degrees, depth):
        phi, height = math.radians(degrees), min(depth, 6 * B)
        top = math.pi / 4 - phi / 2
        first = height * math.tan(top) / math.sin(top + phi)
        pole = height - first * math.cos(top + phi)

        def radius(alpha):
            s = first * math.exp((alpha - top) * math.tan(phi))
            return math.sqrt(s**2 + pole**2 - 2 * s * pole * math.cos(math.pi - phi - alpha))

        def gain(alpha, tau):
            rho = B / 2 + radius(math.pi / 2) - radius(alpha) * math.sin(alpha)
            return math.pi * rho * (GAMMA * rho + 2 * tau) * height / (math.pi / 2 - top)

        expected = integrate(phi, radius, gain, 0.5 * GAMMA * (depth - height) * math.tan(phi))
        assert pull("saeedy-1971", B, depth, degrees).force == pytest.approx(expected, rel=1e-5)
