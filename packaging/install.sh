#!/bin/sh
# Installs an unpacked tarball as the .deb would, or with --remove takes it away. Run it as root.
set -e
cd "$(dirname "$0")"
case "$*" in
  '')
    cp -R --remove-destination usr/. /usr/
    ./postinst configure
    ;;
  --remove)
    ./prerm remove
    find usr ! -type d -exec sh -c 'rm -f "/$1"' - {} \;
    rm -rf /usr/lib/edge-estimator /usr/share/edge-estimator /usr/share/doc/edge-estimator
    ;;
  *) echo "error: run it with no argument to install, or with --remove." >&2 && exit 2 ;;
esac
