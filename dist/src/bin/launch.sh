# shellcheck shell=bash
# Starts the JVM, for the archive's launcher and for the checkout's.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "tailfit: error: cannot find $java; install Java 17 or later, or correct JAVA_HOME" >&2
  exit 1
fi

# share_classes ARCHIVE: saves the classes that a fit loads, already parsed and verified, which shortens every later start.
# An empty file notes that this JVM cannot. It uses the variables of launch.
share_classes() {
  local draft=$1.$$
  "$java" "${flags[@]}" "-XX:ArchiveClassesAtExit=$draft" -cp "$class_path" org.tailfit.cli.Main \
    fit "$example" --dist t,nln --kernel vector --format jsonl </dev/null >/dev/null 2>&1 || : >"$draft"
  mv -f "$draft" "$1"
}

# launch OPTIONS_FILE CLASS_PATH CACHE_FOLDER EXAMPLE_FILE ARGUMENT...
launch() {
  local flags=("@$1") class_path=$2 cache=$3 example=$4 extra key
  read -ra extra <<<"${TAILFIT_JAVA_OPTS:-}"
  [[ "${TAILFIT_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" == *+Use*GC* ]] || flags+=(-XX:+UseParallelGC)
  # Where Linux gives huge pages on request, they spare most of a run's page faults.
  local pages=/sys/kernel/mm/transparent_hugepage/enabled
  [[ -r $pages && $(<"$pages") == *'[madvise]'* ]] && flags+=(-XX:+UseTransparentHugePages)
  [[ -t 2 && ${TERM:-dumb} != dumb ]] && flags+=(-Dtailfit.terminal=true)
  [[ -t 1 ]] && flags+=(-Dtailfit.screen=true)
  # Java mangles names that are not ASCII in the C locale, to which it falls back if a locale is not installed. The
  # locale command then complains before it names the character set.
  case $(locale charmap 2>&1) in *' '* | ANSI_X3.4-1968 | *ASCII) export LC_ALL=C.UTF-8 ;; esac

  # The JVM checks that an archive is of its own version and these jars, and does without it otherwise.
  key=$(cksum <<<"$java $class_path")
  local archive=$cache/classes-${key%% *}.jsa
  if [[ -w $cache && -f $example && (! -e $archive || $cache/tailfit-cli.jar -nt $archive) ]]; then
    share_classes "$archive" 2>/dev/null || true
  fi
  [[ -s $archive ]] && flags+=("-XX:SharedArchiveFile=$archive")

  exec "$java" "${flags[@]}" ${extra[@]+"${extra[@]}"} -cp "$class_path" org.tailfit.cli.Main "${@:5}"
}
