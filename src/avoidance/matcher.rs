//! Backtracking over a plan's choices, with a stack of its own.

use std::ops::{Range, RangeInclusive};

use super::Instance;
use super::factors::{Factors, Span};
use super::meter::Meter;
use super::plan::{Choice, Outlook, Plan, Role};
use crate::budget::Stop;
use crate::pattern::Var;

/// How many known values after a choice are searched for together.
const MAX_LANDMARK: usize = 8;

/// The state of one choice.
#[derive(Clone, Default)]
struct Frame {
    position: usize,
    /// The letters that the window has to spare if the rest of the fragment is as short as it can be.
    slack: usize,
    /// The letters beyond the least that the next option takes.
    next_extra: usize,
    /// Where the repeats end under the present option.
    end: usize,
    /// Where each lookahead last succeeded. A longer value cannot occur earlier.
    seen: [usize; Outlook::ALL.len()],
    /// When the present option was taken.
    taken_at: u64,
    /// A gap has failed from this position, under the values that were taken at this time.
    failure: (usize, u64),
}

pub(super) struct Matcher {
    plan: Plan,
    frames: Vec<Frame>,
    values: Vec<Span>,
    clock: u64,
}

impl Matcher {
    pub(super) fn new(plan: Plan, meter: &Meter) -> Result<Self, Stop> {
        let frames = meter.filled(Frame::default(), plan.choices.len())?;
        let values = meter.filled(Span::default(), plan.chosen_by.len())?;
        Ok(Self { plan, frames, values, clock: 0 })
    }

    /// Whether the formula has an instance within `window`.
    pub(super) fn run(
        &mut self,
        word: &mut impl Factors,
        window: Range<usize>,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        self.clock += 1;
        let began = self.clock;
        let mut index = 0;
        let mut viable = self.enter(index, &window, began, meter)?;
        loop {
            if viable && self.take_next_option(index, word, &window, meter)? {
                index += 1;
                if index == self.frames.len() {
                    return Ok(true);
                }
                viable = self.enter(index, &window, began, meter)?;
                continue;
            }
            let choice = &self.plan.choices[index];
            if viable && matches!(choice.role, Role::Gap(_)) {
                self.frames[index].failure =
                    (self.frames[index].position, self.values_taken_at(choice, began));
            }
            let Some(fallback) = choice.fallback else { return Ok(false) };
            (index, viable) = (fallback as usize, true);
        }
    }

    /// The instance that the last run found, with its fragments in the plan's order.
    pub(super) fn instance(&self, meter: &Meter) -> Result<Instance, Stop> {
        let mut fragments: Vec<Range<usize>> = Vec::new();
        let mut values = meter.filled(0..0, self.values.len())?;
        for (choice, frame) in self.plan.choices.iter().zip(&self.frames) {
            meter.spend(2)?;
            match choice.role {
                Role::Start { .. } => fragments.push(frame.position + frame.next_extra - 1..frame.end),
                Role::Gap(variable) | Role::Bind(variable) => {
                    values[variable as usize] = self.values[variable as usize].range();
                }
            }
            if let Some(fragment) = fragments.last_mut() {
                fragment.end = frame.end;
            }
        }
        Ok(Instance { fragments, values })
    }

    fn values_taken_at(&self, choice: &Choice, began: u64) -> u64 {
        choice.depends_on.map_or(began, |bind| self.frames[bind as usize].taken_at)
    }

    /// Prepares a choice, and tells whether it may have an option.
    #[inline]
    fn enter(
        &mut self,
        index: usize,
        window: &Range<usize>,
        began: u64,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        let choice = &self.plan.choices[index];
        let (position, slack) = if let Role::Start { len } = choice.role {
            let Some(slack) = window.len().checked_sub(self.least_length(index, len, meter)?) else {
                return Ok(false);
            };
            (window.start, slack)
        } else {
            let previous = &self.frames[index - 1];
            let taken = (previous.next_extra - 1) * self.plan.choices[index - 1].weight as usize;
            let (failed_from, failed_at) = self.frames[index].failure;
            if previous.end >= failed_from && failed_at == self.values_taken_at(choice, began) {
                return Ok(false);
            }
            (previous.end, previous.slack - taken)
        };
        let frame = &mut self.frames[index];
        *frame = Frame { position, slack, failure: frame.failure, ..Frame::default() };
        Ok(true)
    }

    /// The length of the fragment that starts at choice `index`, if each new variable has one letter.
    fn least_length(&self, index: usize, len: u32, meter: &Meter) -> Result<usize, Stop> {
        if index == 0 {
            return Ok(len as usize);
        }
        let first = self.plan.choices[index].repeats.start;
        let mut least = 0;
        for &variable in self.plan.slice(&(first..first + len)) {
            meter.spend(1)?;
            let is_known = (self.plan.chosen_by[variable as usize] as usize) < index;
            least += if is_known { self.values[variable as usize].len } else { 1 };
        }
        Ok(least)
    }

