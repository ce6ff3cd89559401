#!/bin/sh
# Builds what is stale, then runs the pep command. Build messages go to standard error.
set -eu

self=$0
while [ -h "$self" ]; do
  link=$(readlink "$self")
  case $link in
    /*) self=$link ;;
    *) self=$(dirname -- "$self")/$link ;;
  esac
done
root=$(CDPATH='' cd -- "$(dirname -- "$self")" && pwd -P)

jar=$root/cli/target/pep-cli.jar
built=$root/cli/target/classpath.txt # the last file that a build writes
archive=$root/cli/target/pep.jsa     # classes already parsed, for a quick start
lock=$root/.pep-lock
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# Java takes the encoding of arguments and file names from the locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} in
  C.UTF-8 | C.utf8) ;;
  *)
    if [ "$(locale charmap 2>/dev/null)" != UTF-8 ] || [ -n "$(locale 2>&1 >/dev/null)" ]; then
      if [ "$(uname)" = Darwin ]; then LC_ALL=en_US.UTF-8; else LC_ALL=C.UTF-8; fi
      export LC_ALL
    fi
    ;;
esac

need() {
  command -v "$1" >/dev/null || {
    echo "pep: $1 was not found; install $2" >&2
    exit 127
  }
}

# Folders count too, which is how a deleted source is noticed.
build_is_stale() {
  for file in "$built" "$jar" "$root"/james-conf/target/pep-james-3.8.jar \
    "$root"/sandbox-james/target/classpath.txt; do
    [ -f "$file" ] || return 0
  done
  [ -n "$(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main -newer "$built")" ] ||
    ! grep -qF "$root/james-conf/" "$built" # the project has moved
}

archive_is_stale() {
  [ -w "$root/cli/target" ] || return 1
  [ ! -f "$archive" ] || [ -n "$(find "$root"/*/target/pep-*.jar -newer "$archive")" ]
}

take_lock() {
  until ln -s $$ "$lock" 2>/dev/null; do
    if [ ! -w "$root" ]; then
      echo "pep: a build is needed, but $root is not writable" >&2
      exit 1
    fi
    owner=$(readlink "$lock") || continue
    if kill -0 "$owner" 2>/dev/null || ps -p "$owner" >/dev/null 2>&1; then
      sleep 1
    elif [ "$(readlink "$lock")" = "$owner" ]; then
      rm -f "$lock"
    fi
  done
}

build() {
  need mvn "Maven 3.8 or later"
  echo "pep: building (the first time, this downloads James and takes a few minutes)" >&2
  touch "$work/started"
  if ! (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" \
    mvn --batch-mode --quiet -P'!strict' -Dmaven.test.skip -pl cli -am package) >&2 </dev/null; then
    echo "pep: the build failed" >&2
    exit 1
  fi
  # A source that was edited during the build is still stale.
  touch -r "$work/started" "$built"
}

# Records the classes that a dry run loads. Without them pep only starts more slowly.
write_archive() {
  printf 'score if from is "a@example.org" +1\nkeep if subject regex "a+"\n' >"$work/mailrule"
  printf 'From: a@example.org\nTo: b@example.org\nSubject: a\n\nb\n' >"$work/message"
  "$java" -XX:ArchiveClassesAtExit="$work/archive" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \
    -cp "$jar:$(cat "$built")" org.jamespep.cli.Pep \
    test --account "$work" --json "$work/message" >/dev/null 2>&1 </dev/null || true
  touch "$work/archive"
  mv -f "$work/archive" "$archive"
}

need "$java" "JDK 17 or later"
if [ -h "$lock" ] || build_is_stale || archive_is_stale; then
  work=$(mktemp -d)
  trap 'rm -rf "$work"; [ "$(readlink "$lock")" != $$ ] || rm -f "$lock"' EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM
  take_lock
  if build_is_stale; then build; fi
  if archive_is_stale; then write_archive; fi
  rm -rf "$work" "$lock"
  trap - EXIT HUP INT TERM
fi

# JVM warnings, such as about an archive from another JDK, would land on standard output.
# shellcheck disable=SC2086
exec "$java" -XX:SharedArchiveFile="$archive" -Xshare:auto -Xlog:disable -XX:TieredStopAtLevel=1 \
  -XX:+UseSerialGC -XX:-UsePerfData -Dguice_bytecode_gen_option=DISABLED -Dfile.encoding=UTF-8 ${PEP_JAVA_OPTS:-} \
  -cp "$jar:$(cat "$built")" org.jamespep.cli.Pep "$@"
