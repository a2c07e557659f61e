# How Plumbline's JVM is started, for the launchers of both the package and a checkout.
# The launcher sets root, main, jar, lib and cache, which is empty if nothing can be cached.

# Picocli's classes are too old to be archived, and the JVM opens every jar that stands before theirs.
find_jars() {
  for picocli in "$lib"/picocli-*.jar; do classpath=$jar:$picocli:$lib/*; done
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# The JVM takes the encoding of file names from the locale, and a service often has none.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

fail() {
  echo "plumbline: $1" >&2
  exit 2
}

# Where huge pages must be asked for, they save a start about 0.4 s of page faults.
pages=
if grep -q -s -F '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then pages=-XX:+UseTransparentHugePages; fi

first_heap="-Xms128m -XX:NewSize=64m"

# A cell sees too few events for the optimising compiler to pay: it doubles a first wall's latency.
# Each reload of the rules defines classes, and the default threshold would stop the cell for a full collection.
# The heap starts small whatever the machine has, since all that it once fills stays resident.
# Moving the class archive to a random address would cost 0.13 s and a private copy of it.
# From Java 24 on, OpenCV, Bullet and Netty would each print a warning that no user can act on.
jvm() {
  how=$1
  shift
  case ${PLUMBLINE_JAVA_OPTS:-} in *-Xm[sxn]*) heap= ;; *) heap=$first_heap ;; esac
  # shellcheck disable=SC2086
  "$how" "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:MetaspaceSize=256m $heap $pages -XX:-UsePerfData -Xlog:disable \
    -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 \
    --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow \
    -Djava.awt.headless=true "-Dplumbline.home=$root" ${cache:+"-Dplumbline.cache=$cache"} "$@"
}

# Caches the compiled rules, then archives the classes that a run loads. Both only save time.
# JDK 17 crashes when it archives Drools' lambdas, so they are taken off the list.
warm_up() {
  find_jars
  work=$(mktemp -d "$cache/warm-up.XXXXXX") || return
  rm -f "$cache/classes.jsa"
  jvm command -cp "$classpath" "$main" design "$root/examples/01-gable-wall" &&
    jvm command -cp "$classpath" "-XX:DumpLoadedClassList=$work/loaded" "$main" \
      run "$root/examples/01-gable-wall" --json --port 0 --pace 1e6 --data "$work/data" &&
    grep -v -E '^@lambda-proxy.*(drools|mvel|kie)| source: ' "$work/loaded" > "$work/classes" &&
    jvm command -cp "$classpath" -Xshare:dump "-XX:SharedClassListFile=$work/classes" \
      "-XX:SharedArchiveFile=$work/classes.jsa" "-XX:ErrorFile=$work/crash" &&
    mv "$work/classes.jsa" "$cache/classes.jsa"
  rm -rf "$work"
}

# Whether an argument is a cell file, or its folder, with rules or knowledge of its own. A wrong guess only costs time.
reloads() {
  for argument; do
    for file in "$argument" "$argument/cell.yaml"; do
      if [ -f "$file" ] && grep -q -s -E '(rules|knowledge)"?:' -- "$file"; then return 0; fi
    done
  done
  return 1
}

# Each reload of the rules leaves 7 MB that only a full collection clears, so a server that reloads has room for ten.
# It touches that room at the start, since page faults would lengthen the pauses that move the rules there.
# The smaller young generation pays for the room, and splits that move into two pauses.
# A replay keeps many worlds alive for a moment, and with a small young generation copies them all.
become_jvm() {
  find_jars
  case "${1:-} ${2:-}" in
    'serve '*) if reloads "$@"; then first_heap="-Xms144m -XX:NewSize=32m -XX:+AlwaysPreTouch"; fi ;;
    'rules replay') first_heap="-Xms320m -XX:NewSize=192m" ;;
  esac
  # shellcheck disable=SC2086 # The user's options are meant to be split.
  set -- -cp "$classpath${PLUMBLINE_CLASSPATH:+:$PLUMBLINE_CLASSPATH}" ${PLUMBLINE_JAVA_OPTS:-} "$main" "$@"
  if [ -n "$cache" ] && [ -f "$cache/classes.jsa" ]; then
    set -- "-XX:SharedArchiveFile=$cache/classes.jsa" "$@"
  fi
  jvm exec "$@"
}
