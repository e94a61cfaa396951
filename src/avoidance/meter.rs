//! Fixed amounts of work inside a budget.
//!
//! What a phase achieves depends on its own allowance, never on how much of the budget is left.

use std::cell::Cell;

use crate::budget::{Budget, Stop};

/// The budget is paid in instalments of this many steps, which keeps it out of the inner loops.
const INSTALMENT: u64 = 256;

pub(super) struct Meter<'a> {
    budget: &'a Budget,
    allowance: u64,
    paid: Cell<u64>,
    owed: Cell<u64>,
}

impl<'a> Meter<'a> {
    /// Runs `work` with no limit but the budget.
    pub(super) fn run<T>(budget: &'a Budget, work: impl FnOnce(&Self) -> Result<T, Stop>) -> Result<T, Stop> {
        Self::run_for(u64::MAX, budget, work)?.ok_or(Stop::OutOfTime)
    }

    /// Runs `work` for `allowance` steps. Gives `None` if it needs more.
    pub(super) fn run_for<T>(
        allowance: u64,
        budget: &'a Budget,
        work: impl FnOnce(&Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let meter = Self { budget, allowance, paid: Cell::new(0), owed: Cell::new(0) };
        let result = work(&meter);
        budget.spend(meter.owed.get())?;
        match result {
            Err(Stop::OutOfTime) if meter.paid.get() > allowance => Ok(None),
            result => result.map(Some),
        }
    }

    #[inline]
    pub(super) fn spend(&self, steps: usize) -> Result<(), Stop> {
        let owed = self.owed.get() + steps as u64;
        self.owed.set(owed);
        if owed < INSTALMENT { Ok(()) } else { self.settle() }
    }

    pub(super) fn spent(&self) -> u64 {
        self.paid.get() + self.owed.get()
    }

    #[cold]
    fn settle(&self) -> Result<(), Stop> {
        let owed = self.owed.take();
        self.paid.set(self.paid.get() + owed);
        self.budget.spend(owed)?;
        if self.paid.get() > self.allowance { Err(Stop::OutOfTime) } else { Ok(()) }
    }

    /// A vector of `len` copies of `value`, paid for as it is filled.
    pub(super) fn filled<T: Clone>(&self, value: T, len: usize) -> Result<Vec<T>, Stop> {
        let mut items = Vec::with_capacity(len);
        while items.len() < len {
            let more = (len - items.len()).min(1024);
            self.spend((more * size_of::<T>()).div_ceil(16))?;
            items.resize(items.len() + more, value.clone());
        }
        Ok(items)
    }
}
