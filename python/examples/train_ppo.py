"""Trains Stable-Baselines3's PPO to adjust `feedback` on the model, and evaluates it on SUMO."""

import gymnasium
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import DummyVecEnv, VecNormalize

import weft_env

env = gymnasium.make("weft_env:Weft-v0", scenario="weave", plant="lmetanet", baseline="feedback")
scaled = VecNormalize(DummyVecEnv([lambda: env]))
model = PPO("MlpPolicy", scaled, batch_size=256, gamma=0.97, seed=1001, device="cpu")
model.learn(50_000)
scaled.close()

# To set it beside others, first run: weft compare weave --seeds 10 --out runs/weave --controllers …
result = weft_env.evaluate(
    lambda observation: model.predict(scaled.normalize_obs(observation), deterministic=True)[0],
    "weave",
    baseline="feedback",
    seeds=10,
    out="runs/weave",
    name="sb3-ppo",
    single_agent=True,
)
print("Report:", result.report)
