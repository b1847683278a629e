#!/usr/bin/env bash
# Checks the integration's types, and runs this folder's tests against a real Home Assistant. Arguments go to vitest.
# Needs root or sudo, debootstrap, iproute2, pip, Mosquitto and Chromium.
set -euo pipefail
export PATH="$PATH:/usr/sbin:/sbin"
cd "$(dirname "$0")/../.."
[ "$(id -u)" -eq 0 ] || exec sudo --preserve-env env "PATH=$PATH" test/home-assistant/run.sh "$@"

HASS_ROOT=$(.ci/home-assistant-root)
export HASS_ROOT

# Everything runs with loopback alone, and the mounts end with it.
exec unshare --net --mount bash -euc '
  ip link set lo up
  mount --rbind /dev "$HASS_ROOT/dev"
  mount --rbind /proc "$HASS_ROOT/proc"
  TMPDIR=$(mktemp -d /tmp/av2mqtt-XXXXXX)
  export TMPDIR
  mkdir "$HASS_ROOT$TMPDIR"
  trap "umount $HASS_ROOT$TMPDIR; rmdir $HASS_ROOT$TMPDIR; rm -r $TMPDIR" EXIT
  mount --bind "$TMPDIR" "$HASS_ROOT$TMPDIR"
  mount --bind -o ro . "$HASS_ROOT/mnt"

  chroot "$HASS_ROOT" env -i -C /mnt /opt/hass/bin/mypy --strict --cache-dir /var/cache/mypy custom_components/av2mqtt
  npx vitest run --project home-assistant --maxWorkers=1 "$@"
' run "$@"
