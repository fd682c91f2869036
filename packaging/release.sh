#!/usr/bin/env bash
# Builds the Native AOT .deb and tarball for each architecture, and the .NET tool package.
# Usage: packaging/release.sh [x64] [arm64] [tool]     Results go to $OUT, by default ./release.
# On Debian x64 it needs: clang lld zlib1g-dev gcc-aarch64-linux-gnu
set -euo pipefail
umask 022
cd "$(dirname "$0")/.."
out=${OUT:-release}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
version=$(dotnet msbuild src/EdgeEstimator -getProperty:Version)
mkdir -p "$out"

lay_out() {
  local root=$1 program=$2 docs=$1/usr/share/doc/edge-estimator
  install -D -m 755 -t "$root/usr/lib/edge-estimator" "$program/edge-estimator" "$program"/*.so
  install -D -m 644 -t "$root/usr/lib/systemd/system" systemd/*.service
  install -D -m 644 systemd/edge-estimator.sysusers "$root/usr/lib/sysusers.d/edge-estimator.conf"
  install -D -m 644 -t "$root/usr/lib/udev/rules.d" systemd/*.rules
  install -D -m 644 -t "$root/usr/share/edge-estimator" prometheus/edge-estimator.rules.yml
  mkdir -p "$root/usr/bin" "$docs"
  ln -s ../lib/edge-estimator/edge-estimator "$root/usr/bin/edge-estimator"
  # A site has no internet, so the manual goes along.
  tar -c --exclude=data README.md docs examples hardware | tar -x -C "$docs"
}

build_native() {
  local arch=$1 debian_arch=$2 name=edge-estimator-$version-linux-$1 cross=()
  if [[ $arch == arm64 && $(uname -m) != aarch64 ]]; then
    cross=(-p:LinkerFlavor=lld -p:ObjCopyName=aarch64-linux-gnu-objcopy)
  fi
  dotnet publish src/EdgeEstimator -c Release -r "linux-$arch" -p:PublishAot=true "${cross[@]}" --artifacts-path "$work/build" -o "$work/$arch"

  lay_out "$work/$name" "$work/$arch"
  cp -a "$work/$name" "$work/deb-$arch"
  install -m 755 -t "$work/$name" packaging/install.sh packaging/debian/postinst packaging/debian/prerm
  ln -s usr/bin/edge-estimator "$work/$name/edge-estimator"
  tar -czf "$out/$name.tar.gz" --owner=0 --group=0 -C "$work" "$name"

  install -D -m 755 -t "$work/deb-$arch/DEBIAN" packaging/debian/postinst packaging/debian/prerm
  sed "s/@VERSION@/$version/; s/@ARCH@/$debian_arch/" packaging/debian/control >"$work/deb-$arch/DEBIAN/control"
  dpkg-deb --root-owner-group -Zxz --build "$work/deb-$arch" "$out/edge-estimator_${version}_$debian_arch.deb"
}

(($# > 0)) || set -- x64 arm64 tool
for target in "$@"; do
  case $target in
    x64) build_native x64 amd64 ;;
    arm64) build_native arm64 arm64 ;;
    tool) dotnet pack src/EdgeEstimator -c Release --artifacts-path "$work/tool" -o "$out" ;;
    *) echo "error: unknown target '$target'. Use x64, arm64 or tool." >&2 && exit 2 ;;
  esac
done
