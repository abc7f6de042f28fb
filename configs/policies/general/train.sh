#!/usr/bin/env bash
# Makes the general policy from drawn roads, and puts it beside this script. The first rounds
# explore around the policy that is there now.
# Usage: train.sh DIR [SEED]. DIR takes the roads, traces and fits. The same command resumes, and
# another SEED fits again to the same traces.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
home=$here/../../..
weft=${WEFT:-$home/weft}
out=${1:?Give a folder for the training.}
seed=${2:-1}
traces=()

# explore PLANT SEED ROADS-SEED EPISODES POLICY [FLAGS]: one episode on each road.
explore() {
  local plant=$1 round=$2 roads=$3 episodes=$4 policy=$5
  shift 5
  "$weft" roads --count "$episodes" --seed "$roads" --overwrite --out "$out/roads-$round"
  "$weft" explore "$out/roads-$round" --plant "$plant" --seed "$round" --policy "$out/$policy" "$@" \
    --out "$out/traces-$round"
}

micro() {
  explore micro "$@"
  traces+=("$out/traces-$1")
}

# SUMO's rounds take hours, so a clone keeps their traces. Add a round to build on them.
sumo() {
  local kept=$home/traces/general/$1
  if [[ ! -d $kept ]]; then
    explore sumo "$@"
    "$weft" pack-traces "$out/traces-$1" --overwrite --out "$out/packed-$1"
    mv "$out/packed-$1" "$kept"
  fi
  traces+=("$kept")
}

# fit NAME SEED BUDGET [FLAGS]: on all traces so far, unless the same fit is done.
fit() {
  local name=$1 fit_seed=$2 budget=$3
  shift 3
  local input="${traces[*]##*/} $fit_seed $budget $*"
  if [[ ! -f $out/$name.done || $(<"$out/$name.done") != "$input" ]]; then
    # A trace keeps the defaults of its day, so the budget is given in full.
    "$weft" fit-policy "${traces[@]}" "$@" --seed "$fit_seed" --set learner.network.actor-width=64 \
      --set "learner.fit = { teacher-episodes = 96, $budget }" --overwrite --out "$out/$name"
    echo "$input" >"$out/$name.done"
  fi
}

[[ -d $out/start ]] || { mkdir -p "$out/start" && cp -R "$here/mpc-stmappo" "$out/start"; }
micro 1012 1012 3000 start
# Drawn roads are seldom as empty as a road at night, where any command only costs time.
micro 1013 1013 300 start --demand 0.5
micro 1014 1013 100 start --demand 0.2
sumo 1011 1011 311 start
fit first 1 'model-updates = 5000, teacher-updates = 500, imitation-updates = 5000'
sumo 1015 1013 30 first --demand 0.5
micro 1016 1016 2000 first
sumo 1017 1017 689 first
# The other learners imitate the same teacher, for comparison. They stay in DIR.
fit "final-$seed" "$seed" 'models = 4, model-updates = 13000, teacher-updates = 1200, imitation-updates = 8000' \
  --controllers mpc-mappo,stmappo,mappo,mpc-stmappo
cp "$out/final-$seed/mpc-stmappo/policy.weft" "$here/mpc-stmappo/"
