# shellcheck shell=sh
# Sourced by the launcher, with $home and $JAVA_HOME set. find_cache sets $cache to the JVM's AOT
# cache of the command's classes, and makes it if need be. Where there can be none, $cache is empty.
: "${home:?}" "${JAVA_HOME:?}"

# Any other flag may forbid a cache, or stop the JVM if it meets one.
flags_suit_cache() {
  for cache_flag in ${RESOLVENT_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} \
    ${_JAVA_OPTIONS:-}; do
    case $cache_flag in
      -Djava.system.class.loader=*) return 1 ;;
      -D* | -Xm[nsx]* | -Xss*) ;;
      *) return 1 ;;
    esac
  done
}

# The JVM compares only the jars' sizes and times, and a reproducible build keeps its times. So a
# cache is named by their contents, and by all that would make the JVM refuse it.
cache_key() {
  {
    cksum "$home"/lib/*.jar "$home/bin/aot-cache.sh" "$JAVA_HOME/release"
    LC_ALL=C TZ=UTC0 ls -Lgo "$home"/lib/*.jar "$JAVA_HOME/lib/modules"
  } 2>/dev/null | cksum
}

# Leaves a whole cache at $cache, or none. The folder $cache.making is the lock, and a run that
# finds it goes on without a cache. A failure leaves it there, which puts off the next try an hour.
make_cache() (
  lock=$cache.making
  work=$lock/$$
  mkdir -p "$cache_folder" || exit
  find "$cache_folder/" -name 'resolvent-*.aot.making' -mmin +60 -prune -exec rm -rf {} +
  mkdir "$lock" || exit
  trap 'rm -rf "$lock"; exit 1' HUP INT TERM
  if [ -t 3 ]; then echo "resolvent: preparing to start faster, which takes a few seconds" >&3; fi
  exec 3>&-
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  # No adapters, which are machine code that another CPU may not run. No profiles, which would
  # steer the compilation of long solves by what tiny ones did.
  set -- -XX:+UseSerialGC -XX:-UsePerfData -XX:TieredStopAtLevel=1 \
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTRecordTraining \
    -XX:AOTConfiguration="$work/record" -jar "$home/lib/resolvent-cli.jar"
  mkdir "$work" &&
    "$JAVA_HOME/bin/java" -XX:AOTMode=record -Dresolvent.training="$work" \
      -Dresolvent.kernels=scalar -Dresolvent.directives="$home/lib/compiler-directives.json" "$@" &&
    "$JAVA_HOME/bin/java" -XX:AOTMode=create -XX:AOTCache="$work/cache" "$@" &&
    [ "$(cache_key)" = "$cache_sum" ] &&
    chmod a+r "$work/cache" && mv -f "$work/cache" "$cache" && work=$lock
  rm -rf "$work"
  # The newest three are kept, so that JDKs can take turns.
  CDPATH='' cd "$cache_folder" || exit
  # shellcheck disable=SC2012,SC2046
  rm -f $(ls -t resolvent-*.aot | tail -n +4)
) 3>&2 </dev/null >/dev/null 2>&1

find_cache() {
  cache=
  cache_folder=${RESOLVENT_CACHE:-$home/cache}
  # In a cache's path, the JVM reads a colon as a separator and a per cent sign as a pattern.
  case $cache_folder in off | *[:%]*) return 0 ;; esac
  flags_suit_cache || return 0
  cache_sum=$(cache_key)
  cache=$cache_folder/resolvent-${cache_sum%%[!0-9]*}.aot
  [ -f "$cache" ] || make_cache || :
  [ -r "$cache" ] || cache=
}
