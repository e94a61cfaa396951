//! Requests that find places in a file.

use tower_lsp::lsp_types::*;

use super::context::Context;
use crate::ide;

pub(in crate::lsp) fn definition(
    context: &mut Context,
    position: Position,
) -> Option<GotoDefinitionResponse> {
    let first =
        ide::references::references(&context.view, context.positions.offset(position)).into_iter().next()?;
    Some(context.location(first).into())
}

pub(in crate::lsp) fn references(
    context: &mut Context,
    (position, wanted): (Position, ReferenceContext),
) -> Option<Vec<Location>> {
    let all = ide::references::references(&context.view, context.positions.offset(position));
    Some(
        all.into_iter()
            .skip((!wanted.include_declaration).into())
            .map(|range| context.location(range))
            .collect(),
    )
}

pub(in crate::lsp) fn highlights(
    context: &mut Context,
    position: Position,
) -> Option<Vec<DocumentHighlight>> {
    let all = ide::highlight::highlights(&context.view, context.positions.offset(position));
    let convert = |range| DocumentHighlight { range: context.positions.range(range), kind: None };
    Some(all.into_iter().map(convert).collect())
}

pub(in crate::lsp) fn selections(
    context: &mut Context,
    positions: Vec<Position>,
) -> Option<Vec<SelectionRange>> {
    /// Parentheses nest deeper than JSON readers do.
    const DEEPEST: usize = 40;
    let selection = |position| {
        let offset = context.positions.offset(position);
        let ranges = ide::selection::selections(&context.view, offset).into_iter().take(DEEPEST);
        let nest = |parent: Option<_>, range| {
            Some(SelectionRange { range: context.positions.range(range), parent: parent.map(Box::new) })
        };
        ranges
            .rev()
            .fold(None, nest)
            .unwrap_or(SelectionRange { range: Range::new(position, position), parent: None })
    };
    Some(positions.into_iter().map(selection).collect())
}
