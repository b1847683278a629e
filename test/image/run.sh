#!/usr/bin/env bash
# Builds the image and the add-on with buildah, and tests them. There is no engine, and no network but a loopback of
# its own: the base is a stand-in made from Debian 13, and npm's packages come from the cache that `npm ci` filled.
set -euo pipefail
export PATH="$PATH:/usr/sbin:/sbin"
cd "$(dirname "$0")/../.."
[ "$(id -u)" -eq 0 ] || exec sudo --preserve-env env PATH="$PATH" npm_config_cache="$(npm config get cache)" test/image/run.sh "$@"

if [ -z "${DEBIAN_ROOT:-}" ]; then
  DEBIAN_ROOT=$(.ci/debian-root nodejs)
  export DEBIAN_ROOT
  exec unshare --net --mount test/image/run.sh "$@"
fi
ip link set lo up

scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
printf '[storage]\ndriver = "vfs"\ngraphroot = "%s/storage"\nrunroot = "%s/run"\n' "$scratch" "$scratch" >"$scratch/storage.conf"
export CONTAINERS_STORAGE_CONF="$scratch/storage.conf" BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker

# What the Dockerfiles use of Node's own image: node, npm, and the user node.
base=$(buildah from scratch)
root=$(buildah mount "$base")
cp -a "$DEBIAN_ROOT/." "$root"
cp -rL "$(dirname "$(readlink -f "$(command -v npm)")")/.." "$root/usr/local/lib/npm"
ln -s ../lib/npm/bin/npm-cli.js "$root/usr/local/bin/npm"
chroot "$root" useradd --uid 1000 --create-home node
buildah config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin --env npm_config_offline=true \
  --env npm_config_audit=false --env npm_config_registry="$(npm config get registry)" "$base"
buildah commit --quiet --rm "$base" "node:$(sed -n 's/^ARG NODE_VERSION=//p' Dockerfile)-slim"

build() {
  buildah build --pull-never --format docker --volume "$(npm config get cache)/_cacache:/root/.npm/_cacache" --tag "$1" "$2"
}
build av2mqtt .
node dist/cli/main.js add-on "$scratch/add-on" >/dev/null
build av2mqtt-add-on "$scratch/add-on"

npx vitest run --project image "$@"
