# shellcheck shell=bash
# "weft package". The weft script sources this file after build.sh.

readonly PUBLIC_PACKAGES=(org.weft.api org.weft.model.{control,demand,input,road,scenario} org.weft.environment.plant)

explain() {
  printf '%s\n' "Usage: weft package" \
    "Build an archive in target/ that needs only Java and SUMO to run, and print its path." \
    "A small one for roadside boxes, which needs only Java, goes to target/roadside/." \
    "" "Example:" "  weft package"
}

# start_stage FOLDER PART... makes a package's folder, with the launcher and some parts of the clone.
start_stage() {
  local part
  stage=$1
  rm -rf "$stage" && mkdir -p "$stage"/{bin,lib}
  cp "$home/weft" "$stage/bin"
  for part in "${@:2}" LICENSE; do
    mkdir -p "$stage/$(dirname "$part")"
    if [[ -e $home/$part ]]; then cp -R "$home/$part" "$stage/$part"; fi
  done
}

pack_stage() {
  chmod -R a+rX,go-w "$stage"
  tar -C "${stage%/*}" -czf "$stage.tar.gz" "${stage##*/}"
  rm -rf "$stage"
}

make_full_package() {
  start_stage "$home/target/weft-$1-$(uname -sm | tr 'A-Z ' 'a-z-')" configs docs deploy examples README.md
  cp "$build"/lib/*.jar "$stage/lib"
  mkdir -p "$stage"/{docs,completion}
  WEFT_JAVA_OPTS=-Xshare:auto "$stage/bin/weft" completion >"$stage/completion/weft"
  (cd "$home" && "${java}doc" -quiet -notimestamp -Xdoclint:all,-missing -encoding UTF-8 -d "$stage/docs/api" \
    -sourcepath api/src/main/java:model/src/main/java:environment/src/main/java -classpath "$(printf '%s:' "$stage"/lib/*.jar)" \
    -windowtitle Weft "${PUBLIC_PACKAGES[@]}") >"$builds/log" 2>&1 || { cat "$builds/log" >&2; fail "Javadoc failed."; }
  pack_stage
}

# Its jars are copies of the full package's, so that the nodes of both are of one build.
make_roadside_package() {
  local jar
  start_stage "$home/target/roadside/weft-roadside-$1" deploy/systemd
  while read -r jar; do cp "$build/lib/$jar" "$stage/lib"; done <"$build/roadside-jars"
  # This jar holds the log settings, and tells the launcher which package it is in.
  "${java%java}jar" -cf "$stage/lib/weft-roadside.jar" -C "$home/cli/src/main/resources" logback.xml
  pack_stage
}

weft_package() {
  (($# == 0)) || fail "package takes no arguments. See \"weft package --help\"." 2
  local version stage
  build_if_needed
  # The API's jar holds a copy of configs. A command reads the folder itself, so only a package needs it fresh.
  if [[ $(checksums configs) != "$(<"$build/sources-and-configs")" ]]; then
    locate_build configs
    build_if_needed
  fi
  lock_builds
  version=$(awk -F'[<>]' '$2 == "version" { print $3; exit }' "$home/pom.xml")
  make_roadside_package "$version"
  say "the roadside package is $stage.tar.gz"
  make_full_package "$version"
  echo "$stage.tar.gz"
}
