"""Copies of one environment on one server, which the Gymnasium and PettingZoo classes wrap."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TypedDict

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import ArrayLike, NDArray

from weft_env._rendering import draw_speed_map
from weft_env._server import BadInputError, Server, WeftWarning

Floats = NDArray[np.float32]
StrPath = str | os.PathLike[str]

RENDER_MODES = ["rgb_array"]
RENDER_FPS = 4

# Far above the seeds on which controllers are evaluated.
_DRAWN_SEEDS = (1_000_000, 1_000_000_000)


class Field(NamedTuple):
    """One number of an observation. A value of 1 stands for one ``unit``."""

    name: str
    unit: str


class _Running(TypedDict):
    road: str
    time_s: int
    progress: float
    observations: list[list[float]]
    commands: list[float | None]
    reward: float
    done: bool


class StepReply(_Running, total=False):
    """The state of one environment after a reset or a step."""

    summary: dict[str, Any]


class Remote:
    """Opens environments, and knows their agents. The keywords are those of the manual."""

    def __init__(
        self,
        count: int,
        scenario: StrPath = "weave",
        *,
        plant: str = "sumo",
        baseline: str | None = None,
        faults: StrPath | None = None,
        demand: float | str | None = None,
        settings: Mapping[str, Any] | None = None,
        render_mode: str | None = None,
    ) -> None:
        if render_mode not in (None, *RENDER_MODES):
            raise BadInputError(f"render_mode {render_mode!r}: give 'rgb_array' or None.")
        self.render_mode = render_mode
        self.server = Server()
        try:
            opened = self.server.request(
                "open",
                count=count,
                scenario=scenario,
                plant=plant,
                baseline=baseline,
                faults=faults,
                demand=demand,
                settings=dict(settings or {}),
            )
            self.warnings: list[str] = opened["warnings"]
            warn_of(self.warnings)
        except BaseException:
            self.server.close()
            raise
        self.ids: list[int] = opened["envs"]
        self.roads: dict[str, list[str]] = opened["roads"]
        self.fields: dict[str, list[Field]] = {
            agent["name"]: [Field(**field) for field in agent["observation"]]
            for agent in opened["agents"]
        }
        self.agents = list(self.fields)

    def joint_fields(self) -> list[Field]:
        """The fields of all agents' observations, end to end."""
        return [
            Field(f"{agent}/{name}", unit)
            for agent, fields in self.fields.items()
            for name, unit in fields
        ]

    def reset_item(
        self,
        index: int,
        seed: int | None,
        rng: np.random.Generator,
        options: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        """The part of a request that starts an episode. A given seed is Weft's ``--seed``."""
        traffic = int(rng.integers(*_DRAWN_SEEDS)) if seed is None else seed
        return {"env": self.ids[index], "seed": traffic, "road": (options or {}).get("road")}

    def actions(self, values: ArrayLike, *shape: int) -> list[Any]:
        """Actions as lists, once they are known to have a shape and to be finite."""
        array = np.asarray(values, dtype=np.float64)
        if array.size != np.prod(shape) or (array.ndim == len(shape) and array.shape != shape):
            raise BadInputError(f"actions have the shape {array.shape}. Give {shape}.")
        if not np.isfinite(array).all():
            raise BadInputError(f"actions must be finite numbers, not {array}.")
        listed: list[Any] = array.reshape(shape).tolist()
        return listed

    def actions_by_agent(self, actions: Mapping[str, ArrayLike], road: str) -> list[float]:
        """The actions of a road's agents as one list, with zeros for the other roads' agents."""
        present = self.roads[road]
        if missing := [agent for agent in present if agent not in actions]:
            raise BadInputError(f"there is no action for {', '.join(missing)}.")
        if unknown := [agent for agent in actions if agent not in self.fields]:
            raise BadInputError(f"there is no agent {unknown[0]!r}. Choose from {present}.")
        return [self.actions(actions.get(agent, 0), 1)[0] for agent in self.agents]

    def observations_by_agent(self, reply: StepReply) -> dict[str, Floats]:
        """The observations of the agents on a reply's road."""
        rows = dict(zip(self.agents, reply["observations"], strict=True))
        return {agent: np.array(rows[agent], np.float32) for agent in self.roads[reply["road"]]}

    def step(self, items: Sequence[Mapping[str, Any]]) -> list[StepReply]:
        """Resets or steps some environments in one round trip."""
        replies: list[StepReply] = self.server.request("step", envs=items)["steps"]
        return replies

    def info(self, reply: StepReply) -> dict[str, Any]:
        """The road, the time, the applied commands and, at the end, the summary."""
        commands = zip(self.agents, reply["commands"], strict=True)
        info = {
            "road": reply["road"],
            "time_s": reply["time_s"],
            "commands": {agent: value for agent, value in commands if value is not None},
        }
        if "summary" in reply:
            info["summary"] = reply["summary"]
        return info

    def render(self, index: int) -> NDArray[np.uint8] | None:
        """The time-space speed map of an episode so far."""
        if self.render_mode is None:
            return None
        reply = self.server.request("speeds", env=self.ids[index])
        return draw_speed_map(
            reply["speeds_kmh"], reply["lengths_m"], reply["limits_kmh"], reply["steps"]
        )


def warn_of(texts: Iterable[str]) -> None:
    """Passes Weft's warnings to Python's."""
    for text in texts:
        warnings.warn(text, WeftWarning, stacklevel=2)


def observation_box(size: int) -> Box:
    """Readings are of order 1, but a queue has no upper bound."""
    return Box(0, np.finfo(np.float32).max, (size,), np.float32)


def action_box(size: int) -> Box:
    """Actions beyond these bounds are clipped."""
    return Box(-1, 1, (size,), np.float32)
