# shellcheck shell=bash
# "weft test" and "weft fuzz". The weft script sources this file after build.sh.

explain() {
  case $1 in
    test) printf '%s\n' "Usage: weft test [slow] [MAVEN OPTION...]" \
      "Check format and lint, run the Java tests and the Python checks, and try a package." \
      "With \"slow\", run the long Java tests instead. With a Maven option, leave out the last two." \
      "" "Example:" "  weft test -Dtest='Report*'" ;;
    fuzz) printf '%s\n' "Usage: weft fuzz [SECONDS [TARGET...]]" \
      "Fuzz the parsers with Jazzer, by default each for 600 s." "" "Example:" "  weft fuzz 60 Table" ;;
  esac
}

weft_test() {
  local selection=() everything=false
  (($#)) || everything=true
  if [[ ${1:-} == slow ]]; then
    selection=(-Dgroups=slow -DexcludedGroups= -DforkCount=1)
    require iproute2 || say "the tests that need network namespaces will be skipped."
    shift
  fi
  [[ ${1:--} == -* ]] || fail "there are no tests called \"$1\". See \"weft test --help\"." 2
  require default-jdk-headless maven sumo libgomp1 chromium chromium-driver procps
  lock_builds
  remove_leftovers
  # javac's -Werror would also fail on its notice about the incubating Vector API.
  maven -T2 -Plint -DskipTests clean package 2>&1 | tee "$builds/log" | { grep -E '^\[(ERROR|INFO\] Building [Ww]eft)' || true; } ||
    fail "the code does not compile cleanly. \"mvn spotless:apply\" mends formatting; .build/log has the rest."
  if grep -A2 -E '^\[WARNING\] .*\.java:' "$builds/log" >&2; then fail "mend the warnings above."; fi
  publish_build
  exec 9>&-
  maven -Plint -Dspotless.check.skip ${selection[@]+"${selection[@]}"} "$@" package
  if $everything; then
    check_python
    "$home/scripts/check-package"
  fi
}

# The checks call the weft script, so they come after the build lock is released.
check_python() {
  has micromamba || has mamba || has conda || require python3-venv
  "$home/python/check"
}

weft_fuzz() {
  require sumo
  lock_builds
  remove_leftovers
  MAVEN_OPTS="${quiet_options[*]} ${MAVEN_OPTS:-}" "$home/scripts/fuzz" "$@" 9>&-
}
