//! The editor's features, in the page's form.

use std::ops::Range;
use std::time::Duration;

use serde_json::{Value, json};

use super::places::Places;
use crate::explain::Format;
use crate::ide::completion::Suggestion;
use crate::ide::inlay_hints::HintKinds;
use crate::ide::{self, View};
use crate::lang::{Diagnostic, Span};

/// `offset` is that of the diagnostic's item.
pub(super) fn diagnostic(places: &Places, offset: usize, diagnostic: &Diagnostic) -> Value {
    // The page has neither the command's flags nor the editors' settings.
    let help = diagnostic.help.as_deref().map(|help| match help.contains("`--timeout") {
        true => "choose a longer time limit at the foot of the page",
        false => help,
    });
    let in_file = |span: Span| offset + span.start()..offset + span.end();
    let causes: Vec<&String> = diagnostic.causes.iter().map(|(_, cause)| cause).collect();
    let fields = json!({
        "severity": lowercase_name(diagnostic.severity()),
        "code": diagnostic.code.name(),
        "message": diagnostic.message,
        "note": diagnostic.note,
        "causes": causes,
        "help": help,
    });
    places.range(in_file(diagnostic.span), fields)
}

fn lowercase_name(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

pub(super) fn tokens(view: &View, places: &Places, lines: Range<usize>) -> Value {
    let tokens = ide::semantic_tokens::tokens(view, lines).into_iter();
    tokens.map(|(bytes, kind)| places.range(bytes, json!({ "kind": lowercase_name(kind) }))).collect()
}

pub(super) fn hints(view: &mut View, places: &Places, lines: Range<usize>) -> Value {
    let all = HintKinds { verdicts: true, ranks: true, clauses: true };
    let hints = ide::inlay_hints::hints(view, lines, all).into_iter();
    hints.map(|hint| json!({ "at": places.place(hint.offset), "label": hint.label })).collect()
}

pub(super) fn hover(view: &mut View, places: &Places, at: usize) -> Value {
    let Some((bytes, explanation)) = ide::hover::hover(view, places.offset(at)) else { return Value::Null };
    places.range(bytes, json!({ "markdown": explanation.to_markdown() }))
}

pub(super) fn highlights(view: &View, places: &Places, at: usize) -> Value {
    let highlights = ide::highlight::highlights(view, places.offset(at));
    highlights.into_iter().map(|bytes| places.range(bytes, json!({}))).collect()
}

pub(super) fn completions(view: &View, places: &Places, at: usize) -> Value {
    let (replaced, suggestions) = ide::completion::completions(view, places.offset(at));
    let convert = |one: Suggestion| json!({ "label": one.label, "insert": one.text, "detail": one.detail });
    places.range(replaced, json!({ "options": suggestions.into_iter().map(convert).collect::<Value>() }))
}

pub(super) fn actions(view: &mut View, places: &Places, at: usize) -> Value {
    let offset = places.offset(at);
    let convert = |action: ide::actions::Action| {
        let fixes: Vec<&str> = action.fixed_diagnostics.iter().map(|(code, _)| code.name()).collect();
        json!({ "title": action.title, "fixes": fixes, "edits": places.edits(action.edits) })
    };
    ide::actions::actions(view, offset..offset, Duration::ZERO).into_iter().map(convert).collect()
}

pub(super) fn explain(
    view: &mut View,
    places: &Places,
    at: usize,
    format: Format,
    width: Option<f32>,
) -> Value {
    let Some(explained) = ide::explanation::explanation(view, places.offset(at), format, width) else {
        return Value::Null;
    };
    let fields =
        json!({ "title": explained.title, "content": explained.content, "isPending": explained.pending });
    places.range(explained.range, fields)
}
