# shellcheck shell=bash
# Starts the JVM, for the archive's launcher and for the checkout's.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "tailfit: error: cannot find $java; install Java 17 or later, or correct JAVA_HOME" >&2
  exit 1
fi

# launch THIS_FOLDER CLASS_PATH ARGUMENT...
launch() {
  local flags=("@$1/jvm.options") extra
  read -ra extra <<<"${TAILFIT_JAVA_OPTS:-}"
  [[ "${TAILFIT_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" == *+Use*GC* ]] || flags+=(-XX:+UseParallelGC)
  [[ -t 2 && ${TERM:-dumb} != dumb ]] && flags+=(-Dtailfit.terminal=true)
  # In the C locale Java would mangle file and column names that are not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

  exec "$java" "${flags[@]}" ${extra[@]+"${extra[@]}"} -cp "$2" org.tailfit.cli.Main "${@:3}"
}
