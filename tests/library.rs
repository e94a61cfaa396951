//! The public library against known values, and against brute force in explicit words.

use std::collections::HashSet;
use std::time::Duration;

use zpat::{BigUint, Budget, EmbedError, Factor, Format, Pattern, Undecided, Verdict, Word};

fn budget() -> Budget {
    Budget::new(Duration::from_secs(300))
}

fn pattern(text: &str) -> Pattern {
    Pattern::parse(text).unwrap()
}

fn zimin_word(order: u32) -> Vec<u32> {
    (1..1u32 << order).map(|position| position.trailing_zeros() + 1).collect()
}

/// Every word of `length` letters from `1..=letters`.
fn words(letters: u32, length: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..letters.pow(length)).map(move |n| (0..length).map(|at| n / letters.pow(at) % letters + 1).collect())
}

#[test]
fn the_examples_of_the_paper() {
    for (text, ranks, valuations, instances, shortest, longest) in [
        ("αβαγβα", &[1, 2, 3][..], 1, 1, 7u32, 7u32),
        ("δαγβλγαδαγβα", &[4, 1, 3, 2, 5], 2, 1, 26, 26),
        ("αγβδηαγβζηα", &[1, 3, 2, 4, 5, 6], 128, 4, 49, 57),
    ] {
        let ranks: Vec<_> = ranks.iter().copied().map(Some).collect();
        let ranked = pattern(text).with_ranks(&ranks).unwrap();
        let embedding = ranked.embed().unwrap();
        assert_eq!(1 << embedding.valuations_log2(), valuations);
        assert_eq!(1 << embedding.instances_log2(), instances);
        assert_eq!(embedding.shortest().length(), shortest.into());
        assert_eq!(embedding.longest().length(), longest.into());

        let all: HashSet<_> = (0..).map_while(|index| embedding.nth_valuation(index)).collect();
        assert_eq!(all.len(), valuations);
        let spell = |values: &Vec<Factor>| -> Vec<u32> {
            ranked.symbols().iter().flat_map(|&x| values[x as usize].letters(99).unwrap()).collect()
        };
        let spelt: HashSet<_> = all.iter().map(spell).collect();
        assert_eq!(spelt.len(), instances);
        assert!(spelt.iter().all(|word| zimin_word(6).windows(word.len()).any(|window| window == word)));
        assert_eq!(embedding.shortest().letters(99), Some(spell(&embedding.valuation())));
    }
}

#[test]
fn factors_are_those_of_the_explicit_word() {
    let zimin = zimin_word(4);
    for word in (1..=6).flat_map(|length| words(4, length)) {
        let start = zimin.windows(word.len()).position(|window| window == word);
        let factor = Factor::from_letters(&word).ok();
        assert_eq!(
            factor.as_ref().map(Factor::start),
            start.map(|start| BigUint::from(start + 1)),
            "{word:?}"
        );
        if let Some(factor) = factor {
            assert_eq!(Factor::parse(&factor.to_string()).unwrap().letters(6), Some(word));
        }
    }
    let twelve = Factor::from_letters(&[12]).unwrap();
    assert_eq!(Factor::parse(&twelve.to_string()), Ok(twelve));
    assert_eq!(Factor::parse("Z65535").unwrap().length() + 1u32, BigUint::from(1u32) << 65535);
}

#[test]
fn a_repair_changes_the_fewest_ranks() {
    let unranked = pattern("abcadb");
    let with =
        |ranks: &[u32]| unranked.with_ranks(&ranks.iter().copied().map(Some).collect::<Vec<_>>()).unwrap();
    let realizable: Vec<_> = words(7, 4).filter(|ranks| with(ranks).embed().is_ok()).collect();
    for given in words(3, 4) {
        let changes = |ranks: &[u32]| ranks.iter().zip(&given).filter(|(a, b)| a != b).count();
        let repaired = with(&given).repair(&budget()).unwrap().unwrap();
        assert_eq!(Some(changes(repaired.ranks())), realizable.iter().map(|ranks| changes(ranks)).min());
    }
    assert_eq!(pattern("a:1 b:2 a b").repair(&budget()), Ok(None));
}

#[test]
fn given_ranks_play_no_part_in_avoidance() {
    let unrealizable = pattern("x:2 y:1 x");
    assert!(matches!(unrealizable.embed(), Err(EmbedError::Conflict(_))));
    assert_eq!(unrealizable.find_ranks(&budget()), Ok(None));
    assert_eq!(unrealizable.is_unavoidable(&budget()), Ok(true));
    assert_eq!(unrealizable.is_avoidable_on(9, &budget()), Ok(false));
    assert_eq!(unrealizable.index_bounds(&budget()), Ok(None));
}

