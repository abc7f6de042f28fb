from pathlib import Path

import gymnasium
import numpy as np
import pytest

import weft_env


@pytest.fixture
def doubtful_road(roads: Path, tmp_path: Path) -> Path:
    """Its thousands separator makes the mainline's flow 3 veh/h."""
    (tmp_path / "demand.csv").write_text("time,main,in\n07:00,3.000,900\n07:05,3.000,900\n")
    road = tmp_path / "road.conf"
    road.write_text((roads / "lanes-2.conf").read_text())
    return road


def test_a_warning_comes_once_and_stays_in_the_results(doubtful_road: Path, tmp_path: Path) -> None:
    with pytest.warns(weft_env.WeftWarning, match="3 veh/h") as issued:
        result = weft_env.evaluate(
            lambda observations: dict.fromkeys(observations, 1),
            doubtful_road,
            seeds=1,
            out=tmp_path / "out",
            plant="lmetanet",
        )

    summary = result.summaries["road", 1]
    assert [str(each.message) for each in issued] == result.warnings == summary["warnings"]
    assert summary["conflicts"] is None
    assert summary["risk"] is None


def test_wide_inputs_fill_a_wider_space(roads: Path) -> None:
    envs = gymnasium.make_vec(
        "weft_env:Weft-v0",
        num_envs=2,
        scenario=roads / "lanes-2.conf",
        plant="lmetanet",
        settings={"learner.inputs": "wide"},
    )
    observations, info = envs.reset(seed=1)
    assert observations.shape == (2, 3 * 48)
    while "summary" not in info:
        assert observations in envs.observation_space
        observations, *_, info = envs.step(-np.ones((2, 3)))
    envs.close()

    assert list(info["summary"]["conflicts"]) == [None, None]
