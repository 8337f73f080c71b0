#!/usr/bin/env bash
# Starts a one-node Slurm on loopback, as root: slurm-up.sh FOLDER CONTROLLER_PORT NODE_PORT
# Use it with SLURM_CONF=FOLDER/slurm.conf. Stop it by the ids in FOLDER/{slurmd,slurmctld,munged}.pid.
set -eu
dir=$1
host=$(hostname -s)
getent ahostsv4 "$host" | grep -q '^127\.' || { echo "$host does not resolve to loopback" >&2; exit 1; }
mkdir -p "$dir"/{state,spool}
chmod 755 "$dir"
mungekey --create --keyfile="$dir/munge.key"
cat > "$dir/slurm.conf" <<CONF
ClusterName=local
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$2
SlurmdPort=$3
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$dir/munge.sock
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
SlurmctldLogFile=$dir/slurmctld.log
SlurmdLogFile=$dir/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
ReturnToService=2
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=$host NodeAddr=127.0.0.1 CPUs=$(nproc) State=UNKNOWN
PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
CONF
export SLURM_CONF=$dir/slurm.conf
munged --key-file="$dir/munge.key" --socket="$dir/munge.sock" --pid-file="$dir/munged.pid" --log-file="$dir/munged.log" --seed-file="$dir/munge.seed"
slurmctld
slurmd
