# shellcheck shell=bash
# Builds a clone into .build/. The weft script sources this file, and lends it its functions.

builds=$home/.build

maven() { (cd "$home" && MAVEN_OPTS="${quiet_options[*]} ${MAVEN_OPTS:-}" mvn -B -ntp "$@" 8<&- 9>&-); }

checksums() { (cd "$home" && find pom.xml ./*/pom.xml ./*/src/main "$@" -type f -exec cksum {} + | LC_ALL=C sort); }

# locate_build [FOLDER...] names the build after the sources, and after these folders too.
locate_build() {
  sources=$(checksums "$@")
  build=$builds/$(cksum <<<"$sources" | tr ' ' -)
}

lock_builds() {
  { mkdir -p "$builds" && [[ -w $builds ]]; } 2>/dev/null ||
    fail "$home must be built, but cannot be written. Copy it somewhere that you own, or use a package."
  require default-jdk-headless maven
  exec 9>"$builds/lock"
  lock if-free 9 || { say "waiting for another build"; lock exclusive 9; }
}

# Maven leaves behind the copies of deleted resources, the libraries that a pom has dropped, and
# the output of modules that no longer exist.
remove_leftovers() {
  local file module
  rm -f "$home"/*/target/lib/weft-*.jar
  [[ -e $builds/sources ]] || return 0
  while read -r _ _ file; do
    [[ $file == ./*/* && ! -e $home/$file ]] || continue
    module=${file#./} && module=$home/${module%%/*}
    if [[ -e $module/pom.xml ]]; then
      rm -rf "$module/target/classes"
    else
      rm -rf "$module/target"
      rmdir "$module" 2>/dev/null || true
    fi
  done <"$builds/sources"
  [[ $(grep 'pom.xml$' "$builds/sources") == "$(grep 'pom.xml$' <<<"$sources")" ]] || rm -rf "$home"/*/target/lib
}

# Each build gets a folder that never changes, so that a rebuild cannot disturb a run.
publish_build() {
  local old
  printf '%s\n' "$sources" >"$builds/sources"
  [[ ! -d $build ]] || return 0
  rm -rf "$build.part" && mkdir -p "$build.part/lib" && touch "$build.part/in-use"
  ln "$home"/cli/target/lib/*.jar "$build.part/lib" 2>/dev/null || cp "$home"/cli/target/lib/*.jar "$build.part/lib"
  rm "$build.part"/lib/weft-*.jar
  cp "$home"/cli/target/lib/weft-*.jar "$home/cli/target/weft-cli.jar" "$build.part/lib"
  (cd "$home/agents/target/lib" && printf '%s\n' *.jar weft-agents.jar) >"$build.part/roadside-jars"
  checksums configs >"$build.part/sources-and-configs"
  mv "$build.part" "$build"
  for old in "$builds"/[0-9]*/; do
    if [[ $old != "$build/" ]]; then (lock if-free 8 && rm -rf "$old") 8>>"$old/in-use" || true; fi
  done
}

build_if_needed() {
  [[ ! -d $build ]] || return 0
  lock_builds
  if [[ ! -d $build ]]; then
    say "building$([[ -e $builds/sources ]] || echo ". The first build downloads its libraries, which takes a few minutes")"
    remove_leftovers
    if ! maven -q -Dmaven.test.skip package >"$builds/log" 2>&1 </dev/null; then
      cat "$builds/log" >&2
      fail "the build failed."
    fi
    publish_build
  fi
  exec 9>&-
}
