//! Text as people save it: any common encoding, any line ending, and literate Haskell.
//!
//! Every reader takes what [`decode`] returns, so none of them sees a byte-order mark or a `\r`.

/// Decodes UTF-8, UTF-16, UTF-32 or Latin-1, and ends every line with `\n`.
/// The error completes the sentence "cannot read FILE: …".
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if let Some(format) = binary_format(bytes) {
        return Err(format!("it is {format}, not text"));
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if is_mostly_zero(bytes, 1) => utf16(bytes, u16::from_le_bytes)?,
        _ if is_mostly_zero(bytes, 0) => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8_or_latin1(bytes),
    };
    if text.contains('\0') {
        return Err("it is a binary file, not text (it contains a zero byte)".to_owned());
    }
    if text.contains("\x1B[") {
        return Err(
            "it contains a terminal's colour codes; save it again without colour".to_owned(),
        );
    }
    // DOS editors end a file with Ctrl-Z.
    let body = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches('\u{1A}');
    if body.contains('\r') {
        Ok(body.replace("\r\n", "\n").replace('\r', "\n"))
    } else if body.len() < text.len() {
        Ok(body.to_owned())
    } else {
        Ok(text)
    }
}

fn binary_format(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 7] = [
        (b"\x1F\x8B", "a gzip archive"),
        (b"\xFD7zXZ", "an xz archive"),
        (b"\x28\xB5\x2F\xFD", "a zstd archive"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"%PDF-", "a PDF document"),
        (b"\x89PNG", "a PNG image"),
        (b"\x7FELF", "a compiled program"),
    ];
    let found = SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start));
    found.map(|&(_, format)| format)
}

/// Whether the byte at `offset` of most pairs is zero, as it is for ASCII saved as UTF-16.
fn is_mostly_zero(bytes: &[u8], offset: usize) -> bool {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let sample = &pairs[..pairs.len().min(2048)];
    let is_ascii = |pair: &&[u8; 2]| pair[offset] == 0 && pair[1 - offset] != 0;
    rest.is_empty() && sample.iter().filter(is_ascii).count() * 2 > sample.len()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> =
        char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect();
    let text = text.ok().filter(|_| rest.is_empty());
    text.ok_or_else(|| damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&at| char::from_u32(unit(at))).collect();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| damaged("UTF-32"))
}

fn damaged(encoding: &str) -> String {
    format!("it starts as {encoding} but is damaged or cut short; save it again as UTF-8")
}

/// Falls back byte by byte, so that one Latin-1 comment does not garble the UTF-8 around it.
fn utf8_or_latin1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    text
}

/// Blanks the prose of a literate Haskell file. The code keeps its lines and columns.
pub fn unliterate(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut is_in_block = false;
    for line in text.lines() {
        if is_in_block {
            is_in_block = !line.trim_start().starts_with("\\end{code}");
            if is_in_block {
                code.push_str(line);
            }
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(rest);
        } else {
            is_in_block = line.trim_start().starts_with("\\begin{code}");
        }
        code.push('\n');
    }
    code
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "größe = 'λ'\nx = 1\n";

    #[test]
    fn every_encoding_gives_the_clean_text() {
        for mark in ["", "\u{FEFF}"] {
            for newline in ["\n", "\r\n", "\r"] {
                let saved = format!("{mark}{}", CLEAN.replace('\n', newline));
                let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [saved.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).as_deref(), Ok(CLEAN));
                }
            }
        }
    }

    #[test]
    fn latin1_leaves_utf8_alone() {
        assert_eq!(decode(b"\xCE\xBB -- caf\xE9").as_deref(), Ok("λ -- café"));
    }

    #[test]
    fn what_is_not_text_is_named() {
        let message = |bytes: &[u8]| decode(bytes).unwrap_err();
        assert!(message(b"\x1F\x8B\x08\0").contains("gzip"));
        assert!(message(b"\0\0\0\0\x01").contains("binary"));
        assert!(message(b"\x1B[32mx = 1").contains("colour codes"));
        assert!(message(b"\xFF\xFEa\0b").contains("UTF-16"));
    }

    #[test]
    fn literate_code_keeps_its_place() {
        let text = "Prose.\n\n> x = 1\n\\begin{code}\ny = 2\n\\end{code}\nz";
        assert_eq!(unliterate(text), "\n\n  x = 1\n\ny = 2\n\n\n");
    }
}
