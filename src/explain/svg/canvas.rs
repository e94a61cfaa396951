//! SVG elements. Colours are attributes and text is `currentColor`, so a picture follows the page's theme
//! and needs no style sheet, which a strict content security policy would block.

use super::font::Font;
use crate::explain::phrase::Phrase;

pub(super) const MARGIN: f32 = 16.0;
pub(super) const INK: &str = "currentColor";
/// The most symbols of a pattern that are drawn.
pub(super) const MOST_SYMBOLS: usize = 40;

pub(super) type Point = (f32, f32);

fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            // XML has no way to write these.
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

pub(super) struct Canvas {
    body: String,
    /// The right margin, where everything wraps.
    pub(super) right: f32,
    /// The right edge of what is drawn. Only very long names take it past the margin.
    extent: f32,
    /// The top of the free space.
    pub(super) y: f32,
}

impl Canvas {
    pub(super) fn new(width: f32) -> Self {
        Self { body: String::new(), right: width - MARGIN, extent: width - MARGIN, y: MARGIN / 2.0 }
    }

    /// The width between the margins.
    pub(super) fn room(&self) -> f32 {
        self.right - MARGIN
    }

    /// `y` is the baseline.
    pub(super) fn text(&mut self, (x, y): Point, text: &str, font: Font, colour: &str) {
        let attributes = font.attributes();
        self.body +=
            &format!("<text x=\"{x}\" y=\"{y}\" fill=\"{colour}\" {attributes}>{}</text>\n", escaped(text));
        let share = if font == Font::Symbol { 0.5 } else { 1.0 };
        self.extent = self.extent.max(x + share * font.width_of(text));
    }

    /// Wrapped text under everything so far, from `left` to the right margin.
    pub(super) fn indented(&mut self, left: f32, phrase: &Phrase, font: Font, colour: &str) {
        for line in font.wrap(phrase, self.right - left) {
            self.y += font.line_height();
            self.text((left, self.y - 5.0), &line, font, colour);
        }
    }

    pub(super) fn paragraph(&mut self, phrase: impl Into<Phrase>, font: Font) {
        self.y += if font == Font::Heading { 14.0 } else { 4.0 };
        self.indented(MARGIN, &phrase.into(), font, INK);
    }

    pub(super) fn path(&mut self, data: &str, colour: &str, thickness: f32, dashed: bool) {
        let dashes = if dashed { r#" stroke-dasharray="4 3""# } else { "" };
        self.body += &format!(
            "<path d=\"{data}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{thickness}\"{dashes}/>\n"
        );
    }

    pub(super) fn dot(&mut self, (x, y): Point, colour: &str, filled: bool) {
        let fill = if filled { colour } else { "none" };
        self.body += &format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"5\" fill=\"{fill}\" stroke=\"{colour}\" stroke-width=\"1.6\"/>\n"
        );
    }

    /// A tinted box.
    pub(super) fn tint(&mut self, (x, y): Point, (width, height): Point, colour: &str, opacity: f32) {
        self.extent = self.extent.max(x + width);
        self.body += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"5\" fill=\"{colour}\" opacity=\"{opacity}\"/>\n"
        );
    }

    pub(super) fn finish(self, title: &str) -> String {
        picture((self.extent + MARGIN).ceil() as usize, (self.y + MARGIN).ceil() as usize, title, &self.body)
    }
}

pub(super) fn picture(width: usize, height: usize, title: &str, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" role=\"img\" aria-label=\"{}\">\n{body}</svg>\n",
        escaped(title)
    )
}

/// The size of a picture made here.
pub(super) fn size_of(picture: &str) -> (usize, usize) {
    let attribute = |name: &str| picture.split_once(name)?.1.split('"').next()?.parse().ok();
    (attribute(" width=\"").unwrap_or(0), attribute(" height=\"").unwrap_or(0))
}
