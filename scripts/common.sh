# shellcheck shell=bash
# Shared by the scripts in this folder: finds Java, and builds a module when its sources have changed.
# The caller sets $root to the checkout.
# shellcheck disable=SC2154

# shellcheck source=dist/src/bin/launch.sh
. "$root/dist/src/bin/launch.sh"

# stale MODULE DEPENDENCY...: whether the module's jar is missing or older than any source it is built from.
stale() {
  local stamp=$root/$1/target/built sources=("$root/pom.xml") module
  for module in "$@"; do
    sources+=("$root/$module/pom.xml" "$root/$module/src/main")
  done
  [[ ! -f $stamp || ! -f $root/$1/target/tailfit-$1.jar || -n $(find "${sources[@]}" -newer "$stamp" -print -quit) ]]
}

# ensure_built MODULE DEPENDENCY...: builds if stale. Runs that start together take turns where flock exists.
ensure_built() {
  stale "$@" || return 0
  if ! command -v mvn >/dev/null; then
    echo "tailfit: error: building needs Maven 3.8 or later, and mvn is not on the PATH" >&2
    exit 1
  fi
  (
    cd "$root" || exit 1
    if command -v flock >/dev/null; then flock 9; fi
    stale "$@" || exit 0
    echo "tailfit: building..." >&2
    mkdir -p "$1/target" && touch "$1/target/building"
    if ! mvn -B -q -Dquick -Dmaven.test.skip -pl "$1" -am package </dev/null >"$1/target/build.log" 2>&1; then
      cat "$1/target/build.log" >&2
      echo "tailfit: error: the build failed" >&2
      exit 1
    fi
    rm -f "$1"/target/classes-*.jsa
    # The stamp dates from the build's start, so that an edit made meanwhile is not missed.
    mv "$1/target/building" "$1/target/built"
  ) 9<"$root/pom.xml" || exit 1
}

# absolute_data_paths ARGUMENT...: sets the array $arguments to these, with the file after --data made absolute, since the
# benchmarks run in the checkout.
absolute_data_paths() {
  local previous='' word
  arguments=()
  for word in "$@"; do
    [[ $previous == --data && $word != /* ]] && word=$PWD/$word
    arguments+=("$word")
    previous=$word
  done
}
