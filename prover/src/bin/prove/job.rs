//! One of `--jobs`: it gets curves answered by its worker, and holds that to the deadline.

use crate::answer::{Answer, Question, Setup, Written};
use crate::child::{Child, Silence};
use crate::failure::Failure;
use crate::outcome::{Outcome, Prover, name};
use crate::pipeline::Ticket;
use crate::shard::Task;
use crate::worker::{self, Message};
use jacert_prover::Stop;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::{Duration, Instant};

/// The time that a search has after its timeout, to end its step and to write its proof.
const GRACE: Duration = Duration::from_millis(700);

pub type Order = Ticket<Task, Outcome>;

/// An order whose entry holds a curve.
struct Open {
    order: Order,
    question: Question,
}

pub struct Job {
    prover: Prover,
    setup: Setup,
    /// It is started when it is first needed, and again after it has died.
    child: Option<Child>,
}

impl Job {
    pub fn new(prover: Prover) -> Self {
        Self { setup: prover.setup(), prover, child: None }
    }

    /// Fulfils the first of the orders, or more. It gives the others back as soon as it knows that they would wait.
    /// If it cannot start a worker, it gives all back and fails.
    pub fn work(
        &mut self,
        orders: Vec<Order>,
        give_back: &dyn Fn(Vec<Order>),
    ) -> Result<(), Failure> {
        let mut open = VecDeque::new();
        for order in orders {
            match order.item.entry.curve.clone() {
                Ok(curve) => {
                    let question = Question { curve, label: order.item.entry.label.clone() };
                    open.push_back(Open { order, question });
                }
                Err(error) => {
                    let outcome = self.prover.unreadable(&order.item, &error);
                    order.fulfil(outcome);
                }
            }
        }
        let keep_first = |open: &mut VecDeque<Open>| {
            if open.len() > 1 {
                give_back(open.drain(1..).map(|open| open.order).collect());
            }
        };
        while !open.is_empty() {
            if self.prover.in_process {
                keep_first(&mut open);
                self.answer_here(&mut open);
                continue;
            }
            let living = self.child.take().and_then(Child::if_alive);
            match living.map_or_else(|| Child::start(&self.setup), Ok) {
                Ok(child) => self.ask_worker(child, &mut open, &keep_first),
                Err(error) => {
                    give_back(open.into_iter().map(|open| open.order).collect());
                    return Err(Failure::Worker(error));
                }
            }
        }
        Ok(())
    }

    fn answer_here(&self, open: &mut VecDeque<Open>) {
        let (setup, progress) = (&self.setup, &self.prover.progress);
        let (start, kept) = (Instant::now(), RefCell::new(None));
        let (progress, task) = (progress.clone(), &open[0].order.item);
        let (index, name) = (task.place.index, name(task));
        let control = worker::controller(setup, move |note| progress.show(index, &name, note));
        let answer =
            setup.answer(&open[0].question, &control, &|written| drop(kept.replace(Some(written))));
        self.fulfil_first(open, answer, kept.take(), start.elapsed());
    }

    /// Returns when all are answered, or when the worker is gone.
    fn ask_worker(
        &mut self,
        mut child: Child,
        open: &mut VecDeque<Open>,
        keep_first: &dyn Fn(&mut VecDeque<Open>),
    ) {
        let setup = &self.setup;
        let mut start = Instant::now();
        child.ask(&open.iter().map(|open| &open.question).collect::<Vec<_>>());
        let mut kept: Option<Written> = None;
        let silence = loop {
            let Some(first) = open.front() else {
                self.child = Some(child);
                return;
            };
            match child.receive(setup.timeout.map(|timeout| start + timeout + GRACE)) {
                Ok(Message::Note(note)) => {
                    let task = &first.order.item;
                    self.prover.progress.show(task.place.index, &name(task), note);
                }
                Ok(Message::Checkpoint(written)) => kept = Some(written),
                Ok(Message::Busy) => keep_first(open),
                Ok(Message::Answer(answer, time)) => {
                    self.fulfil_first(open, answer, kept.take(), time);
                    start = Instant::now();
                }
                Err(silence) => break silence,
            }
        };
        child.kill();
        if open.len() > 1 {
            // Answers were still waiting in the worker, so any of these curves may be at fault.
            return keep_first(open);
        }
        let cause = match silence {
            Silence::Late => format!("{}; {}", Stop::Time, Stop::Time.advice()),
            Silence::Dead => format!(
                "the search died with {}; give it more memory, or else please report this curve",
                child.cause_of_death()
            ),
        };
        self.fulfil_first(open, Answer::Interrupted(cause), kept, start.elapsed());
    }

    fn fulfil_first(
        &self,
        open: &mut VecDeque<Open>,
        answer: Answer,
        kept: Option<Written>,
        time: Duration,
    ) {
        if let Some(Open { order, .. }) = open.pop_front() {
            self.prover.progress.end(order.item.place.index);
            let outcome = self.prover.outcome(&order.item, answer, kept, time);
            order.fulfil(outcome);
        }
    }
}
