//! The words of the language. The editors' grammars are tested against these tables.

use strum::{Display, IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Keyword {
    Word,
    Ranks,
    Values,
    Expect,
    Text,
    OccursIn,
    Alphabet,
}

/// Each spelling of each keyword.
pub(crate) fn keywords() -> impl Iterator<Item = (&'static str, Keyword)> {
    let usual = Keyword::VARIANTS.iter().map(|&keyword| (keyword.into(), keyword));
    usual.chain([("rank", Keyword::Ranks), ("value", Keyword::Values)])
}

/// The answer for one item. It is displayed as `.zpat` files and the JSON output spell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The pattern has no given rank, and some ranking of it is realizable.
    Unavoidable,
    /// The pattern has no given rank, and no ranking of it is realizable.
    Avoidable,
    /// The given ranks or values can be realized in a Zimin word.
    Realizable,
    /// The given ranks or values cannot be realized in a Zimin word.
    Unrealizable,
    /// The word is a factor of a Zimin word.
    Factor,
    /// The word is a factor of no Zimin word.
    NotFactor,
    /// There is an error in how the item is written.
    Invalid,
    /// The search ran out of time or memory.
    Unknown,
}

/// Each verdict with its name.
pub(crate) fn verdicts() -> impl Iterator<Item = (&'static str, Verdict)> {
    Verdict::VARIANTS.iter().map(|&verdict| (verdict.into(), verdict))
}

/// What `expect` takes besides verdicts and alphabets: whether a word holds an instance.
pub(crate) const FINDINGS: [(&str, bool); 2] = [("found", true), ("avoided", false)];

/// TeX's Greek letters, after NFKC, which makes `\phi` and `\varphi` one letter.
#[rustfmt::skip]
pub(crate) const GREEK: [(&str, char); 42] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("omicron", 'ο'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'),
    ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'),
    ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    ("varepsilon", 'ε'), ("vartheta", 'θ'), ("varkappa", 'κ'), ("varpi", 'π'), ("varrho", 'ρ'),
    ("varsigma", 'ς'), ("varphi", 'φ'),
];
