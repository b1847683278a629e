#!/bin/bash
# Runs the built daemon on a real kernel CEC device: Debian's kernel with the vivid driver, under QEMU.
# Needs x86-64 Debian with qemu-system-x86, busybox-static, cpio, kmod, mosquitto and v4l-utils.
# KERNEL_DEB names a kernel package; without it the current one is downloaded, and not installed.
set -euo pipefail
export PATH="$PATH:/usr/sbin:/sbin"
cd "$(dirname "$0")/../.."

for tool in qemu-system-x86_64 busybox cpio depmod modprobe cec-ctl cec-follower v4l2-ctl mosquitto; do
  command -v "$tool" >/dev/null || { echo "$tool is missing; the top of $0 lists the packages." >&2; exit 1; }
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root="$work/root"
mkdir -p "$root"/{app,bin,dev,modules,proc,sys,tmp}

if [ -z "${KERNEL_DEB:-}" ]; then
  (cd "$work" && apt-get download -qq "$(apt-cache depends linux-image-amd64 | awk '/Depends: linux-image/ { print $2 }')")
  KERNEL_DEB=$(echo "$work"/linux-image-*.deb)
fi
dpkg -x "$KERNEL_DEB" "$work/kernel"
[ -e "$work/kernel/lib" ] || ln -s usr/lib "$work/kernel/lib"
version=$(ls "$work/kernel/lib/modules")
depmod -b "$work/kernel" "$version"
for module in $(modprobe -d "$work/kernel" -S "$version" --show-depends vivid | awk '$1 == "insmod" && !seen[$2]++ { print $2 }'); do
  cp "$module" "$root/modules/"
  basename "$module" >>"$root/modules/order"
done

cp "$(command -v busybox)" "$root/bin/"
for program in node cec-ctl cec-follower v4l2-ctl mosquitto; do
  cp "$(command -v "$program")" "$root/bin/"
  ldd "$(command -v "$program")" | grep -o '/[^ ]*' | xargs cp --parents -t "$root"
done

cp -r dist package.json test/kernel-cec/checks.mjs "$root/app/"
cp test/kernel-cec/init "$root/"
mkdir -p "$root/etc" && echo "root:x:0:0::/:/bin/sh" >"$root/etc/passwd"
node -e '
  for (const [path, { dev }] of Object.entries(require("./package-lock.json").packages)) {
    if (path && !dev && require("node:fs").existsSync(path)) console.log(path);
  }' | xargs cp -r --parents -t "$root/app"
(cd "$root" && find . | cpio --quiet -o -H newc >"$work/initramfs")

timeout 600 qemu-system-x86_64 -accel tcg -cpu max -m 1536 -nodefaults -nic none -display none -no-reboot \
  -kernel "$work/kernel/boot/vmlinuz-$version" -initrd "$work/initramfs" \
  -append 'console=ttyS0 quiet panic=-1' -serial stdio </dev/null | tee "$work/log"
grep -q '^PASSED' "$work/log"
