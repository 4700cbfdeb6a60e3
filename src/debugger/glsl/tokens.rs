//! From text to tokens, and reading them one by one.

use pp_rs::pp::Preprocessor;
use pp_rs::token::{PreprocessorError, TokenValue};
use protocol::debugger::{Refusal, Stage};
use tangent_lab::strings::grouped;

use super::{Base, Compiler, Result, refusal};

const MOST_CHARACTERS: usize = 100_000;
const MOST_TOKENS: usize = 60_000;
/// In the order of `pp_rs::token::Punct`.
const PUNCTUATION: &str = "+= -= *= /= %= <<= >>= &= ^= |= ++ -- && || ^^ <= >= == != << >> { } ( ) [ ] < > ; , : . = ! - ~ + * / % | ^ & ?";
const HLSL_WORDS: [&str; 7] =
    ["float2", "float3", "float4", "float4x4", "cbuffer", "Texture2D", "SV_POSITION"];
const OTHER_STAGE_WORDS: [&str; 5] =
    ["EmitVertex", "gl_TessCoord", "gl_TessLevelOuter", "local_size_x", "gl_in"];

#[derive(Clone)]
pub struct Token {
    pub text: String,
    pub number: Option<(Base, f32)>,
    /// 0 in the prelude.
    pub line: u32,
}

fn preprocessed(source: &str, stage: Stage, defines: &[&str]) -> Result<Vec<Token>> {
    let starts: Vec<usize> = source.match_indices('\n').map(|(index, _)| index + 1).collect();
    let line_at = |offset: u32| 1 + starts.partition_point(|start| *start <= offset as usize) as u32;
    let symbols: Vec<&str> = PUNCTUATION.split(' ').collect();
    let mut preprocessor = Preprocessor::new(source);
    let mut tokens = Vec::<Token>::new();
    for name in defines {
        _ = preprocessor.add_define(name, "1");
    }
    for token in preprocessor {
        let reached = tokens.last().map_or(1, |last| last.line);
        let token = token.map_err(|(cause, at)| {
            preprocessor_error(&cause, line_at(at.start).max(reached), source, stage)
        })?;
        let (text, number) = match token.value {
            TokenValue::Ident(word) => (word, None),
            TokenValue::Integer(integer) => {
                (integer.value.to_string(), Some((Base::Int, integer.value as f32)))
            }
            TokenValue::Float(float) => (float.value.to_string(), Some((Base::Float, float.value))),
            TokenValue::Punct(symbol) => (symbols[symbol as usize].to_owned(), None),
            _ => continue,
        };
        // The tokens of a macro have the location of its definition, so the line is never allowed to go back.
        let line = line_at(token.location.start).max(reached);
        if tokens.len() == MOST_TOKENS {
            return Err(refusal(stage, line, "too-much-code", &[]));
        }
        tokens.push(Token { text, number, line });
    }
    Ok(tokens)
}

fn preprocessor_error(cause: &PreprocessorError, mut line: u32, source: &str, stage: Stage) -> Refusal {
    // The preprocessor does not say where a stray character is.
    if *cause == PreprocessorError::UnexpectedCharacter {
        let is_stray = |letter: char| !letter.is_ascii() || "\"'`@$".contains(letter);
        let has_one = |text: &str| text.split("//").next().is_some_and(|code| code.contains(is_stray));
        line += source.lines().skip(line as usize - 1).position(has_one).unwrap_or(0) as u32;
    }
    let text = source.lines().nth(line as usize - 1).unwrap_or_default();
    let key = match cause {
        _ if text.contains('@') || source.contains("fn main") => "wgsl",
        _ if source.contains("CGPROGRAM") || source.contains("HLSLPROGRAM") => "hlsl",
        _ if text.contains("include") || text.contains("import") => "include",
        PreprocessorError::UnexpectedCharacter => "character",
        PreprocessorError::UnfinishedBlock => "no-endif",
        _ => "directive",
    };
    refusal(stage, line, key, &[])
}

