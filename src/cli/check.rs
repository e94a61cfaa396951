//! `zpat check`.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use super::arguments::CheckFormat;
use super::input::Input;
use super::run::{Place, Run, Work};
use super::{Status, human};
use crate::analysis::{Analysis, Depth};
use crate::explain::json;
use crate::lang::{Diagnostic, Severity, Verdict};

pub(super) fn run(
    inputs: Vec<Input>,
    format: CheckFormat,
    timeout: Duration,
    status: &mut Status,
) -> io::Result<()> {
    match format {
        CheckFormat::Json => {
            let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
            Run { work: &Json, writer: &mut (), timeout, out, status }.over(inputs)
        }
        CheckFormat::Human => {
            let (mut out, mut tally) = (BufWriter::new(anstream::stdout().lock()), human::Tally::default());
            Run { work: &Human, writer: &mut tally, timeout, out: &mut out, status }.over(inputs)?;
            out.write_all(tally.summary().as_bytes())?;
            out.flush()
        }
    }
}

pub(super) fn status_of(diagnostics: &[Diagnostic]) -> Status {
    if diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error) {
        Status::Errors
    } else {
        Status::Clean
    }
}

struct Human;

impl Work for Human {
    type Done<'a> = (Verdict, Vec<Diagnostic>);
    type Writer = human::Tally;

    const DEPTH: Depth = Depth::Check;

    fn prepare<'a>(
        &self,
        _: Place<'a>,
        analysis: Analysis<'a>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self::Done<'a> {
        (analysis.verdict().unwrap_or(Verdict::Unknown), diagnostics)
    }

    fn write(
        &self,
        tally: &mut human::Tally,
        place: Place<'_>,
        (verdict, diagnostics): Self::Done<'_>,
        out: &mut dyn Write,
    ) -> io::Result<Status> {
        tally.count(verdict);
        tally.show(place, &diagnostics, out)?;
        Ok(status_of(&diagnostics))
    }
}

struct Json;

impl Work for Json {
    type Done<'a> = (serde_json::Result<Vec<u8>>, Status);
    type Writer = ();

    const DEPTH: Depth = Depth::Check;

    fn prepare<'a>(
        &self,
        place: Place<'a>,
        analysis: Analysis<'a>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self::Done<'a> {
        let mut line = Vec::with_capacity(512);
        let written =
            serde_json::to_writer(&mut line, &json::Checked::new(place.origin(), &analysis, &diagnostics));
        line.push(b'\n');
        (written.map(|()| line), status_of(&diagnostics))
    }

    fn write(
        &self,
        (): &mut (),
        _: Place<'_>,
        (line, status): Self::Done<'_>,
        out: &mut dyn Write,
    ) -> io::Result<Status> {
        out.write_all(&line?)?;
        Ok(status)
    }
}
