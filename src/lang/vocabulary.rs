//! The words of the language. The editors' grammars are tested against these tables.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Word,
    Ranks,
    Values,
    Expect,
    Text,
    Alphabet,
}

/// The usual spelling of each keyword comes first.
pub(crate) const KEYWORDS: [(&str, Keyword); 8] = [
    ("word", Keyword::Word),
    ("ranks", Keyword::Ranks),
    ("values", Keyword::Values),
    ("expect", Keyword::Expect),
    ("text", Keyword::Text),
    ("alphabet", Keyword::Alphabet),
    ("rank", Keyword::Ranks),
    ("value", Keyword::Values),
];

/// The answer for one item. It is displayed as `.zpat` files and the JSON output spell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// In the order of the enum.
pub(crate) const VERDICTS: [(&str, Verdict); 8] = [
    ("unavoidable", Verdict::Unavoidable),
    ("avoidable", Verdict::Avoidable),
    ("realizable", Verdict::Realizable),
    ("unrealizable", Verdict::Unrealizable),
    ("factor", Verdict::Factor),
    ("not-factor", Verdict::NotFactor),
    ("invalid", Verdict::Invalid),
    ("unknown", Verdict::Unknown),
];

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(VERDICTS[*self as usize].0)
    }
}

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
