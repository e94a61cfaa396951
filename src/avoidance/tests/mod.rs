mod alphabets;
mod naive;
mod texts;

use fastrand::Rng;

use crate::pattern::{Formula, Pattern};

/// One character for each symbol, and `.` between fragments.
fn formula(source: &str) -> Formula {
    let symbols =
        source.chars().enumerate().map(|(index, symbol)| (symbol, (symbol == '.').then_some(index)));
    Formula {
        pattern: Pattern::new(symbols),
        dots: source.match_indices('.').map(|(index, _)| index).collect(),
    }
}

fn letters(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

/// The number of random cases: `usual`, times `ZPAT_TEST_SCALE` if that is set.
fn cases(usual: u64) -> u64 {
    usual * std::env::var("ZPAT_TEST_SCALE").ok().and_then(|scale| scale.parse().ok()).unwrap_or(1)
}

fn random_formula(rng: &mut Rng, fragments: usize, max_variables: u8, max_len: usize) -> String {
    let variables = rng.u8(1..=max_variables);
    let mut fragment =
        || (0..rng.usize(1..=max_len)).map(|_| char::from(b'a' + rng.u8(..variables))).collect();
    (0..fragments).map(|_| fragment()).collect::<Vec<String>>().join(".")
}

fn thue_morse(len: u32) -> Vec<u32> {
    (0..len).map(|index| index.count_ones() % 2).collect()
}
