//! A list that takes a byte or two for each entry once it is long.
//!
//! An item may have a symbol in each byte of its text, and where a symbol stands is much like where the last
//! did. So each block of entries is kept as differences, in as few bits as they need. A short list is a `Vec`.

use bitpacking::{BitPacker, BitPacker4x};

use super::Span;

const BLOCK: usize = BitPacker4x::BLOCK_LEN;

/// An entry as a few numbers. Those that change little from one entry to the next pack best.
pub(crate) trait Row: Copy {
    type Numbers: Copy + Default + AsRef<[u32]> + AsMut<[u32]>;

    fn to_numbers(self) -> Self::Numbers;
    fn from_numbers(numbers: Self::Numbers) -> Self;
}

impl Row for Span {
    type Numbers = [u32; 2];

    fn to_numbers(self) -> [u32; 2] {
        [self.start() as u32, self.range().len() as u32]
    }

    fn from_numbers([start, length]: [u32; 2]) -> Self {
        Self::new(start as usize, (start + length) as usize)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Packed<T> {
    /// For each column of each block: its first number, the bits of a difference, and the differences.
    blocks: Vec<Box<[u8]>>,
    /// The last entries, of which there is one unless the list is empty.
    tail: Vec<T>,
}

impl<T> Default for Packed<T> {
    fn default() -> Self {
        Self { blocks: Vec::new(), tail: Vec::new() }
    }
}

impl<T: Row> Packed<T> {
    pub(super) fn reserve(&mut self, more: usize) {
        self.tail.reserve(more);
    }

    pub(crate) fn len(&self) -> usize {
        self.blocks.len() * BLOCK + self.tail.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tail.is_empty()
    }

    #[inline]
    pub(crate) fn push(&mut self, entry: T) {
        if self.tail.len() == BLOCK {
            self.blocks.push(pack(&self.tail));
            self.tail.clear();
        }
        self.tail.push(entry);
    }

    pub(super) fn truncate(&mut self, length: usize) {
        let full = length.saturating_sub(1) / BLOCK;
        if let Some(block) = self.blocks.get(full) {
            self.tail = unpack(block);
            self.blocks.truncate(full);
        }
        self.tail.truncate(length - self.blocks.len() * BLOCK);
    }

    /// Unpacks a whole block, so a run of entries is better read with [`Self::iter_from`].
    pub(crate) fn at(&self, index: usize) -> T {
        match self.blocks.get(index / BLOCK) {
            Some(block) => unpack(block)[index % BLOCK],
            None => self.tail[index - self.blocks.len() * BLOCK],
        }
    }

    pub(super) fn last(&self) -> Option<T> {
        self.tail.last().copied()
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = T> {
        self.blocks.iter().flat_map(|block| unpack(block)).chain(self.tail.iter().copied())
    }

    pub(crate) fn iter_from(&self, index: usize) -> impl Iterator<Item = T> {
        let skipped = (index / BLOCK).min(self.blocks.len());
        let rest = self.blocks[skipped..].iter().flat_map(|block| unpack(block));
        rest.chain(self.tail.iter().copied()).skip(index - skipped * BLOCK)
    }
}

impl<T: Row> Extend<T> for Packed<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, entries: I) {
        entries.into_iter().for_each(|entry| self.push(entry));
    }
}

impl<T: Row> FromIterator<T> for Packed<T> {
    fn from_iter<I: IntoIterator<Item = T>>(entries: I) -> Self {
        let mut list = Self::default();
        list.extend(entries);
        list
    }
}

/// Keeps a small step small whichever way it goes: its sign becomes its lowest bit.
fn difference(from: u32, to: u32) -> u32 {
    let step = to.wrapping_sub(from);
    (step << 1) ^ (step >> 31).wrapping_neg()
}

fn after(from: u32, difference: u32) -> u32 {
    from.wrapping_add((difference >> 1) ^ (difference & 1).wrapping_neg())
}

#[inline(never)]
fn pack<T: Row>(entries: &[T]) -> Box<[u8]> {
    let rows: [T::Numbers; BLOCK] = std::array::from_fn(|row| entries[row].to_numbers());
    let (packer, mut bytes, mut buffer) = (BitPacker4x::new(), Vec::new(), [0; 4 * BLOCK]);
    for (column, first) in rows[0].as_ref().iter().enumerate() {
        let number = |row: usize| rows[row].as_ref()[column];
        let differences: [u32; BLOCK] =
            std::array::from_fn(|row| difference(number(row.saturating_sub(1)), number(row)));
        let bits = packer.num_bits(&differences);
        let length = packer.compress(&differences, &mut buffer, bits);
        bytes.extend(first.to_le_bytes().iter().chain(&[bits]).chain(&buffer[..length]));
    }
    bytes[..].into()
}

fn unpack<T: Row>(mut bytes: &[u8]) -> Vec<T> {
    let (packer, mut differences) = (BitPacker4x::new(), [0; BLOCK]);
    let (mut rows, mut column) = ([T::Numbers::default(); BLOCK], 0);
    while let Some((&[first @ .., bits], rest)) = bytes.split_first_chunk::<5>() {
        bytes = &rest[packer.decompress(rest, &mut differences, bits)..];
        let mut number = u32::from_le_bytes(first);
        for (row, difference) in rows.iter_mut().zip(differences) {
            number = after(number, difference);
            row.as_mut()[column] = number;
        }
        column += 1;
    }
    rows.into_iter().map(T::from_numbers).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Row for [u32; 3] {
        type Numbers = Self;

        fn to_numbers(self) -> Self {
            self
        }

        fn from_numbers(numbers: Self) -> Self {
            numbers
        }
    }

    #[test]
    fn it_behaves_as_a_vec_does() {
        let mut rng = fastrand::Rng::with_seed(6);
        let (mut packed, mut plain) = (Packed::default(), Vec::new());
        for round in 0..300 {
            for _ in 0..rng.usize(..3 * BLOCK) {
                let entry = [7, plain.len() as u32, rng.u32(..) >> (round % 32)];
                packed.push(entry);
                plain.push(entry);
            }
            let near_an_edge = (rng.usize(..8) * BLOCK + rng.usize(..3)).saturating_sub(1);
            packed.truncate(near_an_edge);
            plain.truncate(near_an_edge);

            assert_eq!(packed, plain.iter().copied().collect());
            assert_eq!((packed.len(), packed.last()), (plain.len(), plain.last().copied()));
            assert!(packed.iter().rev().eq(plain.iter().rev().copied()));
            let index = rng.usize(..=plain.len());
            assert!(packed.iter_from(index).eq(plain[index..].iter().copied()));
            assert!(plain.get(index).is_none_or(|&entry| packed.at(index) == entry));
        }
    }

    #[test]
    fn symbols_side_by_side_take_less_than_a_byte_each() {
        let spans: Packed<Span> = (0..10_000).map(|at| Span::new(at, at + 1)).collect();
        assert!(spans.blocks.iter().all(|block| block.len() < BLOCK / 2));
    }
}
