import json
from pathlib import Path

import pytest
from conftest import read_rows, run_weft

import weft_env


@pytest.mark.parametrize(("plant", "baseline"), [("lmetanet", "mpc-ll"), ("sumo", "feedback")])
def test_zero_residuals_are_the_baseline(
    roads: Path, tmp_path: Path, plant: str, baseline: str
) -> None:
    out = tmp_path / "evaluated"
    flags = ["--plant", plant, "--seeds", 1, "--demand", 1.2, "--out", out]
    run_weft("compare", roads, "--controllers", f"none,{baseline}", *flags)

    result = weft_env.evaluate(
        lambda observations: dict.fromkeys(observations, 0),
        roads,
        seeds=1,
        out=out,
        name="zero",
        plant=plant,
        baseline=baseline,
        demand=1.2,
    )

    for road in ("lanes-2", "lanes-3"):
        ours, theirs = (out / road / name / "seed-1" for name in ("zero", baseline))
        assert (ours / "commands.csv").read_bytes() == (theirs / "commands.csv").read_bytes()
        time_spent = json.loads((theirs / "summary.json").read_text())["total_time_spent_veh_h"]
        assert result.summaries[road, 1]["total_time_spent_veh_h"] == time_spent
    limits = [row["applied"] for row in read_rows(out / "lanes-2/zero/seed-1/commands.csv")]
    assert len(set(limits)) > 2
    assert {row["controller"] for row in read_rows(out / "runs.csv")} == {"none", baseline, "zero"}
    result.report.unlink()
    run_weft("report", out)
    assert ">zero<" in result.report.read_text()
