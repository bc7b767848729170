import numpy as np
import pytest

from mdao_fowt.drivers import PatternSearchDriver
from mdao_fowt.drivers.quadratic import quadratic_step, updated

CURVATURE = np.array([[4.0, 1.0], [1.0, 2.0]])


def test_with_room_the_step_is_newtons():
    step, multipliers = quadratic_step(CURVATURE, np.array([-6.0, -5.0]), np.eye(2), np.array([5.0, 5.0]))
    assert step == pytest.approx([1, 2])
    assert multipliers == pytest.approx([0, 0])


def test_a_limit_holds_the_step_and_its_multiplier_balances_the_slope():
    # On x + y = 1 the slopes 4x + y - 6 and x + 2y - 5 are equal at (0.5, 0.5), where both are -3.5.
    rows, room = np.array([[1.0, 1.0], [1.0, 0.0]]), np.array([1.0, 5.0])
    step, multipliers = quadratic_step(CURVATURE, np.array([-6.0, -5.0]), rows, room)
    assert step == pytest.approx([0.5, 0.5])
    assert multipliers == pytest.approx([3.5, 0])


def test_limits_that_contradict_each_other_give_no_step():
    assert quadratic_step(CURVATURE, np.ones(2), np.array([[1.0, 0], [-1.0, 0]]), np.array([-1.0, -1.0])) is None


def test_an_update_explains_the_change_of_slope():
    move = np.array([0.3, -0.1])
    assert updated(np.eye(2), move, CURVATURE @ move) @ move == pytest.approx(CURVATURE @ move)


def test_the_curvature_stays_positive_over_a_ridge():
    move = np.array([0.3, -0.1])
    assert np.linalg.eigvalsh(updated(CURVATURE, move, -move)).min() > 0


def test_the_pattern_search_finishes_along_a_narrow_valley_askew_of_the_axes(pose):
    turn = np.linalg.qr(np.random.default_rng(0).standard_normal((8, 8)))[0]
    least, weights = np.linspace(-0.5, 0.5, 8), np.geomspace(1, 1e3, 8)
    driver = PatternSearchDriver(max_evaluations=800)
    problem = pose(driver, lambda x: (weights @ (turn @ (x - least)) ** 2, [0]), [0.8] * 8, {"lower": -1, "upper": 1})
    problem.run_driver()
    assert driver.converged
    assert problem["x"] == pytest.approx(least, abs=2e-3)
