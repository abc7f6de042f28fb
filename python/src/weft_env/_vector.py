"""Many copies of ``Weft-v0`` on one server."""

import operator
from collections.abc import Iterable
from typing import Any

import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from weft_env._layout import Floats, Info, action_box
from weft_env._remote import RENDER_FPS, RENDER_MODES, Item, Remote, StrPath, reset_item
from weft_env._server import BadInputError

Mask = NDArray[np.bool_]


class WeftVectorEnv(VectorEnv[Floats, Floats, NDArray[Any]]):
    """Steps all copies in one round trip, and otherwise behaves as ``SyncVectorEnv`` does.

    Args:
        max_episode_steps: Truncates an episode before its time window ends.
        autoreset_mode: When a copy that has ended resets. By default, at its next step.
    """

    metadata = {  # noqa: RUF012
        "render_modes": RENDER_MODES,
        "render_fps": RENDER_FPS,
        "autoreset_mode": AutoresetMode.NEXT_STEP,
    }

    def __init__(
        self,
        num_envs: int = 1,
        scenario: StrPath = "weave",
        *,
        max_episode_steps: int | None = None,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        **options: Any,
    ) -> None:
        # Gymnasium closes an environment when it is collected, even one that failed to open.
        self.closed = True
        if max_episode_steps is not None and max_episode_steps < 1:
            raise BadInputError(f"max_episode_steps is {max_episode_steps}. Give 1 or more.")
        self.max_episode_steps = max_episode_steps
        self.autoreset_mode = AutoresetMode(autoreset_mode)
        self.metadata = self.metadata | {"autoreset_mode": self.autoreset_mode}

        self._remote = Remote(num_envs, scenario, **options)
        self.closed = False
        layout = self._remote.layout
        self._rngs = [np.random.default_rng() for _ in range(num_envs)]
        self._rows = np.zeros(num_envs, layout.record)
        self._steps = np.zeros(num_envs, int)
        self._ended = np.zeros(num_envs, bool)
        self.num_envs = num_envs
        self.render_mode = self._remote.render_mode
        self.actuators = layout.agents
        self.cells = layout.cells
        self.observation_fields = layout.joint_fields()
        self.single_observation_space = layout.joint_space()
        self.single_action_space = action_box(len(self.actuators))
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(
        self,
        *,
        seed: int | Iterable[int | None] | None = None,
        options: dict[str, Any] | None = None,
    ) -> tuple[Floats, Info]:
        """Starts an episode in every copy, or in those of ``options["reset_mask"]``.

        One seed gives the copies ``seed``, ``seed + 1`` and so on.
        """
        seeds = self._seeds(seed)
        mask = np.asarray((options or {}).get("reset_mask", np.ones(self.num_envs, bool)))
        if mask.shape != (self.num_envs,) or mask.dtype != bool or not mask.any():
            raise BadInputError(f"reset_mask is {mask}. Give {self.num_envs} booleans, one true.")
        copies = np.flatnonzero(mask).tolist()
        for i in copies:
            if seeds[i] is not None:
                self._rngs[i] = np.random.default_rng(seeds[i])
        self._send([reset_item(i, seeds[i], self._rngs[i], options) for i in copies], mask, mask)
        return self._observations(), self._infos(mask, {})

    def step(self, actions: ArrayLike) -> tuple[Floats, NDArray[Any], Mask, Mask, Info]:
        """Runs one control step in every copy."""
        rows = self._remote.actions(actions, self.num_envs, len(self.actuators))
        if self.autoreset_mode == AutoresetMode.DISABLED and self._ended.any():
            raise BadInputError(f"copy {self._ended.argmax()} has ended. Reset it with reset_mask.")
        items = [{"env": i, "actions": row} for i, row in enumerate(rows)]
        for restart in self._restarts():
            items[restart["env"]] = restart
        everyone = np.ones(self.num_envs, bool)
        summaries = self._send(items, everyone, self._ended)
        rewards, truncated = self._rows["reward"].copy(), self._ended.copy()
        if self.autoreset_mode == AutoresetMode.SAME_STEP and truncated.any():
            infos = self._restart_at_once(truncated, summaries)
        else:
            infos = self._infos(everyone, summaries)
        return self._observations(), rewards, ~everyone, truncated, infos

    def render(self) -> Any:
        """Each copy's time-space speed map so far."""
        if self.render_mode is None:
            return None
        return tuple(self._remote.render(i) for i in range(self.num_envs))

    def close_extras(self, **kwargs: Any) -> None:
        """Ends the server."""
        self._remote.server.close()

    def _seeds(self, seed: int | Iterable[int | None] | None) -> list[int | None]:
        if seed is None:
            return [None] * self.num_envs
        if not isinstance(seed, Iterable):
            return [operator.index(seed) + i for i in range(self.num_envs)]
        seeds = [None if each is None else operator.index(each) for each in seed]
        if len(seeds) != self.num_envs:
            raise BadInputError(f"there are {len(seeds)} seeds. Give {self.num_envs}.")
        return seeds

    def _restarts(self) -> list[Item]:
        return [reset_item(i, None, self._rngs[i]) for i in np.flatnonzero(self._ended).tolist()]

    def _restart_at_once(self, ended: Mask, summaries: dict[int, Info]) -> Info:
        last = np.full(self.num_envs, None, dtype=object)
        observations = self._observations()
        for i in np.flatnonzero(ended):
            last[i] = observations[i]
        final = {"final_obs": last, "final_info": self._infos(ended, summaries)}
        self._send(self._restarts(), ended, ended)
        infos = self._infos(np.ones(self.num_envs, bool), {})
        return infos | final | {f"_{key}": ended.copy() for key in final}

    def _send(self, items: list[Item], sent: Mask, resets: Mask) -> dict[int, Info]:
        """Returns, by copy, the summaries of the episodes whose time window has ended."""
        rows, summaries = self._remote.step(items)
        if sent.all():
            self._rows = rows
        else:
            self._rows[sent] = rows
        self._steps = np.where(resets, 0, self._steps + sent)
        done = self._rows["done"] > 0
        self._ended = done | (self._steps >= (self.max_episode_steps or np.inf))
        return dict(zip(np.flatnonzero(done & sent).tolist(), summaries, strict=True))

    def _observations(self) -> Floats:
        return self._remote.layout.observations(self._rows).reshape(self.num_envs, -1)

    def _infos(self, present: Mask, summaries: dict[int, Info]) -> Info:
        infos = self._remote.layout.vector_info(self._rows, present)
        for i, summary in summaries.items():
            infos = self._add_info(infos, {"summary": summary}, i)
        return infos
