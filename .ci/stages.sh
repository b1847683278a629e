# For .ci/run: times each stage, runs one beside the others, and ends with a summary, whether they pass or not.
notes=$(mktemp -d)
aside=
touch "$notes/times" "$notes/retried"
# See vitest.config.ts.
export RETRIED_TESTS="$notes/retried"

stage() {
  local start=$SECONDS status=0
  printf '\n=== %s\n' "$*"
  "$@" || status=$?
  printf '%5d s  %s%s\n' $((SECONDS - start)) "$*" "$([ "$status" -eq 0 ] || echo '  FAILED')" >>"$notes/times"
  return "$status"
}

# Its output is held back until `await_aside`. It has a process group of its own, so that it can be stopped whole.
start_aside() {
  set -m
  stage "$@" </dev/null >"$notes/aside" 2>&1 &
  aside=$!
  set +m
}

await_aside() {
  local status=0
  wait "$aside" || status=$?
  aside=
  cat "$notes/aside"
  return "$status"
}

summarise() {
  if [ -n "$aside" ]; then
    kill -- "-$aside" 2>/dev/null || true
    await_aside || true
  fi
  printf '\n=== Times\n%s\n%5d s  in all\n' "$(cat "$notes/times")" "$SECONDS"
  printf '\n=== Tests that needed a second try\n'
  if [ -s "$RETRIED_TESTS" ]; then cat "$RETRIED_TESTS"; else echo None.; fi
  rm -rf "$notes"
}
trap summarise EXIT
