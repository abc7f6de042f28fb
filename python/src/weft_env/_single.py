"""Gymnasium's view: one agent sets every sign and meter."""

import operator
from typing import Any

import gymnasium
from numpy.typing import ArrayLike

from weft_env._layout import Floats, Info, action_box
from weft_env._remote import RENDER_FPS, RENDER_MODES, Item, Remote, StrPath, reset_item


class WeftEnv(gymnasium.Env[Floats, Floats]):
    """``Weft-v0``. An action has a number for each of ``actuators``.

    An observation is their observations end to end, which ``observation_fields`` names.
    ``cells`` names the places in the arrays of ``info["cells"]``.
    """

    metadata = {"render_modes": RENDER_MODES, "render_fps": RENDER_FPS}  # noqa: RUF012

    def __init__(self, scenario: StrPath = "weave", **options: Any) -> None:
        self._remote = Remote(1, scenario, **options)
        layout = self._remote.layout
        self.render_mode = self._remote.render_mode
        self.actuators = layout.agents
        self.cells = layout.cells
        self.observation_fields = layout.joint_fields()
        self.observation_space = layout.joint_space()
        self.action_space = action_box(len(self.actuators))

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Floats, Info]:
        """Starts an episode. ``options["road"]`` chooses one road of a set."""
        super().reset(seed=None if seed is None else operator.index(seed))
        observation, *_, info = self._send(reset_item(0, seed, self.np_random, options))
        return observation, info

    def step(self, action: ArrayLike) -> tuple[Floats, float, bool, bool, Info]:
        """Runs one control step. The end of the time window is a truncation."""
        return self._send({"env": 0, "actions": self._remote.actions(action, len(self.actuators))})

    def render(self) -> Any:
        """The time-space speed map so far, as an RGB array."""
        return self._remote.render(0)

    def close(self) -> None:
        """Ends the server."""
        self._remote.server.close()

    def _send(self, item: Item) -> tuple[Floats, float, bool, bool, Info]:
        [row], summaries = self._remote.step([item])
        layout = self._remote.layout
        observation = layout.observations(row).ravel()
        info = layout.info(row, summaries)
        return observation, float(row["reward"]), False, bool(row["done"]), info
