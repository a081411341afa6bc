//! A [worker](crate::worker), as the process that started it sees it.

use crate::answer::{Question, Setup};
use crate::worker::{self, Message};
use serde::Serialize;
use std::io::{self, BufRead, BufReader, PipeReader, Write};
use std::path::PathBuf;
use std::process::{self, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Instant;

/// A dying worker's output is quoted up to this length.
const LAST_WORDS: usize = 200;

/// Dropping it kills the process.
pub struct Child {
    process: process::Child,
    input: ChildStdin,
    messages: Receiver<Message>,
    /// It ends with the process, and gives what that printed besides messages.
    listener: Option<JoinHandle<String>>,
}

/// Why no message came.
pub enum Silence {
    Late,
    Dead,
}

impl Child {
    pub fn start(setup: &Setup) -> io::Result<Self> {
        // FLINT and GMP print the cause of an abort to either stream.
        let (output, writer) = io::pipe()?;
        let (sender, messages) = mpsc::channel();
        let listener = thread::Builder::new().spawn(move || listen(output, &sender))?;
        let mut process = Command::new(program()?)
            .arg(worker::ARGUMENT)
            .stdin(Stdio::piped())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let input = process.stdin.take().expect("its input is piped");
        let mut child = Self { process, input, messages, listener: Some(listener) };
        child.write(setup);
        Ok(child)
    }

    /// A worker that died while it was idle is no fault of the next curve.
    pub fn if_alive(mut self) -> Option<Self> {
        matches!(self.process.try_wait(), Ok(None)).then_some(self)
    }

    pub fn ask(&mut self, questions: &[&Question]) {
        self.write(&questions);
    }

    /// This fails only if the worker is dead, and `receive` then says so.
    fn write(&mut self, value: &impl Serialize) {
        let mut line = serde_json::to_vec(value).expect("a question has a JSON form");
        line.push(b'\n');
        let _ = self.input.write_all(&line);
    }

    pub fn receive(&self, deadline: Option<Instant>) -> Result<Message, Silence> {
        let Some(deadline) = deadline else {
            return self.messages.recv().map_err(|_| Silence::Dead);
        };
        // What has arrived counts, even if this thread was held up past the deadline.
        let left = deadline.saturating_duration_since(Instant::now());
        self.messages.recv_timeout(left).map_err(|error| match error {
            RecvTimeoutError::Timeout => Silence::Late,
            RecvTimeoutError::Disconnected => Silence::Dead,
        })
    }

    pub fn kill(&mut self) {
        // It may have ended already.
        let _ = self.process.kill();
    }

    /// What is known of a worker that has died.
    pub fn cause_of_death(&mut self) -> String {
        let status =
            self.process.wait().map_or_else(|e| e.to_string(), |status| status.to_string());
        match self.listener.take().and_then(|listener| listener.join().ok()) {
            Some(words) if !words.is_empty() => format!("{status}, after printing \"{words}\""),
            _ => status,
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
        let _ = self.process.wait();
    }
}

/// The running program. Linux still has it if its file was replaced during a long run.
fn program() -> io::Result<PathBuf> {
    let path = std::env::current_exe()?;
    Ok(if cfg!(target_os = "linux") && !path.exists() { "/proc/self/exe".into() } else { path })
}

fn listen(output: PipeReader, sender: &Sender<Message>) -> String {
    let mut words = String::new();
    for line in BufReader::with_capacity(1 << 16, output).split(b'\n').map_while(Result::ok) {
        if let Ok(message) = serde_json::from_slice(&line) {
            if sender.send(message).is_err() {
                break;
            }
        } else if words.len() < LAST_WORDS && !line.starts_with(b"{") {
            words.extend(String::from_utf8_lossy(&line).trim().chars().take(LAST_WORDS));
            words.push(' ');
        }
    }
    words.trim().to_owned()
}
