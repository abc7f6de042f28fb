"""Times a vector environment on the model, for `weft bench python`.

For each line of its input, it runs so many episodes in each copy, and prints their steps.
"""

import sys

import gymnasium
import numpy as np


def count_steps(envs: gymnasium.vector.VectorEnv, episodes: int) -> int:
    """Runs whole episodes, with random actions."""
    rng = np.random.default_rng(1001)
    steps = 0
    for _ in range(episodes):
        envs.reset()
        ended = False
        while not ended:
            ended = envs.step(rng.uniform(-1, 1, envs.action_space.shape))[3][0]
            steps += envs.num_envs
    return steps


if __name__ == "__main__":
    copies = int(sys.argv[1])
    envs = gymnasium.make_vec("weft_env:Weft-v0", copies, scenario="weave", plant="lmetanet")
    envs.reset(seed=1001)
    for line in sys.stdin:
        print(count_steps(envs, int(line)), flush=True)
    envs.close()
