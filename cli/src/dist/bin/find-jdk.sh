# shellcheck shell=sh
# Sourced by every launcher. find_jdk sets and exports JAVA_HOME to a Java 25 or later, or exits
# with advice. Its argument is the program needed: javac to build, java to run.
#
# RESOLVENT_JAVA_HOME, if set, is the only place looked at.

# Reads the version from the release file, which is quicker than starting a JVM.
usable_jdk() {
  [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r jdk_key _ jdk_version _; do
    if [ "$jdk_key" = JAVA_VERSION ]; then
      [ "${jdk_version%%[!0-9]*}" -ge 25 ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  jdk_tool=$1
  if [ -n "${RESOLVENT_JAVA_HOME:-}" ]; then
    jdk_problem="RESOLVENT_JAVA_HOME ($RESOLVENT_JAVA_HOME) is not a JDK 25 or later"
    set -- "$RESOLVENT_JAVA_HOME"
  else
    jdk_problem="no JDK 25 or later was found"
    jdk_on_path=$(readlink -f "$(command -v "$jdk_tool")" 2>/dev/null) || jdk_on_path=
    set -- "${JAVA_HOME:-}" "${jdk_on_path%/bin/*}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* \
      /opt/java/* /opt/*jdk* "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
      /Library/Java/JavaVirtualMachines/*/Contents/Home \
      "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
      /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
  fi
  for jdk_home in "$@"; do
    if usable_jdk "$jdk_home" "$jdk_tool"; then
      export JAVA_HOME="$jdk_home"
      return 0
    fi
  done
  echo "resolvent: $jdk_problem. Install one (Temurin 25 from adoptium.net, your system's" \
    "openjdk-25-jdk package, or 'brew install openjdk'), and set JAVA_HOME to it." >&2
  exit 2
}
