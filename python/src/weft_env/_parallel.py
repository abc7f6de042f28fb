"""PettingZoo's view: an agent for each sign and meter."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import ArrayLike, NDArray

from weft_env._layout import Field, Floats, action_box
from weft_env._remote import RENDER_FPS, RENDER_MODES, Item, Remote, StrPath, reset_item
from weft_env._server import BadInputError

if TYPE_CHECKING:
    _Base = object
else:
    try:
        from pettingzoo import ParallelEnv as _Base
    except ImportError:
        _Base = object

Infos = dict[str, dict[str, Any]]
_NOT_RUNNING = "no episode is running. Call reset first."


class ParallelWeftEnv(_Base):
    """PettingZoo's parallel API. Agents are named as in ``commands.csv``, and share one reward."""

    metadata = {  # noqa: RUF012
        "name": "weft_v0",
        "render_modes": RENDER_MODES,
        "render_fps": RENDER_FPS,
        "is_parallelizable": True,
    }

    def __init__(self, scenario: StrPath = "weave", **options: Any) -> None:
        self._remote = Remote(1, scenario, **options)
        self._rng = np.random.default_rng()
        self._layout = layout = self._remote.layout
        self._last: np.void | None = None
        self.render_mode = self._remote.render_mode
        self.possible_agents = list(layout.agents)
        self.agents: list[str] = []
        self.cells = layout.cells
        self.observation_fields = layout.fields
        self.observation_spaces = {agent: layout.agent_space() for agent in self.possible_agents}
        self.action_spaces = {agent: action_box(1) for agent in self.possible_agents}
        self.state_fields = [*layout.joint_fields(), Field("progress", "whole episode")]
        joint = layout.joint_space()
        self.state_space = Box(
            np.append(joint.low, np.float32(0)), np.append(joint.high, np.float32(1))
        )

    @property
    def num_agents(self) -> int:
        """How many agents the running episode has."""
        return len(self.agents)

    @property
    def max_num_agents(self) -> int:
        """How many agents there are on all of the scenario's roads."""
        return len(self.possible_agents)

    @property
    def unwrapped(self) -> "ParallelWeftEnv":
        """This environment."""
        return self

    def observation_space(self, agent: str) -> Box:
        """One agent's observations, which ``observation_fields[agent]`` names."""
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Box:
        """One number from -1 to 1."""
        return self.action_spaces[agent]

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Floats], Infos]:
        """Starts an episode. ``options["road"]`` chooses one road of a set."""
        if seed is not None:
            self._rng = np.random.default_rng(seed)
        row, infos = self._send(reset_item(0, seed, self._rng, options))
        return self._layout.observations_by_agent(row), infos

    def step(
        self, actions: Mapping[str, ArrayLike]
    ) -> tuple[dict[str, Floats], dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        """Runs one control step. The end of the time window is a truncation."""
        if self._last is None or self._last["done"]:
            raise BadInputError(_NOT_RUNNING)
        joint = self._remote.actions_by_agent(actions, self._layout.road(self._last))
        row, infos = self._send({"env": 0, "actions": joint})
        result = (
            self._layout.observations_by_agent(row),
            dict.fromkeys(self.agents, float(row["reward"])),
            dict.fromkeys(self.agents, False),
            dict.fromkeys(self.agents, bool(row["done"])),
            infos,
        )
        if row["done"]:
            self.agents = []
        return result

    def state(self) -> Floats:
        """For a centralised critic: every observation (Eq. 47), and the episode's progress."""
        if self._last is None:
            raise BadInputError(_NOT_RUNNING)
        observations = self._layout.observations(self._last)
        return np.append(observations, self._last["progress"]).astype(np.float32)

    def render(self) -> NDArray[np.uint8] | None:
        """The time-space speed map so far, as an RGB array."""
        return self._remote.render(0)

    def close(self) -> None:
        """Ends the server."""
        self._remote.server.close()

    def _send(self, item: Item) -> tuple[np.void, Infos]:
        [row], summaries = self._remote.step([item])
        self._last = row
        self.agents = list(self._layout.roads[self._layout.road(row)])
        info = self._layout.info(row, summaries)
        return row, {agent: {**info, "command": info["commands"][agent]} for agent in self.agents}


def parallel_env(scenario: StrPath = "weave", **options: Any) -> ParallelWeftEnv:
    """An environment with an agent for each sign and meter.

    Args:
        scenario: A shipped name, a file, or a folder of roads.
        **options: ``plant``, ``baseline``, ``policy``, ``faults``, ``demand``, ``settings`` and
            ``render_mode``.
    """
    return ParallelWeftEnv(scenario, **options)