pub fn of_source(source: &str, stage: Stage) -> Result<Vec<Token>> {
    if source.len() > 4 * MOST_CHARACTERS || source.chars().count() > MOST_CHARACTERS {
        return Err(refusal(stage, 0, "too-long", &[("most", &grouped(MOST_CHARACTERS))]));
    }
    // A file may start with a byte-order mark, and code from a web page has no-break spaces.
    let source = source.replace("\r\n", "\n").replace('\r', "\n").replace(['\u{feff}', '\u{a0}'], " ") + "\n";
    let tokens = preprocessed(&source, stage, &[])?;
    let first_of = |words: &[&str]| tokens.iter().find(|token| words.contains(&&token.text[..]));
    let swapped_words = if stage == Stage::Vertex { ["gl_FragColor"] } else { ["gl_Position"] };
    let refusals =
        [(&HLSL_WORDS[..], "hlsl"), (&OTHER_STAGE_WORDS, "other-stage"), (&swapped_words, "swapped")];
    match refusals.iter().find_map(|(words, key)| Some((first_of(words)?.line, key))) {
        Some((line, key)) => Err(refusal(stage, line, key, &[])),
        None => Ok(tokens),
    }
}

/// three.js declares the usual inputs for a `ShaderMaterial`, so such a shader uses them undeclared.
pub fn of_prelude(prelude: &str, stage: Stage, own: &[Token]) -> Vec<Token> {
    let is_undeclared = |name: &str| {
        let first = own.iter().position(|token| token.text == name);
        first.is_some_and(|first| first > 0 && !own[first - 1].is_word())
    };
    let is_for_three = ["projectionMatrix", "cameraPosition", "viewMatrix"].into_iter().any(is_undeclared);
    let defines = [
        if stage == Stage::Vertex { "VERTEX" } else { "FRAGMENT" },
        if is_for_three { "THREE" } else { "PLAIN" },
    ];
    let tokens = preprocessed(prelude, stage, &defines).unwrap_or_default();
    tokens.into_iter().map(|token| Token { line: 0, ..token }).collect()
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.number.is_none() && self.text.starts_with(|letter: char| letter.is_alphabetic() || letter == '_')
    }
}

impl Compiler {
    /// Empty past the end.
    pub(super) fn peek_at(&self, ahead: usize) -> &str {
        self.tokens.get(self.next + ahead).map_or("", |token| &token.text)
    }

    pub(super) fn peek(&self) -> &str {
        self.peek_at(0)
    }

    pub(super) fn is_word_at(&self, ahead: usize) -> bool {
        self.tokens.get(self.next + ahead).is_some_and(Token::is_word)
    }

    /// The line of the token that was read last.
    pub(super) fn line(&self) -> u32 {
        self.tokens.get(self.next.saturating_sub(1)).map_or(0, |token| token.line)
    }

    pub(super) fn next_line(&self) -> u32 {
        self.tokens.get(self.next).map_or(self.line(), |token| token.line)
    }

    pub(super) fn advance(&mut self) -> String {
        let text = self.peek().to_owned();
        self.next = self.tokens.len().min(self.next + 1);
        self.tokens_read += 1;
        text
    }

    pub(super) fn take(&mut self, text: &str) -> bool {
        let is_next = self.peek() == text;
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Reports a missing token on the line of the previous token, where the student must add it.
    pub(super) fn expect(&mut self, text: &str) -> Result<()> {
        if self.take(text) { Ok(()) } else { self.fail("missing", &[("text", text)]) }
    }

    pub(super) fn name(&mut self) -> Result<String> {
        if self.is_word_at(0) { Ok(self.advance()) } else { Err(self.unexpected()) }
    }

    pub(super) fn unexpected(&self) -> Refusal {
        match self.peek() {
            "" => refusal(self.stage, self.line(), "unfinished", &[]),
            text => refusal(self.stage, self.next_line(), "unexpected", &[("text", text)]),
        }
    }

    /// An error at the last token. Inside a function of the prelude, it gets the line of the student's call.
    pub(super) fn fail<T>(&self, key: &str, values: &[(&str, &str)]) -> Result<T> {
        Err(refusal(self.stage, self.lines_to(self.line()).last().copied().unwrap_or(0), key, values))
    }
}
