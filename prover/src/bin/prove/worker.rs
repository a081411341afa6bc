//! A worker: a copy of `prove` that answers questions for the process that started it.
//!
//! A search in a process of its own can be killed at its deadline, and a crash or a lack of memory ends
//! nothing else. The worker reads a line of JSON with the [`Setup`], and then lines that each hold a batch
//! of questions. It writes a line for each [`Message`].
//!
//! Most curves take less time than waking another process does. So questions come in batches, and messages
//! wait until the batch is done, or until a second thread finds that it is taking long.

use crate::answer::{Answer, Question, Setup, Written};
use jacert_prover::{Controller, Event};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::io::{self, BufRead, Write};
use std::process;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// The only argument of a worker.
pub const ARGUMENT: &str = "--internal-worker";

/// A batch that takes longer than this is cut short, so that a slow curve holds up no other.
const SLICE: Duration = Duration::from_millis(20);

/// As much as a main thread has: FLINT and GMP keep their scratch space on the stack.
pub const STACK_BYTES: usize = 8 << 20;

/// Each is about the first question of the batch that has no answer yet.
#[derive(Serialize, Deserialize)]
pub enum Message {
    Note(Note),
    Checkpoint(Written),
    /// It is being worked on, and the rest of the batch is given back.
    Busy,
    Answer(Answer, Duration),
}

/// An event of the search, and when it happened.
#[derive(Serialize, Deserialize)]
pub struct Note {
    pub is_bounds: bool,
    pub words: String,
    pub time: Duration,
}

/// A controller that gives the events of a search that starts now to a function, if the setup asks for them.
pub fn controller(setup: &Setup, tell: impl Fn(Note) + Send + Sync + 'static) -> Controller {
    if !setup.traced {
        return Controller::new();
    }
    let start = Instant::now();
    Controller::new().with_trace(move |event| {
        let (Event::Stage(words) | Event::Bounds(words)) = event else { return };
        let is_bounds = matches!(event, Event::Bounds(_));
        tell(Note { is_bounds, words: words.to_string(), time: start.elapsed() });
    })
}

struct Batch {
    /// Absent between batches.
    start: Option<Instant>,
    waiting: VecDeque<Question>,
    unsent: Vec<u8>,
    /// Only the latest matters, and none if the answer comes soon.
    checkpoint: Option<Written>,
}

static BATCH: Mutex<Batch> = Mutex::new(Batch {
    start: None,
    waiting: VecDeque::new(),
    unsent: Vec::new(),
    checkpoint: None,
});

fn batch() -> MutexGuard<'static, Batch> {
    BATCH.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Batch {
    fn push(&mut self, message: &Message) {
        serde_json::to_writer(&mut self.unsent, message).expect("a message has a JSON form");
        self.unsent.push(b'\n');
    }

    fn is_slow(&self) -> bool {
        self.start.is_some_and(|start| start.elapsed() >= SLICE)
    }

    /// The next step may crash at once. A curve that does so early is tried again alone.
    fn keep(&mut self, checkpoint: Written) {
        self.checkpoint = Some(checkpoint);
        if self.is_slow() || self.waiting.is_empty() {
            self.report_busy();
        }
    }

    fn report_busy(&mut self) {
        self.waiting.clear();
        if let Some(checkpoint) = self.checkpoint.take() {
            self.push(&Message::Checkpoint(checkpoint));
        }
        self.push(&Message::Busy);
        self.send();
    }

    fn send(&mut self) {
        let mut output = io::stdout().lock();
        if output.write_all(&self.unsent).and_then(|()| output.flush()).is_err() {
            // The run has ended, or was killed.
            process::exit(2);
        }
        self.unsent.clear();
    }
}

/// Works until its input ends.
pub fn serve() -> io::Result<()> {
    // When memory runs out, Linux is to end a worker and not the run. Other systems have no such file.
    let _ = std::fs::write("/proc/self/oom_score_adj", "1000");
    let searches = thread::Builder::new().stack_size(STACK_BYTES).spawn(answer_batches)?;
    thread::Builder::new().spawn(report_slow_batches)?;
    searches.join().unwrap_or_else(|_| Err(io::Error::other("the searches stopped early")))
}

fn answer_batches() -> io::Result<()> {
    let mut lines = io::stdin().lock().lines();
    let Some(first) = lines.next() else { return Ok(()) };
    let setup: Setup = serde_json::from_str(&first?)?;
    for line in lines {
        let questions = serde_json::from_str(&line?)?;
        let mut state = batch();
        (state.start, state.waiting) = (Some(Instant::now()), questions);
        while let Some(question) = state.waiting.pop_front() {
            drop(state);
            let start = Instant::now();
            let control = controller(&setup, |note| batch().push(&Message::Note(note)));
            let answer = setup.answer(&question, &control, &|kept| batch().keep(kept));
            state = batch();
            let checkpoint = state.checkpoint.take();
            if let (Some(checkpoint), Answer::Interrupted(_)) = (checkpoint, &answer) {
                state.push(&Message::Checkpoint(checkpoint));
            }
            state.push(&Message::Answer(answer, start.elapsed()));
        }
        state.start = None;
        state.send();
    }
    Ok(())
}

/// This also ends a worker whose run has gone, as nothing then reads what it sends.
fn report_slow_batches() {
    loop {
        thread::sleep(SLICE);
        let mut state = batch();
        if state.is_slow() {
            state.report_busy();
        }
    }
}
