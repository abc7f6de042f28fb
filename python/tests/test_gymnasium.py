import pickle
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium import wrappers
from gymnasium.utils.env_checker import check_env, data_equivalence
from gymnasium.vector import AutoresetMode, SyncVectorEnv
from gymnasium.wrappers.vector import DictInfoToList

import weft_env

NAME = "weft_env:Weft-v0"


@pytest.fixture(scope="module")
def single() -> Iterator[gymnasium.Env]:
    env = gymnasium.make(NAME, scenario="weave", plant="lmetanet", baseline="feedback")
    yield env
    env.close()


@pytest.fixture(scope="module")
def singles(roads: Path) -> Iterator[list[gymnasium.Env]]:
    envs = [weft_env.WeftEnv(roads, plant="lmetanet", baseline="feedback") for _ in range(2)]
    yield envs
    for env in envs:
        env.close()


@pytest.mark.filterwarnings("error")
def test_passes_gymnasiums_checker(single: gymnasium.Env) -> None:
    check_env(single.unwrapped)


def test_rescaling_keeps_the_observation(single: gymnasium.Env) -> None:
    rescaled = wrappers.RescaleObservation(single, np.float32(-1), np.float32(1))
    rescaled.reset(seed=1)
    observation = rescaled.step(np.zeros(4))[0]
    single.reset(seed=1)
    space = single.observation_space
    restored = space.low + (observation + 1) / 2 * (space.high - space.low)
    np.testing.assert_allclose(restored, single.step(np.zeros(4))[0], atol=1e-5)
    assert len(np.unique(observation)) > 20


def test_the_usual_wrappers_stack(single: gymnasium.Env) -> None:
    env = wrappers.TimeAwareObservation(wrappers.TimeLimit(single, 4))
    env = wrappers.FrameStackObservation(wrappers.NormalizeObservation(env), 2)
    env = wrappers.RescaleAction(env, np.float32(0), np.float32(1))
    env = wrappers.RecordEpisodeStatistics(wrappers.FlattenObservation(env))
    env.reset(seed=1)
    steps = [env.step(env.action_space.sample()) for _ in range(4)]
    assert [step[3] for step in steps] == [False, False, False, True]
    assert steps[-1][0].shape == (2 * (4 * 13 + 1),)
    assert steps[-1][4]["episode"]["r"] == pytest.approx(sum(step[1] for step in steps))


def test_a_pickled_copy_goes_on_from_the_same_step_by_itself(single: gymnasium.Env) -> None:
    single.reset(seed=3)
    single.step(-np.ones(4))
    copy = pickle.loads(pickle.dumps(single))
    assert data_equivalence(copy.step(np.zeros(4)), single.step(np.zeros(4)), exact=True)
    assert data_equivalence(copy.reset(), single.reset(), exact=True)
    copy.close()
    assert single.step(np.zeros(4))[4]["time_s"] == 7 * 3600 + 120


@pytest.mark.parametrize("mode", list(AutoresetMode))
def test_a_vector_environment_equals_gymnasiums_own(
    roads: Path, singles: list[gymnasium.Env], mode: AutoresetMode
) -> None:
    # The roads have five steps, so one mode is cut short and the others reach their summaries.
    limit = 3 if mode == AutoresetMode.DISABLED else 9
    options = {"scenario": roads, "plant": "lmetanet", "baseline": "feedback"}
    ours = gymnasium.make_vec(NAME, 2, max_episode_steps=limit, autoreset_mode=mode, **options)
    makers = [lambda env=env: wrappers.TimeLimit(env, limit) for env in singles]
    theirs = SyncVectorEnv(makers, autoreset_mode=mode)
    theirs.close_extras = lambda: None
    pair = DictInfoToList(ours), DictInfoToList(theirs)
    assert ours.metadata["autoreset_mode"] == mode

    def reset(mask: list[bool]) -> None:
        assert_same(*(env.reset(options={"reset_mask": np.array(mask)}) for env in pair))

    assert_same(pair[0].reset(seed=np.array([4, 1])), pair[1].reset(seed=[4, 1]))
    ours.action_space.seed(1)
    ends = 0
    for step in range(13):
        actions = ours.action_space.sample()
        results = [env.step(actions) for env in pair]
        assert_same(*results)
        truncated = results[0][3]
        ends += truncated.sum()
        if step == 1:
            reset([True, False])
        elif mode == AutoresetMode.DISABLED and truncated.any():
            with pytest.raises(weft_env.BadInputError, match="has ended"):
                ours.step(actions)
            reset(truncated.tolist())
    assert ends >= 4
    assert_same(*(env.reset(seed=7) for env in pair))
    ours.close()


def assert_same(ours: Any, theirs: Any) -> None:
    np.testing.assert_equal(ours, theirs)
