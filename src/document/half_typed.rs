//! Finds the token that the user is in the middle of typing, so that its error can be held back.

use crate::analysis::analyze;
use crate::budget::Budget;
use crate::explain::diagnostics;
use crate::lang::{self, Code, Diagnostic, Keyword, Line, Severity, Span, Verdict, keywords};

/// How far back to look for a place at which the line was still whole, in characters.
const LONGEST_TOKEN: usize = 40;

/// The part of the item `text` to read as spaces, because it is unfinished. `typed` is what was just typed.
pub(super) fn half_typed(text: &str, typed: Span) -> Option<Span> {
    let line = lang::line_at(text, typed.start());
    let code = line.code(text);
    if typed.end() > line.comment(text).map_or(line.span.end(), Span::start) {
        return None;
    }
    // Until it is finished, a keyword is a pattern.
    let is_indented = code.start() > line.span.start();
    let starts_keyword = keywords().any(|(keyword, _)| keyword.starts_with(code.of(text)));
    if is_indented && starts_keyword && !code.range().is_empty() {
        return Some(code);
    }

    let error = line_error(text, line)?;
    let before = text[..typed.start()].trim_end_matches([' ', '\t']).len();
    let is_at_cursor = error.span.end() >= before && error.span.start() <= typed.end();
    let is_open_bracket = matches!(error.span.of(text), "(" | "[" | "{" | "\"");
    let is_list_too_short = matches!(error.code, Code::RankCount | Code::ValueMissing);
    let is_foreign = |c: char| !c.is_alphanumeric() && !r#":;\_^{}<>()[].,="'`-"#.contains(c);
    let is_final = error.code == Code::Limit || error.span.of(text).chars().all(is_foreign);
    if is_final || !(is_at_cursor || is_open_bracket || is_list_too_short) {
        return None;
    }
    let end = if is_at_cursor { typed.end().max(error.span.end()) } else { code.end() };
    let starts = text[line.span.start()..end].char_indices().rev().take(LONGEST_TOKEN);
    let mut parts = starts.map(|(start, _)| Span::new(line.span.start() + start, end));
    Some(parts.find(|&part| line_error(&blanked(text, part), line).is_none()).unwrap_or(code))
}

fn blanked(text: &str, part: Span) -> String {
    [&text[..part.start()], &" ".repeat(part.range().len()), &text[part.end()..]].concat()
}

/// The error that `line` causes.
fn line_error(text: &str, line: Line) -> Option<Diagnostic> {
    let analysis = analyze(text, &mut Budget::steps(0));
    if analysis.verdict() != Some(Verdict::Invalid) {
        return None;
    }
    // A missing value is reported at its variable, in the head line.
    let gives_values = matches!(line.keyword(text), Some((Keyword::Values, _)));
    let is_here = |error: &Diagnostic| {
        line.span.touches(error.span.start()) || (gives_values && error.code == Code::ValueMissing)
    };
    diagnostics(&analysis).into_iter().find(|one| one.severity() == Severity::Error && is_here(one))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `$0` follows the last key. Gives the text with `«»` around the part that is held back.
    fn check(text: &str) -> String {
        let cursor = text.find("$0").unwrap();
        let text = text.replace("$0", "");
        match half_typed(&text, Span::new(text.floor_char_boundary(cursor - 1), cursor)) {
            Some(part) => format!("{}«{}»{}", &text[..part.start()], part.of(&text), &text[part.end()..]),
            None => text,
        }
    }

    #[test]
    fn only_the_unfinished_token_is_held_back() {
        assert_eq!(check("a:$0"), "a«:»");
        assert_eq!(check("a:$0 b a"), "a«:» b a");
        assert_eq!(check("α \\bet$0"), "α \\«bet»");
        assert_eq!(check("x_{}$0 y"), "x«_{}» y");
        assert_eq!(check("a (b c$0"), "a «(b c»");
        assert_eq!(check("ab\n  ranks a=1 b$0"), "ab\n  ranks a=1 «b»");
        assert_eq!(check("ab\n  values a = 1$0"), "ab\n  «values a = 1»");
        assert_eq!(check("  ex$0"), "  «ex»");
    }

    #[test]
    fn a_finished_mistake_is_not() {
        for text in
            ["a , b c$0", "a +$0", "a:0$0", "a:1 a$0", "a: # c$0", "ex$0", "ab\n  ranks c=1\n  text 0$0"]
        {
            assert_eq!(check(text), text.replace("$0", ""));
        }
    }
}
