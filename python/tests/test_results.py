from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
import pytest
from conftest import read_rows, run_weft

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


def test_info_over_a_policy_has_the_tables_of_its_run(roads: Path, tmp_path: Path) -> None:
    road = roads / "lanes-2.conf"
    flags = ["--plant", "micro", "--seed", 2, "--demand", 1.3, "--out", tmp_path]
    run_weft("run", road, "--controller", "mpc-stmappo", *flags)
    env = weft_env.WeftEnv(
        road, plant="micro", baseline="mpc-stmappo", policy="general", demand=1.3
    )
    env.reset(seed=2)
    steps = [env.step(np.zeros(3)) for _ in range(5)]
    env.close()
    infos = [step[4] for step in steps]

    def assert_column(table: str, column: str, values: list[Any], **where: str) -> None:
        rows = [row for row in read_rows(tmp_path / table) if where.items() <= row.items()]
        expected = [float(row[column]) for row in rows]
        np.testing.assert_allclose(np.ravel(values), expected, rtol=1e-5, atol=1e-5)

    assert env.cells == ["g.1", "g.2", "b.1", "b.2", "b.3", "d.1", "d.2"]
    for name in ("density", "speed", "flow"):
        assert_column("cells.csv", name, [info["cells"][name] for info in infos])
    assert_column("queues.csv", "queue_veh", [info["queues"]["in"] for info in infos], entry="in")
    assert_column("commands.csv", "applied", [list(info["commands"].values()) for info in infos])
    read = [info["readings"]["cells"]["density"][2:5] for info in infos[:-1]]
    assert_column("readings.csv", "density", read, place="b")
    for _, reward, *_, info in steps:
        assert sum(info["reward_terms"].values()) == pytest.approx(reward)
        assert info["reward_terms"]["vehicles"] < 0
