//! Bytes to text: UTF-8 or UTF-16, with any line ending.

use super::limits::BYTES;
use crate::error::{Error, Result};
use std::borrow::Cow;

/// The text, with `\n` between lines and no byte-order mark.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    BYTES.check(bytes.len()).map_err(|stop| stop.into_error(""))?;
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(undecodable("the file is UTF-32 or binary", ""));
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        // UTF-8 text holds no zero, and the upper half of an ASCII character in UTF-16 is one.
        [_, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0, _, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => Cow::Borrowed(utf8(rest)?),
    };
    // Some editors show these as line breaks, so they must not hide a line in a comment.
    let breaks = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
    if text.is_ascii() && !text.contains('\r') {
        return Ok(text);
    }
    Ok(text.replace("\r\n", "\n").replace(breaks, "\n").into())
}

fn utf8(bytes: &[u8]) -> Result<&str> {
    str::from_utf8(bytes).map_err(|error| {
        let (good, bad) = bytes.split_at(error.valid_up_to());
        let cause = format!("the file is not UTF-8 or UTF-16: it has the byte {:#04x}", bad[0]);
        undecodable(&cause, &String::from_utf8_lossy(good))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let (mut text, cause) = (String::new(), "the file begins as UTF-16 but does not go on so");
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| undecodable(cause, &text))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(undecodable(cause, &text)) }
}

fn undecodable(cause: &str, before: &str) -> Error {
    let shown = format!("{before}\u{fffd}");
    Error::input(cause).at(&shown, before.len()..shown.len()).with_help("save it as UTF-8")
}
