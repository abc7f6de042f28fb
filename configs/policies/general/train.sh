#!/usr/bin/env bash
# Makes the general policy from drawn roads, and puts it beside this script.
# Usage: train.sh DIR. DIR takes the roads, traces and fits. The same command resumes.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
weft=${WEFT:-$here/../../../weft}
out=${1:?Give a folder for the training.}

# explore ROUND PLANT EPISODES [FLAGS]: one episode on each of a new set of roads.
explore() {
  local round=$1 plant=$2 episodes=$3
  shift 3
  "$weft" roads --count "$episodes" --seed "100$round" --overwrite --out "$out/roads-$round"
  "$weft" explore "$out/roads-$round" --plant "$plant" --seed "100$round" "$@" --out "$out/traces-$round"
}

# fit NUMBER BUDGET TRACES... [FLAGS]
fit() {
  local number=$1 budget=$2
  shift 2
  [[ -f $out/fit-$number/mpc-stmappo/policy.weft ]] ||
    "$weft" fit-policy "$@" --seed 1001 --set learner.network.actor-width=64 \
      --set "learner.fit = { $budget }" --overwrite --out "$out/fit-$number"
}

explore 1 micro 3000
fit 1 'model-updates = 6000, teacher-updates = 250, imitation-updates = 3000' "$out/traces-1"
explore 2 micro 3000 --policy "$out/fit-1"
explore 3 sumo 360 --policy "$out/fit-1"
# Drawn roads are seldom as empty as a road at night, where any command only costs time.
explore 4 micro 300 --demand 0.5 --policy "$out/fit-1"
explore 5 micro 100 --demand 0.2 --policy "$out/fit-1"
fit 2 'model-updates = 16000, teacher-updates = 400, imitation-updates = 4000' "$out"/traces-[1-5]
explore 6 sumo 30 --demand 0.5 --policy "$out/fit-2"
explore 7 sumo 480 --policy "$out/fit-2"
# The other learners imitate the same teacher, for comparison. They stay in DIR.
fit 3 'models = 4, model-updates = 48000, teacher-updates = 1200' "$out"/traces-[1-7] \
  --controllers mpc-mappo,stmappo,mappo,mpc-stmappo
cp "$out/fit-3/mpc-stmappo/policy.weft" "$here/mpc-stmappo/"
