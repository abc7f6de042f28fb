from pathlib import Path

import cloudpickle
import numpy as np
import pytest

import weft_env
from weft_env import ParallelWeftEnv


def play(env: ParallelWeftEnv, seed: int | None) -> list[float]:
    """The rewards of random actions, with PettingZoo's contract checked at every step."""
    observations, infos = env.reset(seed=seed, options={"unknown": 1})
    live = set(env.agents)
    assert live <= set(env.possible_agents)
    assert live == set(observations) == set(infos)
    assert env.num_agents == len(live)
    for number, agent in enumerate(env.agents):
        env.action_space(agent).seed(number)
    rewards = []
    while env.agents:
        result = env.step({agent: env.action_space(agent).sample() for agent in env.agents})
        observations, reward, terminated, truncated, infos = result
        assert all(set(part) == live for part in result)
        assert all(env.observation_space(a).contains(observations[a]) for a in live)
        assert env.state_space.contains(env.state())
        assert not any(terminated.values())
        assert set(env.agents) == {agent for agent in live if not truncated[agent]}
        assert all(("summary" in infos[agent]) == truncated[agent] for agent in live)
        rewards.append(reward[min(live)])
    assert sum(rewards) == pytest.approx(infos[min(live)]["summary"]["reward"])
    return rewards


def test_keeps_the_parallel_contract_and_a_seed_repeats(weave: ParallelWeftEnv) -> None:
    assert weave.possible_agents == ["s3.1", "s3.2", "s3.3", "ws1-on"]
    assert weave.observation_space("s3.1") is weave.observation_space("s3.1")
    first, following = play(weave, 5), play(weave, None)
    assert len(first) == 45
    assert first != following
    assert [play(weave, 5), play(weave, None)] == [first, following]


def test_passes_pettingzoos_own_tests(weave: ParallelWeftEnv) -> None:
    pettingzoo = pytest.importorskip("pettingzoo")
    tests = pytest.importorskip("pettingzoo.test")
    assert isinstance(weave, pettingzoo.ParallelEnv)
    tests.parallel_api_test(weave)
    tests.parallel_seed_test(lambda: weft_env.parallel_env(plant="lmetanet"))


def test_supersuit_makes_a_vector_of_it(weave: ParallelWeftEnv) -> None:
    supersuit = pytest.importorskip("supersuit")
    env = supersuit.frame_stack_v1(supersuit.normalize_obs_v0(weave), 2)
    envs = supersuit.concat_vec_envs_v1(supersuit.pettingzoo_env_to_vec_env_v1(env), 2)
    envs.reset(seed=1)
    assert envs.step(np.zeros((8, 1), np.float32))[0].shape == (8, 26)
    envs.close()


def test_agents_share_one_bounded_space_and_survive_pickling(weave: ParallelWeftEnv) -> None:
    spaces = [weave.observation_space(agent) for agent in weave.possible_agents]
    assert all(space == spaces[0] for space in spaces)
    assert spaces[0].high.max() <= 10
    weave.reset(seed=1)
    copy = cloudpickle.loads(cloudpickle.dumps(weave))
    np.testing.assert_array_equal(copy.state(), weave.state())
    assert play(copy, None) == play(weave, None)
    copy.close()


def test_without_a_baseline_an_action_is_the_whole_command(weave: ParallelWeftEnv) -> None:
    weave.reset(seed=1)
    for _ in range(2):
        observations, *_, infos = weave.step({"s3.1": -1, "s3.2": 0, "s3.3": 7, "ws1-on": 0})
    expected = {"s3.1": 40, "s3.2": 60, "s3.3": 80, "ws1-on": pytest.approx(0.55)}
    assert infos["s3.1"]["commands"] == expected
    names = [field.name for field in weave.observation_fields["s3.2"]]
    assert observations["s3.2"][names.index("previous_command")] == 0.5


def test_a_bad_action_is_named_and_changes_nothing(weave: ParallelWeftEnv) -> None:
    _, infos = weave.reset(seed=1)
    actions = dict.fromkeys(weave.agents, 0.0)
    with pytest.raises(ValueError, match=r"no action for s3\.2"):
        weave.step({"s3.1": 0})
    with pytest.raises(ValueError, match="finite"):
        weave.step(actions | {"s3.1": float("nan")})
    assert weave.step(actions)[4]["s3.1"]["time_s"] == infos["s3.1"]["time_s"] + 120


def test_draws_the_speeds_so_far(weave: ParallelWeftEnv) -> None:
    weave.reset(seed=1)
    for _ in range(9):
        weave.step({"s3.1": -1, "s3.2": -1, "s3.3": -1, "ws1-on": 1})
    image = weave.render()
    assert image is not None
    assert (image.dtype, image.shape) == (np.uint8, (320, 640, 3))
    assert (image[:, 128:] == 235).all()
    # The gantry lies 1,400 to 1,900 m along 3,120 m, and is slower, so redder, than the entry.
    assert int(image[150, 120, 0]) > int(image[310, 120, 0]) + 50


def test_a_set_has_the_agents_of_all_its_roads(roads: Path) -> None:
    env = weft_env.parallel_env(roads, plant="lmetanet", baseline="alinea")
    assert set(env.possible_agents) == {"g.1", "g.2", "g.3", "in"}
    seen = set()
    for seed in range(8):
        play(env, seed)
        seen.add(env.reset(seed=seed)[1]["in"]["road"])
    assert seen == {"lanes-2", "lanes-3"}
    env.reset(options={"road": "lanes-2"})
    assert env.agents == ["g.1", "g.2", "in"]
    env.close()
