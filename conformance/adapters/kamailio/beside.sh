#!/usr/bin/env bash
# usage: beside.sh CONFIGURATION COMMAND...
#
# Runs the command beside Kamailio, in a network that has only loopback. However the command ends,
# the kernel then kills all that is left in the PID namespace.

set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

if (($# < 2)); then
  echo "usage: $0 CONFIGURATION COMMAND..." >&2
  exit 2
fi

if (($$ != 1)); then
  isolate=(unshare --map-root-user --net --mount-proc --pid --fork --kill-child)
  if ! command -v kamailio >/dev/null; then
    echo "needs kamailio, from the Debian packages kamailio and kamailio-utils-modules" >&2
    exit 2
  elif ! "${isolate[@]}" true; then
    echo "needs leave to make a user namespace" >&2
    exit 2
  fi
  exec "${isolate[@]}" "$0" "$@"
fi

ip link set lo up
mount -t tmpfs tmpfs /run
# In a session of its own, Ctrl-C does not end it in the middle of a call.
setsid kamailio -DD -E -Y /run -f "$1" </dev/null >/run/kamailio.log 2>&1 &
until [[ $(ss --no-header --listening --tcp 'sport = 5060') ]]; do
  if ! kill -0 $! 2>/dev/null; then
    cat /run/kamailio.log >&2
    exit 2
  fi
  sleep 0.02
done
"${@:2}"
