"""Evaluates a Python policy as ``weft compare`` evaluates a controller."""

import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from weft_env._remote import Remote, StrPath, warn_of
from weft_env._server import BadInputError


class Evaluation(NamedTuple):
    """The report, and each run's ``summary.json`` by road and seed."""

    report: Path
    summaries: dict[tuple[str, int], dict[str, Any]]

    @property
    def warnings(self) -> list[str]:
        """The comparison's warnings, from its ``summary.json``."""
        summary = json.loads(self.report.with_name("summary.json").read_bytes())
        return list(summary["warnings"])


def evaluate(
    policy: Callable[[Any], Any],
    scenario: StrPath = "test-roads",
    *,
    seeds: int | Iterable[int] = 3,
    out: StrPath = "weft-evaluation",
    name: str = "python",
    single_agent: bool = False,
    baseline_policy: StrPath | None = None,
    **options: Any,
) -> Evaluation:
    """Runs a policy on every road and seed, and adds the runs to a comparison's folder.

    Args:
        policy: Maps a dict of observations to a dict of actions, as in ``parallel_env``. If it has
            a ``reset`` method, that is called before each run.
        scenario: A shipped name, a file, or a folder of roads.
        seeds: The seeds, or a number N for the seeds 1 to N that ``weft compare`` uses.
        out: A new folder, or one that ``weft compare`` wrote for the same scenario.
        name: The policy's name in the tables. Its earlier runs in ``out`` are replaced.
        single_agent: Whether the policy maps one array to one array instead, as in ``Weft-v0``.
        baseline_policy: For a baseline that learns, its policy in place of the shipped one.
        **options: ``plant``, ``baseline``, ``faults``, ``demand`` and ``settings``.
    """
    chosen = list(map(int, seeds) if isinstance(seeds, Iterable) else range(1, seeds + 1))
    if not chosen:
        raise BadInputError("seeds: give at least one.")
    remote = Remote(1, scenario, policy=baseline_policy, **options)
    summaries = {}
    try:
        remote.server.request("record", env=0, out=out, name=name)
        for road in remote.layout.roads:
            for seed in chosen:
                if hasattr(policy, "reset"):
                    policy.reset()
                [row], ended = remote.step([{"env": 0, "seed": seed, "road": road}])
                while not ended:
                    actions = _ask(policy, remote, row, single_agent)
                    [row], ended = remote.step([{"env": 0, "actions": actions}])
                summaries[road, seed] = ended[0]
        reported = remote.server.request("report", env=0)
        warn_of(text for text in reported["warnings"] if text not in remote.warnings)
        return Evaluation(Path(reported["report"]), summaries)
    finally:
        remote.server.close()


def _ask(
    policy: Callable[[Any], Any], remote: Remote, row: np.void, single_agent: bool
) -> list[float]:
    layout = remote.layout
    if single_agent:
        return remote.actions(policy(layout.observations(row).ravel()), len(layout.agents))
    return remote.actions_by_agent(policy(layout.observations_by_agent(row)), layout.road(row))
