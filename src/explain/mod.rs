//! One explanation model, rendered as text, Markdown, LaTeX or a picture. Knows nothing of I/O or of LSP.
//!
//! An explanation has a bounded size whatever the pattern's, and says what it leaves out. Renderers escape
//! everything that they are given.

mod clauses;
mod dot;
mod hover;
mod item;
mod latex;
mod letters;
mod levels;
mod markdown;
mod plain;
mod svg;
#[cfg(test)]
mod tests;
mod word;

use crate::analysis::Analysis;
use crate::analysis::phrase::Phrase;
use crate::pattern::Var;

pub(crate) use clauses::{alphabet_summary, explain_alphabet, explain_text, instance_spans, text_summary};
pub(crate) use hover::{hover_on_item, hover_on_variable};
pub(crate) use item::{explain_item, found_ranks, summary, title};
pub(crate) use word::explain_word;

#[derive(Debug)]
pub(crate) struct Explanation {
    title: Phrase,
    blocks: Vec<Block>,
}

#[derive(Debug)]
enum Block {
    Heading(Phrase),
    Paragraph(Phrase),
    /// Steps of an argument.
    Steps(Vec<Phrase>),
    /// Each with a label.
    Facts(Vec<(Phrase, Phrase)>),
    Table {
        header: &'static [&'static str],
        rows: Vec<Vec<Phrase>>,
    },
    /// What the terms mean, for a reader who has not met them.
    Glossary(Phrase),
}

/// How much of anything is shown.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    symbols: usize,
    /// Members of a set, or numbers of a compressed form.
    members: usize,
    /// Letters of an explicit word.
    letters: usize,
    rows: usize,
    conflicts: usize,
    /// Valuations to list.
    valuations: u64,
    /// The variable at the cursor, whose reasons come first.
    variable: Option<Var>,
}

impl Size {
    pub(crate) const SCREEN: Self =
        Self { symbols: 24, members: 12, letters: 40, rows: 10, conflicts: 2, valuations: 0, variable: None };
    pub(crate) const HOVER: Self = Self { symbols: 16, members: 10, letters: 32, rows: 8, ..Self::SCREEN };
    const PAGE: Self =
        Self { symbols: 150, members: 60, letters: 130, rows: 100, conflicts: 16, ..Self::SCREEN };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Text,
    Markdown,
    Latex,
    Dot,
    Svg,
}

impl Explanation {
    pub(crate) fn to_plain(&self) -> String {
        plain::render(self)
    }

    /// For a hover, where a heading would be out of scale.
    pub(crate) fn to_markdown(&self) -> String {
        markdown::render(self, false)
    }

    pub(crate) fn without_glossary(mut self) -> Self {
        self.blocks.retain(|block| !matches!(block, Block::Glossary(_)));
        self
    }
}

impl Format {
    /// One item's share of a document, listing up to `valuations` valuations.
    pub(crate) fn item(self, analysis: &Analysis<'_>, valuations: u64) -> String {
        self.item_at(analysis, valuations, None, None)
    }

    /// The same, with the reasons for `variable` first. A picture wraps to `width` pixels.
    pub(crate) fn item_at(
        self,
        analysis: &Analysis<'_>,
        valuations: u64,
        variable: Option<Var>,
        width: Option<f32>,
    ) -> String {
        let page = || explain_item(analysis, Size { valuations, variable, ..Size::PAGE });
        match self {
            Self::Text => plain::render(&page()) + "\n",
            Self::Markdown => markdown::render(&page(), true) + "\n",
            Self::Latex => latex::render(&page()),
            Self::Dot => dot::render(analysis),
            Self::Svg => svg::render(analysis, variable, width),
        }
    }

    /// Whether the items' shares are a document as they stand, and so can be written as they come.
    pub(crate) fn streams(self) -> bool {
        !matches!(self, Self::Latex | Self::Svg)
    }

    pub(crate) fn document(self, items: &[String]) -> String {
        match self {
            Self::Latex => latex::document(items),
            Self::Svg => svg::stack(items),
            _ => items.concat(),
        }
    }
}