    #[inline]
    fn take_next_option(
        &mut self,
        index: usize,
        word: &mut impl Factors,
        window: &Range<usize>,
        meter: &Meter,
    ) -> Result<bool, Stop> {
        let Self { plan, frames, values, clock } = self;
        let (choice, frame) = (&plan.choices[index], &mut frames[index]);
        let variable = match choice.role {
            Role::Start { .. } => None,
            Role::Gap(variable) | Role::Bind(variable) => Some(variable),
        };
        let least_end = frame.position + usize::from(variable.is_some());
        let mut most_extra = if choice.fixed { 0 } else { (frame.slack as u32 / choice.weight) as usize };
        if choice.weight > 1 {
            let Some(spare) = word.bound_repeated_prefix(frame.position, meter)?.checked_sub(1) else {
                return Ok(false);
            };
            most_extra = most_extra.min(spare);
        }
        // The known values right after the choice tell which options are worth a look.
        let repeats = plan.slice(&choice.repeats);
        let known = repeats.iter().take(MAX_LANDMARK).take_while(|&&repeat| Some(repeat) != variable).count();
        // If the variable itself comes next, so does its least value, which begins every longer one.
        let recurs = repeats.get(known).is_some_and(|&repeat| Some(repeat) == variable);
        let (landmark, rest) = (&repeats[..known + usize::from(recurs)], &repeats[known..]);
        meter.spend(6)?;
        'options: while frame.next_extra <= most_extra {
            let least_len = frame.next_extra + 1;
            let set_length = |values: &mut [Span], len| {
                if let Some(variable) = variable {
                    values[variable as usize] = Span { start: frame.position, len };
                }
            };
            set_length(values, least_len);
            let ends = least_end + frame.next_extra..=least_end + most_extra;
            let Some(found) = find_image(landmark, values, ends, word, meter)? else { break };
            set_length(values, found.start - frame.position);
            frame.next_extra = found.start - least_end + 1;
            let mut end = found.end - if recurs { least_len } else { 0 };
            for &repeat in rest {
                let repeat = values[repeat as usize];
                if !word.occurs_at(repeat, end, meter)? {
                    continue 'options;
                }
                end += repeat.len;
            }
            for (outlook, seen) in Outlook::ALL.into_iter().zip(&mut frame.seen) {
                let Some(lookahead) = &choice.lookaheads[outlook as usize] else { continue };
                let earliest = match outlook {
                    Outlook::SameFragment => found.start,
                    Outlook::UpToVariable => window.start,
                    Outlook::AfterVariable => window.start + found.start - frame.position,
                };
                let symbols = plan.slice(&lookahead.symbols);
                let len: usize = symbols.iter().map(|&symbol| values[symbol as usize].len).sum();
                let Some(last) = window.end.checked_sub(len) else { return Ok(false) };
                let starts = (*seen).max(earliest + lookahead.distance as usize)..=last;
                let Some(image) = find_image(symbols, values, starts, word, meter)? else { return Ok(false) };
                *seen = image.start;
            }
            meter.spend(2)?;
            *clock += 1;
            (frame.end, frame.taken_at) = (end, *clock);
            return Ok(true);
        }
        Ok(false)
    }
}

/// The first occurrence, at one of `starts`, of the values of `symbols` one after another.
#[inline]
fn find_image(
    symbols: &[Var],
    values: &[Span],
    starts: RangeInclusive<usize>,
    word: &mut impl Factors,
    meter: &Meter,
) -> Result<Option<Range<usize>>, Stop> {
    let (mut from, last) = starts.into_inner();
    let parts = || symbols.iter().map(|&symbol| values[symbol as usize]);
    // The longest value is likely to be the rarest.
    let (mut rarest, mut offset, mut len) = (Span::default(), 0, 0);
    for part in parts() {
        if part.len > rarest.len {
            (rarest, offset) = (part, len);
        }
        len += part.len;
    }
    if symbols.is_empty() {
        meter.spend(1)?;
        return Ok(Some(from..from));
    }
    'starts: while let Some(found) = word.find(rarest, from + offset..=last + offset, meter)? {
        let start = found - offset;
        from = start + 1;
        let mut position = start;
        for part in parts() {
            if position != found && !word.occurs_at(part, position, meter)? {
                continue 'starts;
            }
            position += part.len;
        }
        return Ok(Some(start..position));
    }
    Ok(None)
}
