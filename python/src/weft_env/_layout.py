"""What the numbers of a step stand for, and the spaces and infos that are made of them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from gymnasium.spaces import Box
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Info = dict[str, Any]
# Records of ``Layout.record``, one for each environment.
Rows = NDArray[np.void]

_QUANTITIES = ("density", "speed", "flow")


class Field(NamedTuple):
    """One number of an observation. A value of 1 stands for one ``unit``."""

    name: str
    unit: str


class Layout:
    """The reply to ``open``. It has a place for the agents, cells and entries of every road."""

    def __init__(self, opened: Mapping[str, Any]) -> None:
        self.roads: dict[str, list[str]] = opened["roads"]
        self.fields: dict[str, list[Field]] = {
            agent["name"]: [Field(**field) for field in agent["observation"]]
            for agent in opened["agents"]
        }
        self.agents = list(self.fields)
        self.cells: list[str] = opened["cells"]
        self.entries: list[str] = opened["entries"]
        self._terms: list[str] = opened["reward_terms"]
        self._road_names = np.array(list(self.roads), dtype=object)
        self._low = np.array([agent["low"] for agent in opened["agents"]], np.float32)
        self._high = np.array([agent["high"] for agent in opened["agents"]], np.float32)
        traffic = [
            *((name, "<f4", (len(self.cells),)) for name in _QUANTITIES),
            ("queues", "<f4", (len(self.entries),)),
        ]
        self.record = np.dtype(
            [
                *((name, "<f8") for name in ("road", "time_s", "progress", "reward", "done")),
                ("reward_terms", "<f8", (len(self._terms),)),
                ("commands", "<f8", (len(self.agents),)),
                ("observations", "<f4", self._low.shape),
                ("truth", traffic),
                ("readings", traffic),
            ]
        )

    def joint_fields(self) -> list[Field]:
        """The fields of all agents' observations, end to end."""
        return [
            Field(f"{agent}/{name}", unit)
            for agent, fields in self.fields.items()
            for name, unit in fields
        ]

    def joint_space(self) -> Box:
        """All agents' observations, end to end."""
        return Box(self._low.ravel(), self._high.ravel(), dtype=np.float32)

    def agent_space(self) -> Box:
        """One space that holds any agent's observations, as wrappers that share a policy need."""
        return Box(self._low.min(axis=0), self._high.max(axis=0), dtype=np.float32)

    def road(self, row: np.void) -> str:
        """The name of a step's road."""
        return str(self._road_names[int(row["road"])])

    def observations(self, rows: Rows | np.void) -> Floats:
        """By agent, and held within their spaces."""
        held: Floats = np.minimum(np.maximum(rows["observations"], self._low), self._high)
        return held

    def observations_by_agent(self, row: np.void) -> dict[str, Floats]:
        """The observations of the agents on a step's road."""
        by_agent = dict(zip(self.agents, self.observations(row), strict=True))
        return {agent: by_agent[agent] for agent in self.roads[self.road(row)]}

    def info(self, row: np.void, summaries: list[Info]) -> Info:
        """The info of one environment, whose summary comes with its last step."""
        commands = dict(zip(self.agents, row["commands"].tolist(), strict=True))
        road = self.road(row)
        return {
            "road": road,
            "time_s": int(row["time_s"]),
            "commands": {agent: commands[agent] for agent in self.roads[road]},
            **self._traffic(row["truth"]),
            "readings": self._traffic(row["readings"]),
            "reward_terms": dict(zip(self._terms, row["reward_terms"].tolist(), strict=True)),
            **({"summary": summaries[0]} if summaries else {}),
        }

    def vector_info(self, rows: Rows, present: NDArray[np.bool_]) -> Info:
        """Gymnasium's form: an array for each key, and under ``_key`` which copies have it."""

        def masked(arrays: Info) -> Info:
            return arrays | {f"_{key}": present.copy() for key in arrays}

        def columns(names: list[str], table: NDArray[Any]) -> Info:
            return dict(zip(names, table.T.astype(np.float64, order="C"), strict=True))

        def traffic(part: Rows) -> Info:
            return {
                "cells": masked({name: part[name].copy() for name in _QUANTITIES}),
                "queues": masked(columns(self.entries, part["queues"])),
            }

        commands = columns(self.agents, rows["commands"])
        commands |= {f"_{agent}": present & ~np.isnan(row) for agent, row in commands.items()}
        return masked(
            {
                "road": self._road_names[rows["road"].astype(int)],
                "time_s": rows["time_s"].astype(int),
                "commands": commands,
                **traffic(rows["truth"]),
                "readings": masked(traffic(rows["readings"])),
                "reward_terms": masked(columns(self._terms, rows["reward_terms"])),
            }
        )

    def _traffic(self, part: np.void) -> Info:
        return {
            "cells": {name: part[name].copy() for name in _QUANTITIES},
            "queues": dict(zip(self.entries, part["queues"].tolist(), strict=True)),
        }


def action_box(size: int) -> Box:
    """Actions beyond these bounds are clipped."""
    return Box(-1, 1, (size,), np.float32)
