//! SVG elements. Colours are attributes and text is `currentColor`, so a picture follows the page's theme
//! and needs no style sheet, which a strict content security policy would block.

use unicode_width::UnicodeWidthStr;

/// The advance of one character of the 14px monospace font.
const CHARACTER: f32 = 8.5;
pub(super) const MARGIN: f32 = 16.0;
/// What flows wraps at this width.
pub(super) const WIDTH: f32 = 640.0;
pub(super) const INK: &str = "currentColor";

pub(super) fn width_of(formula: &str) -> f32 {
    formula.width() as f32 * CHARACTER
}

pub(super) fn escaped(text: &str) -> String {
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

#[derive(Clone, Copy)]
pub(super) enum Font {
    Title,
    Heading,
    Prose,
    Small,
    /// Centred on its position.
    Formula,
}

pub(super) struct Canvas {
    body: String,
    right: f32,
    /// The top of the free space.
    pub(super) y: f32,
}

impl Canvas {
    pub(super) fn new() -> Self {
        Self { body: String::new(), right: WIDTH, y: MARGIN }
    }

    /// `y` is the baseline. Returns the right edge, as well as it can be told without the font.
    pub(super) fn text(&mut self, (x, y): (f32, f32), text: &str, font: Font, colour: &str) -> f32 {
        let (attributes, advance) = match font {
            Font::Title => (r#"font-size="17" font-weight="bold""#, 10.5),
            Font::Heading => (r#"font-size="14" font-weight="bold""#, 8.6),
            Font::Prose => (r#"font-size="13""#, 6.9),
            Font::Small => (r#"font-size="11.5" opacity="0.8""#, 6.2),
            Font::Formula => {
                (r#"font-size="14" font-family="monospace" text-anchor="middle""#, CHARACTER / 2.0)
            }
        };
        self.body +=
            &format!("<text x=\"{x}\" y=\"{y}\" fill=\"{colour}\" {attributes}>{}</text>\n", escaped(text));
        let right = x + text.width() as f32 * advance;
        self.right = self.right.max(right);
        right
    }

    /// A line of text under everything so far.
    pub(super) fn line(&mut self, text: &str, font: Font) {
        self.y += if matches!(font, Font::Heading) { 32.0 } else { 19.0 };
        self.text((MARGIN, self.y - 5.0), text, font, INK);
    }

    pub(super) fn path(&mut self, data: &str, colour: &str, thickness: f32, dashed: bool) {
        let dashes = if dashed { r#" stroke-dasharray="4 3""# } else { "" };
        self.body += &format!(
            "<path d=\"{data}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{thickness}\"{dashes}/>\n"
        );
    }

    pub(super) fn node(&mut self, (x, y): (f32, f32), colour: &str, filled: bool) {
        let fill = if filled { colour } else { "none" };
        self.body += &format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"5\" fill=\"{fill}\" stroke=\"{colour}\" stroke-width=\"1.6\"/>\n"
        );
    }

    /// A tinted box.
    pub(super) fn tint(
        &mut self,
        (x, y): (f32, f32),
        (width, height): (f32, f32),
        colour: &str,
        opacity: f32,
    ) {
        self.right = self.right.max(x + width);
        self.body += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"5\" fill=\"{colour}\" opacity=\"{opacity}\"/>\n"
        );
    }

    pub(super) fn finish(self, title: &str) -> String {
        picture(((self.right + MARGIN).ceil() as usize, (self.y + MARGIN).ceil() as usize), title, &self.body)
    }
}

pub(super) fn picture((width, height): (usize, usize), title: &str, body: &str) -> String {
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
