"""Gymnasium and PettingZoo environments for Weft. The simulation runs in ``weft serve``."""

import gymnasium

from weft_env._evaluation import Evaluation, evaluate
from weft_env._layout import Field
from weft_env._parallel import ParallelWeftEnv, parallel_env
from weft_env._server import BadInputError, WeftError, WeftNotFoundError, WeftWarning
from weft_env._single import WeftEnv
from weft_env._vector import WeftVectorEnv

__all__ = [
    "BadInputError",
    "Evaluation",
    "Field",
    "ParallelWeftEnv",
    "WeftEnv",
    "WeftError",
    "WeftNotFoundError",
    "WeftVectorEnv",
    "WeftWarning",
    "evaluate",
    "parallel_env",
]

gymnasium.register(
    "Weft-v0", entry_point="weft_env:WeftEnv", vector_entry_point="weft_env:WeftVectorEnv"
)