/// OEIS A006156.
#[test]
fn the_numbers_of_square_free_ternary_words() {
    let square = pattern("xx");
    let avoids = |word: &Vec<u32>| square.find_in(&Word::from_letters(word), &budget()).unwrap().is_none();
    let counts: Vec<_> = (0..=7).map(|length| words(3, length).filter(avoids).count()).collect();
    assert_eq!(counts, [1, 3, 6, 12, 18, 30, 42, 60]);
}

#[test]
fn known_indices_come_with_words_that_avoid() {
    for (text, index) in [("xx", 3), ("xxx", 2), ("xyxy", 3), ("xyxyx", 2), ("AB.BA.AC.CA.BC", 4)] {
        let bounds = pattern(text).index_bounds(&budget()).unwrap().unwrap();
        assert_eq!((bounds.lower, bounds.upper, bounds.undecided), (index, index, None), "{text}");
        let word = Word::parse(&bounds.word.unwrap()).unwrap();
        assert_eq!(word.alphabet().len(), index as usize);
        assert_eq!(pattern(text).find_in(&word, &budget()), Ok(None));
        for letters in [0, 1, index - 1, index, u32::MAX] {
            assert_eq!(pattern(text).is_avoidable_on(letters, &budget()), Ok(letters >= index));
        }
    }
}

#[test]
fn a_search_that_stops_is_undecided() {
    let cases = include_str!("cases/search.zpat");
    let no_time = Budget::new(Duration::ZERO);
    let items = zpat::check_details(cases, &no_time);
    let hard = items.iter().find(|item| item.report.verdict == Verdict::Unknown).unwrap();
    let hard = pattern(hard.text.split(['\n', '#']).next().unwrap());
    assert_eq!(hard.is_unavoidable(&no_time), Err(Undecided::OutOfTime));
    assert_eq!(hard.find_ranks(&no_time), Err(Undecided::OutOfTime));
    assert_eq!(hard.repair(&no_time), Err(Undecided::OutOfTime));
    assert_eq!(hard.index_bounds(&no_time), Err(Undecided::OutOfTime));

    let cancelled = Budget::new(Duration::MAX);
    cancelled.cancel();
    assert_eq!(hard.is_unavoidable(&cancelled), Err(Undecided::Cancelled));
    assert_eq!(zpat::check_details(&hard.to_string(), &cancelled)[0].report.verdict, Verdict::Unknown);
}

#[test]
fn a_pattern_is_displayed_as_it_can_be_read() {
    for text in
        ["text", "word", "rank", r"$\alpha^2 x_{ij}' <head>:12$", "AB.:3 BA.C", "Z(3)", "Z 𝑥", "p = ab"]
    {
        let read = pattern(text);
        assert_eq!(pattern(&read.to_string()), read);
        assert_ne!(zpat::check(&read.to_string(), Duration::MAX)[0].verdict, Verdict::Invalid);
    }
    assert_eq!(pattern("text").symbols(), [0, 1, 2, 0]);
    assert_eq!(pattern("Z3").warnings().len(), 1);
}

#[test]
fn errors_name_their_causes() {
    for (error, code, cause) in [
        (Pattern::parse("").err(), "syntax", "expected a pattern"),
        (Pattern::parse("aba\nxx").err(), "syntax", "one line"),
        (Pattern::parse("a(b").err(), "syntax", "never closed"),
        (Pattern::from_symbols([0; 0]).err(), "syntax", "expected a pattern"),
        (pattern("a").with_ranks(&[Some(0)]).err(), "limit", "65,535"),
        (pattern("a").with_ranks(&[Some(65_536)]).err(), "limit", "65,535"),
        (Word::parse("01#01").err(), "syntax", "comment"),
        (Word::parse("").err(), "syntax", "expected a word"),
        (Factor::parse("").err(), "syntax", "expected a word"),
        (Factor::from_letters(&[]).err(), "syntax", "at least one letter"),
        (Factor::from_letters(&[1, 0]).err(), "limit", "the letter 0"),
        (Factor::from_letters(&[1, 2, 1, 2]).err(), "not-factor", "at letter 4, the letter 2 comes again"),
        (Factor::from_compressed(&[u32::MAX]).err(), "limit", "out of range"),
        (Factor::from_compressed(&[2, 1, 2]).err(), "syntax", "rises"),
        (zpat::explain("aba\na:", Format::Text, &budget()).err(), "syntax", "line 2: expected a rank"),
    ] {
        let error = error.expect(cause);
        assert!(error.code() == code && error.to_string().contains(cause), "{error:?} lacks {cause}");
    }
}
