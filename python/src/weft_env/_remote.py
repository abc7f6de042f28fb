"""Copies of one environment on one server, which the Gymnasium and PettingZoo classes wrap."""

import math
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from weft_env._layout import Info, Layout, Rows
from weft_env._rendering import draw_speed_map
from weft_env._server import BadInputError, Server, WeftWarning

StrPath = str | os.PathLike[str]
# The part of a request that resets or steps one copy.
Item = dict[str, Any]

RENDER_MODES = ["rgb_array"]
RENDER_FPS = 4

# Far above the seeds on which controllers are evaluated.
_DRAWN_SEEDS = (1_000_000, 1_000_000_000)

# Each of Java's garbage collections copies every running episode, so many need them to be rare.
_MANY = 16
_ROOM_FOR_MANY = "-XX:NewSize=256m"


class Remote:
    """Opens environments, which it numbers from 0. The keywords are those of the manual.

    A pickled copy starts a server of its own, and replays the episodes so far on it.
    """

    def __init__(
        self,
        count: int,
        scenario: StrPath = "weave",
        *,
        plant: str = "sumo",
        baseline: str | None = None,
        policy: StrPath | None = None,
        faults: StrPath | None = None,
        demand: float | str | None = None,
        settings: Mapping[str, Any] | None = None,
        render_mode: str | None = None,
    ) -> None:
        if render_mode not in (None, *RENDER_MODES):
            raise BadInputError(f"render_mode {render_mode!r}: give 'rgb_array' or None.")
        self.render_mode = render_mode
        self._count = count
        self._folder = os.getcwd()
        self._opening = {
            "count": count,
            "scenario": scenario,
            "plant": plant,
            "baseline": baseline,
            "policy": policy,
            "faults": faults,
            "demand": demand,
            "settings": dict(settings or {}),
        }
        self._episodes: dict[int, list[Item]] = {}
        opened = self._open(warn=True)
        self.warnings: list[str] = opened["warnings"]
        self.layout = Layout(opened)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "server"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _episodes={})
        self._open(warn=False)
        for items in zip_longest(*state["_episodes"].values()):
            self.step([item for item in items if item is not None])

    def actions(self, values: ArrayLike, *shape: int) -> list[Any]:
        """Actions as lists, once they are known to have a shape and to be finite."""
        array = np.asarray(values, dtype=np.float64)
        if array.size != math.prod(shape) or (array.ndim == len(shape) and array.shape != shape):
            raise BadInputError(f"actions have the shape {array.shape}. Give {shape}.")
        if not np.isfinite(array).all():
            raise BadInputError(f"actions must be finite numbers, not {array}.")
        listed: list[Any] = array.reshape(shape).tolist()
        return listed

    def actions_by_agent(self, actions: Mapping[str, ArrayLike], road: str) -> list[float]:
        """The actions of a road's agents as one list, with zeros for the other roads' agents."""
        present = self.layout.roads[road]
        if missing := [agent for agent in present if agent not in actions]:
            raise BadInputError(f"there is no action for {', '.join(missing)}.")
        if unknown := [agent for agent in actions if agent not in self.layout.fields]:
            raise BadInputError(f"there is no agent {unknown[0]!r}. Choose from {present}.")
        return [self.actions(actions.get(agent, 0), 1)[0] for agent in self.layout.agents]

    def step(self, items: Sequence[Item]) -> tuple[Rows, list[Info]]:
        """Resets or steps some copies in one round trip. Those that end have a summary."""
        reply = self.server.request("step", envs=items, packed=True)
        for item in items:
            if "seed" in item:
                self._episodes[item["env"]] = []
            self._episodes[item["env"]].append(item)
        return np.frombuffer(reply["packed"], self.layout.record), reply["summaries"]

    def render(self, env: int) -> NDArray[np.uint8] | None:
        """The time-space speed map of an episode so far."""
        if self.render_mode is None:
            return None
        reply = self.server.request("speeds", env=env)
        return draw_speed_map(
            reply["speeds_kmh"], reply["lengths_m"], reply["limits_kmh"], reply["steps"]
        )

    def _open(self, *, warn: bool) -> dict[str, Any]:
        # Relative paths keep their meaning, unless the copy is on a machine without that folder.
        folder = self._folder if os.path.isdir(self._folder) else None
        self.server = Server(folder, _ROOM_FOR_MANY if self._count >= _MANY else "")
        try:
            opened = self.server.request("open", **self._opening)
            warn_of(opened["warnings"] if warn else [])
        except BaseException:
            self.server.close()
            raise
        return opened


def reset_item(
    env: int, seed: int | None, rng: np.random.Generator, options: Mapping[str, Any] | None = None
) -> Item:
    """Starts an episode. A given seed is Weft's ``--seed``."""
    traffic = int(rng.integers(*_DRAWN_SEEDS)) if seed is None else seed
    return {"env": env, "seed": traffic, "road": (options or {}).get("road")}


def warn_of(texts: Iterable[str]) -> None:
    """Passes Weft's warnings to Python's."""
    for text in texts:
        warnings.warn(text, WeftWarning, stacklevel=2)
