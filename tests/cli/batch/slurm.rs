//! Shards, under GNU parallel and on a one-node Slurm of the test's own on 127.0.0.1.

use super::{Folder, brief, in_repository};
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const PLEACH: &str = env!("CARGO_BIN_EXE_pleach");

/// Asserts that the files in `results` together have the lines of a single run.
fn compare_with_single_run(folder: &Folder, shares: usize) {
    let single = folder.pleach("batch Roots.hs in.jsonl").run();
    let mut expected = brief(&single.with_status(0).json_lines());
    let files = Vec::from_iter(folder.path("results").read_dir().unwrap().flatten());
    assert_eq!(files.len(), shares);
    let lines = files
        .iter()
        .flat_map(|file| folder.read_lines(file.path().to_str().unwrap()));
    let mut found = brief(&Vec::from_iter(lines));
    expected.sort();
    found.sort();
    assert_eq!(found, expected);
}

#[test]
fn gnu_parallel_runs_the_shards() {
    let folder = Folder::new();
    folder.write_lines("in.jsonl", 2..40);
    std::fs::create_dir(folder.path("results")).unwrap();
    let arguments = "batch Roots.hs in.jsonl --shard {}/3 -o results/{}.jsonl --resume ::: 0 1 2";
    let mut parallel = Command::new("parallel");
    parallel
        .args(["--quote", PLEACH])
        .args(arguments.split(' '));
    let output = parallel.current_dir(folder.0.path()).output();
    let output = output.expect("GNU parallel is installed");
    assert!(output.status.success(), "{output:?}");
    compare_with_single_run(&folder, 3);
}

struct Cluster<'a> {
    folder: &'a Folder,
    daemons: Vec<Child>,
}

fn configuration(folder: &Folder) -> String {
    let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let [controller_port, node_port] = listeners.map(|free| free.local_addr().unwrap().port());
    let host = std::fs::read_to_string("/proc/sys/kernel/hostname").unwrap();
    let host = host.trim().split('.').next().unwrap();
    let directory = folder.0.path().display();
    format!(
        "ClusterName=pleach
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller_port}
SlurmdPort={node_port}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
SlurmUser=root
StateSaveLocation={directory}/state
SlurmdSpoolDir={directory}/spool
SlurmctldPidFile={directory}/slurmctld.pid
SlurmdPidFile={directory}/slurmd.pid
SlurmctldLogFile={directory}/slurmctld.log
SlurmdLogFile={directory}/slurmd.log
NodeName=node NodeHostname=127.0.0.1 NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=node Default=YES State=UP
"
    )
}

impl<'a> Cluster<'a> {
    fn start(folder: &'a Folder) -> Cluster<'a> {
        // SAFETY: the call takes no arguments and cannot fail.
        assert_eq!(unsafe { libc::geteuid() }, 0, "Slurm's daemons need root");
        folder.write("slurm.conf", configuration(folder));
        for directory in ["state", "spool"] {
            std::fs::create_dir(folder.path(directory)).unwrap();
        }
        let daemons = Vec::new();
        let mut cluster = Cluster { folder, daemons };
        for line in ["/usr/sbin/slurmctld -D", "/usr/sbin/slurmd -D -N node"] {
            let mut command = cluster.command(line);
            let daemon = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn();
            cluster
                .daemons
                .push(daemon.expect("slurmctld and slurmd are installed"));
        }
        cluster.wait_for("sinfo --noheader --format %t", "idle\n");
        cluster
    }

    fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap());
        command.args(words).current_dir(self.folder.0.path());
        command.env("SLURM_CONF", self.folder.path("slurm.conf"));
        command.env("PLEACH", PLEACH).env_remove("PLEACH_SOLVER");
        command
    }

    fn wait_for(&mut self, line: &str, expected: &str) {
        for _ in 0..600 {
            let output = self
                .command(line)
                .output()
                .expect("slurm-client is installed");
            if output.status.success() && output.stdout == expected.as_bytes() {
                return;
            }
            if self
                .daemons
                .iter_mut()
                .any(|daemon| daemon.try_wait().unwrap().is_some())
            {
                break;
            }
            std::thread::sleep(Duration::from_millis(200));
        }
        let logs = ["slurmctld.log", "slurmd.log"]
            .map(|name| std::fs::read_to_string(self.folder.path(name)).unwrap_or_default());
        panic!("`{line}` never printed {expected:?}:\n{}", logs.concat());
    }
}

impl Drop for Cluster<'_> {
    fn drop(&mut self) {
        for daemon in &mut self.daemons {
            _ = daemon.kill();
            _ = daemon.wait();
        }
    }
}

#[test]
#[ignore = "Slurm's daemons need root"]
fn a_job_array_gives_the_lines_of_a_single_run() {
    let folder = Folder::new();
    folder.write_lines("in.jsonl", 2..40);
    let mut cluster = Cluster::start(&folder);
    // The second submission finds everything done, and must add nothing.
    for _ in 0..2 {
        let mut sbatch = cluster.command("sbatch --array=1-3");
        sbatch.arg(in_repository("scripts/slurm-batch"));
        let output = sbatch
            .args(["results", "Roots.hs", "in.jsonl"])
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        cluster.wait_for("squeue --noheader", "");
        compare_with_single_run(&folder, 3);
    }
}
