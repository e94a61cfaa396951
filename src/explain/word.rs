//! The explanation of a word.

use super::model::{Block, Explanation, Size};
use super::notation::{compressed, explicit, extended, number, zimin};
use super::phrase::phrase;
use super::values::clash_reason;
use crate::analysis::WordClash;
use crate::zimin::Factor;

pub(crate) fn explain_word(word: &Result<Factor, WordClash>, size: Size) -> Explanation {
    let mut all = Vec::new();
    blocks(&mut all, word, size);
    Explanation {
        title: word.as_ref().map_or("Not a factor".into(), |factor| compressed(factor, size.members)),
        blocks: all,
    }
}

pub(super) fn blocks(blocks: &mut Vec<Block>, word: &Result<Factor, WordClash>, size: Size) {
    let factor = match word {
        Ok(factor) => factor,
        Err(clash) => {
            blocks.push(Block::Paragraph(phrase!(
                "This word is a factor of no Zimin word: {}.",
                clash_reason(clash.clash)
            )));
            return blocks.push(Block::Glossary(
                "In a Zimin word without its letters below i, every other letter is i.".into(),
            ));
        }
    };
    let place = phrase!(
        "A factor of {}, where it first starts at position {}.",
        zimin(factor.top()),
        number(&factor.start())
    );
    let mut facts = vec![
        ("Compressed".into(), compressed(factor, size.members)),
        ("Extended".into(), extended(factor, 2 * size.members)),
    ];
    facts.extend(explicit(factor, size.letters).map(|word| ("Word".into(), word)));
    facts.push(("Length".into(), number(&factor.length())));
    blocks.extend([
        Block::Paragraph(place),
        Block::Facts(facts),
        Block::Glossary(
            "The compressed form lists only the letters larger than all before them or all after them. Whole Zimin words \
             stand between these, and the extended form shows them."
                .into(),
        ),
    ]);
}
