//! Text at a fixed place. In any string but code, `*x*` is a variable, `_{a}` a subscript and `^{T}`
//! a superscript.

use glam::{Vec2, vec2};
use tangent_lab::choice::Choice;
use tangent_lab::scene::rect::Rect;
use tangent_lab::strings::translation;

use super::condense::PlacedText;
use super::svg::{Px, escape};
use super::{Drawing, Ink, MARGIN};

/// The sizes of variables and of scripts, relative to the text around them.
const VARIABLE_SIZE: f32 = 1.2;
const SCRIPT_SIZE: f32 = 0.76;
/// No text is set smaller, scripts included: it could not be read on a phone.
const LEAST_TEXT_SIZE: f32 = 11.0;

#[derive(Clone, Copy, PartialEq)]
enum Face {
    Regular,
    Bold,
    Code,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub ink: Ink,
    pub size: f32,
    face: Face,
    /// Below 1, the letters are narrower than the font's.
    width_scale: f32,
}

impl Ink {
    pub const fn text(self) -> Style {
        Style { ink: self, size: 15.0, face: Face::Regular, width_scale: 1.0 }
    }

    /// For symbols, such as the name of a vector.
    pub const fn large(self) -> Style {
        self.text().sized(17.0)
    }

    /// For captions, tables and notes.
    pub const fn medium(self) -> Style {
        self.text().sized(14.0)
    }

    pub const fn small(self) -> Style {
        self.text().sized(13.0)
    }

    pub const fn code(self) -> Style {
        Style { ink: self, size: 13.0, face: Face::Code, width_scale: 1.0 }
    }
}

#[derive(Clone, Copy)]
pub enum Align {
    Start,
    Middle,
    End,
}

/// A stretch of text in one font, at one height.
struct Run<'a> {
    text: &'a str,
    is_variable: bool,
    /// Down from the baseline, in ems.
    drop: f32,
}

impl Run<'_> {
    /// In text of the size `around`.
    fn size(&self, around: f32) -> f32 {
        let size = around * if self.is_variable { VARIABLE_SIZE } else { 1.0 };
        if self.drop == 0.0 { size } else { (size * SCRIPT_SIZE).max(LEAST_TEXT_SIZE) }
    }
}

impl Style {
    pub const fn sized(self, size: f32) -> Self {
        Self { size: size.max(LEAST_TEXT_SIZE), ..self }
    }

    pub const fn bold(self) -> Self {
        Self { face: Face::Bold, ..self }
    }

    pub fn line_height(self) -> f32 {
        1.38 * self.size
    }

    /// An estimate for the lab's own fonts, slightly on the large side.
    pub fn measure(self, text: &str) -> Vec2 {
        let width = |run: &Run| {
            run.size(self.size) * run.text.chars().map(|letter| self.advance(letter)).sum::<f32>()
        };
        vec2(self.width_scale * self.runs(text).iter().map(width).sum::<f32>(), self.line_height())
    }

    /// This style, made smaller if `text` would otherwise be wider than `width`, but never too small to read.
    pub fn shrunk(self, text: &str, width: f32) -> Self {
        self.sized(self.size * self.share_that_fits(text, width))
    }

    fn share_that_fits(self, text: &str, width: f32) -> f32 {
        (width.max(1.0) / self.measure(text).x.max(1.0)).min(1.0)
    }

    /// As [`Self::shrunk`], for text that will not be wrapped. A translation that is still too wide is condensed.
    pub fn fitted(self, text: &str, width: f32) -> Self {
        let smaller = self.shrunk(text, width);
        if !translation::is_in_use() {
            return smaller;
        }
        Self { width_scale: smaller.width_scale * smaller.share_that_fits(text, width), ..smaller }
    }

    fn advance(self, letter: char) -> f32 {
        let regular = match letter {
            _ if is_ideograph(letter) => return 1.02,
            _ if self.face == Face::Code => return 0.61,
            ' ' | '\u{a0}' | 'í' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '·' | '’' => 0.28,
            'f' | 'r' | 'ř' | 't' | '(' | ')' | '/' => 0.38,
            'm' | 'w' | 'M' | 'W' => 0.87,
            'ж' | 'м' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' => 0.92,
            'Ж' | 'М' | 'Ф' | 'Ш' | 'Щ' | 'Ы' | 'Ю' => 1.1,
            'a'..='z' | 'à'..='ö' | 'ø'..='ÿ' | 'č' | 'ě' | 'ň' | 'š' | 'ů' | 'ž' => 0.59,
            'A'..='Z' => 0.7,
            'À'..='Ö' | 'А'..='Я' => 0.76,
            _ => 0.66,
        };
        if self.face == Face::Bold { 1.05 * regular } else { regular }
    }

