#!/bin/sh
# unshare -n replay.sh TRACE LOOPS COMMAND…
# Replays a trace at top speed into the interface "far" while COMMAND captures there, and prints what both said.
set -e
trace=$1 loops=$2
shift 2
if [ "$(ip -o link | grep -c 'state UP')" != 0 ]; then
  echo 'expected a network namespace of its own' >&2
  exit 2
fi
echo 1 > /proc/sys/net/ipv6/conf/default/disable_ipv6
ip link add name near type veth peer name far
ip link set near up
ip link set far up
messages=$(mktemp)
"$@" > /dev/null 2> "$messages" &
capture=$!
trap 'kill $capture 2> /dev/null || true; rm -f "$messages"' EXIT
until grep -Eq 'capturing|listening' "$messages"; do
  kill -0 $capture
  sleep 0.1
done
tcpreplay --topspeed --preload-pcap --loop "$loops" -i near "$trace" 2> /dev/null
# tcpdump looks at a part-filled buffer once a second.
sleep 1.5
kill -TERM $capture
wait $capture
cat "$messages"
