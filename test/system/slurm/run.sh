#!/bin/sh
# Tests the slurm option against real daemons. Needs root, and Debian or Ubuntu if Slurm is missing.
# The daemons are private: their own key, socket, ports and state, on loopback, gone at the end.
# Arguments are passed on to vitest.
set -eu
cd "$(dirname "$0")/../../.."
PATH=$PATH:/usr/sbin

if [ "$(id -u)" != 0 ]; then
  echo "These tests start Slurm's daemons, which needs root. Run them in a container or with sudo." >&2
  exit 1
fi

missing=
for tool in slurmctld slurmd sbatch munged; do
  command -v $tool >/dev/null || missing=1
done
if [ -n "$missing" ]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    slurmctld slurmd slurm-client munge
fi

home=$(mktemp -d /tmp/splitwave-slurm.XXXXXX)
export SLURM_CONF="$home/slurm.conf"
daemons=
stop() {
  status=$?
  trap '' INT TERM
  if [ $status != 0 ]; then tail -n 15 "$home"/*.log >&2 || true; fi
  if timeout 5 scancel --user=root 2>/dev/null; then
    for _ in $(seq 20); do
      [ -z "$(timeout 5 squeue --noheader)" ] && break
      sleep 0.5
    done
  fi
  for pid in $daemons; do
    kill "$pid" 2>/dev/null && wait "$pid" || true
  done
  rm -rf "$home"
  exit $status
}
trap stop EXIT
trap 'exit 130' INT TERM

# Two ports that are free now.
read -r controller_port node_port <<PORTS
$(deno eval 'const open = () => Deno.listen({ hostname: "127.0.0.1", port: 0 });
console.log([open(), open()].map((listener) => listener.addr.port).join(" "));')
PORTS

host=$(hostname -s)
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
cat >"$SLURM_CONF" <<CONF
ClusterName=splitwave
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
ReturnToService=2
KillWait=2
# Small, so that a sweep of a few solves already needs several arrays.
MaxArraySize=4
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=main Nodes=ALL Default=YES
PartitionName=other Nodes=ALL
CONF

munged --foreground --force --socket="$home/munge.socket" --key-file="$home/munge.key" \
  --pid-file="$home/munged.pid" --seed-file="$home/munge.seed" >"$home/munged.log" 2>&1 &
daemons=$!
for _ in $(seq 50); do
  [ -S "$home/munge.socket" ] && break
  sleep 0.1
done
slurmctld -D -f "$SLURM_CONF" >"$home/slurmctld.log" 2>&1 &
daemons="$! $daemons"
slurmd -D -f "$SLURM_CONF" >"$home/slurmd.log" 2>&1 &
daemons="$! $daemons"

tries=0
until [ "$(sinfo --noheader --partition=main --format=%T 2>/dev/null)" = idle ]; do
  tries=$((tries + 1))
  [ $tries -lt 60 ] || { echo "Slurm did not come up." >&2; exit 1; }
  sleep 0.5
done

SPLITWAVE_TEST_CLUSTER=1 deno run -A npm:vitest run --config vitest.system.config.ts \
  test/system/slurm "$@"
