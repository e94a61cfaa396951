//! The parts of an item that can be many, as numbers to pack.

use super::item::{Clause, ClauseKind, Mention, RankSite, RankStyle, Value};
use super::packed::Row;
use super::{Span, VERDICTS, Word};

impl Row for Mention {
    type Numbers = [u32; 3];

    fn to_numbers(self) -> [u32; 3] {
        let [start, length] = self.span.to_numbers();
        [start, length, self.variable]
    }

    fn from_numbers([start, length, variable]: [u32; 3]) -> Self {
        Self { variable, span: Span::from_numbers([start, length]) }
    }
}

impl Row for RankSite {
    type Numbers = [u32; 5];

    fn to_numbers(self) -> [u32; 5] {
        let [start, length] = self.span.to_numbers();
        [start, length, self.variable, self.rank.into(), self.style as u32]
    }

    fn from_numbers([start, length, variable, rank, style]: [u32; 5]) -> Self {
        let style = [RankStyle::Inline, RankStyle::ByVariable, RankStyle::ByPosition][style as usize];
        Self { variable, rank: rank as u16, span: Span::from_numbers([start, length]), style }
    }
}

impl Row for Value {
    type Numbers = [u32; 5];

    fn to_numbers(self) -> [u32; 5] {
        let ([start, length, variable], word) = (self.mention.to_numbers(), self.word.span.to_numbers());
        [start, length, variable, word[0] - start, word[1]]
    }

    fn from_numbers([start, length, variable, distance, word_length]: [u32; 5]) -> Self {
        Self {
            mention: Mention::from_numbers([start, length, variable]),
            word: Word { span: Span::from_numbers([start + distance, word_length]) },
        }
    }
}

impl Row for Clause {
    type Numbers = [u32; 7];

    fn to_numbers(self) -> [u32; 7] {
        let (kind, number) = match self.kind {
            ClauseKind::RanksByVariable => (0, 0),
            ClauseKind::RanksByPosition(_) => (1, 0),
            ClauseKind::Values => (2, 0),
            ClauseKind::Expect(verdict, _) => (3, verdict as u32),
            ClauseKind::Text(_) => (4, 0),
            ClauseKind::Alphabet(letters, _) => (5, letters),
            ClauseKind::Unreadable => (6, 0),
        };
        let ([start, length], argument) =
            (self.span.to_numbers(), self.kind.argument().unwrap_or(self.span).to_numbers());
        [start, length, self.has_error.into(), kind, number, argument[0].wrapping_sub(start), argument[1]]
    }

    fn from_numbers([start, length, has_error, kind, number, distance, argument]: [u32; 7]) -> Self {
        let argument = Span::from_numbers([start.wrapping_add(distance), argument]);
        let kind = match kind {
            0 => ClauseKind::RanksByVariable,
            1 => ClauseKind::RanksByPosition(argument),
            2 => ClauseKind::Values,
            3 => ClauseKind::Expect(VERDICTS[number as usize].1, argument),
            4 => ClauseKind::Text(argument),
            5 => ClauseKind::Alphabet(number, argument),
            _ => ClauseKind::Unreadable,
        };
        Self { span: Span::from_numbers([start, length]), kind, has_error: has_error == 1 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{Packed, parse};

    fn survives<T: Row + std::fmt::Debug>(list: &Packed<T>, count: usize) {
        assert_eq!(list.len(), count);
        for entry in list.iter() {
            assert_eq!(format!("{:?}", T::from_numbers(entry.to_numbers())), format!("{entry:?}"));
        }
    }

    #[test]
    fn every_kind_of_entry_comes_back_as_it_was() {
        let mut text =
            "a:1 β:65535\n ranks a=1\n ranks 1 3\n values a = 1 Z2, β=2\n text 01\n alphabet 7\n text"
                .to_owned();
        text.extend(VERDICTS.iter().flat_map(|(name, _)| ["\n expect ", name]));
        let item = parse(&text);
        let pattern = item.pattern().unwrap();
        survives(&item.clauses, 6 + VERDICTS.len());
        survives(&pattern.sites, 5);
        survives(&pattern.references, 3);
        survives(&pattern.values, 2);
    }
}
