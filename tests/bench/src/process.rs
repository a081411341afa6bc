//! Running a program, and the processor time that it takes.

use crate::Outcome;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, thread};

pub struct Finished {
    pub stdout: String,
    pub stderr: String,
    pub cpu: f64,
    pub wall: f64,
}

/// The seconds used so far by `RUSAGE_SELF` or `RUSAGE_CHILDREN`.
pub fn cpu(who: libc::c_int) -> f64 {
    // SAFETY: the structure consists of integers, and the pointer is to a live one.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(who, &mut usage);
        usage
    };
    [usage.ru_utime, usage.ru_stime].iter().map(|t| t.tv_sec as f64 + t.tv_usec as f64 / 1e6).sum()
}

/// `prove` or `check`, which are built beside this program.
pub fn ours(name: &str) -> Outcome<Command> {
    Ok(Command::new(env::current_exe()?.with_file_name(name)))
}

/// The exit code 1 is no failure, as it stands for a partial claim.
pub fn run(command: &mut Command, input: &str) -> Outcome<Finished> {
    let name = command.get_program().to_string_lossy().into_owned();
    let (start, before) = (Instant::now(), cpu(libc::RUSAGE_CHILDREN));
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().map_err(|error| format!("cannot run {name}: {error}"))?;
    let stdin = child.stdin.take();
    let output = thread::scope(|scope| {
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input.as_bytes())));
        child.wait_with_output()
    })?;
    let (stdout, stderr) = (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
    if !matches!(output.status.code(), Some(0 | 1)) {
        return Err(format!("{name} failed: {}", stderr.lines().last().unwrap_or_default()).into());
    }
    let cpu = cpu(libc::RUSAGE_CHILDREN) - before;
    Ok(Finished { stdout, stderr, cpu, wall: start.elapsed().as_secs_f64() })
}