    fn runs(self, text: &str) -> Vec<Run<'_>> {
        let mut is_variable = false;
        let mut drop = 0.0;
        if self.face == Face::Code
            || !text.bytes().any(|byte| matches!(byte, b'*' | b'_' | b'^' | b'{' | b'}'))
        {
            return vec![Run { text, is_variable, drop }];
        }
        let mut runs = Vec::new();
        for piece in text.split_inclusive(['*', '_', '^', '{', '}']) {
            let text = piece.trim_end_matches(['*', '_', '^', '{', '}']);
            if !text.is_empty() {
                runs.push(Run { text, is_variable, drop });
            }
            match &piece[text.len()..] {
                "*" => is_variable = !is_variable,
                "_" => drop = 0.24,
                "^" => drop = -0.4,
                "}" => drop = 0.0,
                _ => {}
            }
        }
        runs
    }
}

/// Chinese, Japanese and Korean characters are all one em wide.
fn is_ideograph(letter: char) -> bool {
    matches!(letter, '\u{2e80}'..='\u{d7af}' | '\u{ff00}'..='\u{ffef}')
}

/// Breaks `text` into lines no wider than `width`, at spaces and between ideographs.
pub fn wrap(text: &str, width: f32, style: Style) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        for (index, piece) in
            word.split_inclusive(is_ideograph).chain(word.is_empty().then_some("")).enumerate()
        {
            let joined = format!("{}{piece}", if index == 0 { " " } else { "" });
            match lines.last_mut() {
                Some(line) if style.measure(&format!("{line}{joined}")).x <= width => *line += &joined,
                _ => lines.push(piece.to_owned()),
            }
        }
    }
    lines
}

impl Drawing {
    /// `at` is level with the middle of the line. Returns the space taken.
    pub fn text(&mut self, at: Vec2, align: Align, text: &str, style: Style) -> Rect {
        let size = style.measure(text);
        let (anchor, before) = match align {
            Align::Start => ("start", 0.0),
            Align::Middle => ("middle", 0.5),
            Align::End => ("end", 1.0),
        };
        let face = match style.face {
            Face::Regular => "",
            Face::Bold => " bold",
            Face::Code => " code",
        };
        let [x, baseline, font_size] = [at.x, at.y + 0.35 * style.size, style.size].map(Px);
        if translation::is_in_use() {
            self.placed.push(PlacedText {
                attributes_at: self.texts.len() + "<text".len(),
                anchor: at,
                reach: [before * size.x, (1.0 - before) * size.x],
                font_size: style.size,
                width_scale: style.width_scale,
            });
        }
        self.texts += &format!(
            r#"<text class="ink-{}{face}" x="{x}" y="{baseline}" font-size="{font_size}" text-anchor="{anchor}">"#,
            style.ink.name()
        );
        let mut drop = 0.0;
        for run in style.runs(text) {
            let class = if run.is_variable { r#" class="variable""# } else { "" };
            let [font_size, dy] = [run.size(style.size), (run.drop - drop) * style.size].map(Px);
            self.texts +=
                &format!(r#"<tspan{class} font-size="{font_size}" dy="{dy}">{}</tspan>"#, escape(run.text));
            drop = run.drop;
        }
        self.texts += "</text>";

        let taken = Rect::new(at - size * vec2(before, 0.5), size);
        self.keep_clear(taken);
        self.text_areas.push((text.to_owned(), taken));
        taken
    }

    /// A [`Self::text`] that is [`Style::fitted`] to `width`.
    pub fn fitted_text(&mut self, at: Vec2, align: Align, width: f32, text: &str, style: Style) -> Rect {
        self.text(at, align, text, style.fitted(text, width))
    }

    /// Centred text, at the distance `drop` below `area`.
    pub fn text_under(&mut self, area: Rect, drop: f32, text: &str, style: Style) {
        self.text(area.at(vec2(0.5, 1.0)) + Vec2::Y * drop, Align::Middle, text, style);
    }

    /// Wrapped text whose first line is at `at`. Returns the y of the line after it.
    pub fn paragraph(&mut self, mut at: Vec2, align: Align, width: f32, text: &str, style: Style) -> f32 {
        for line in wrap(text, width, style) {
            self.text(at, align, &line, style);
            at.y += style.line_height();
        }
        at.y
    }

    /// A quiet heading in the top left corner of `area`.
    pub fn caption(&mut self, area: Rect, text: &str) {
        let width = area.size().x - 2.0 * MARGIN;
        self.fitted_text(area.min + vec2(MARGIN, 24.0), Align::Start, width, text, Ink::Muted.medium());
    }

    /// Text on a dark plate, for use over a picture.
    pub fn badge(&mut self, at: Vec2, align: Align, text: &str, style: Style) {
        let taken = self.text(at, align, text, style);
        let plate = Rect::around(taken.center(), taken.size() + vec2(16.0, 8.0));
        self.keep_clear(plate);
        self.plate(plate, Ink::Paper, 0.85);
    }
}
