//! Splits a stream into lines, in whichever encoding it was saved.
//!
//! It never waits for a byte beyond the end of a line, so the writer of a pipe may wait for the
//! answer to one line before it sends the next.

use crate::error::{Error, ErrorKind};
use pleach_front::text;
use std::io::{self, BufRead, Read};

/// The lines of a JSON Lines stream that are not blank, each with its number from 1.
///
/// UTF-8, UTF-16, UTF-32 and Latin-1 are told apart, and lines may end in LF, CRLF or CR.
/// A line that is too long or is not text is an error by itself. A failure to read ends the stream.
///
/// ```
/// let mut lines = pleach::JsonLines::new("\u{FEFF}1\r\n\r\n[2]".as_bytes(), 1 << 20);
/// assert!(matches!(lines.next(), Some((1, Ok(text))) if text == "1"));
/// assert!(matches!(lines.next(), Some((3, Ok(text))) if text == "[2]"));
/// assert!(lines.next().is_none());
/// ```
pub struct JsonLines<R> {
    /// The bytes that were read to find the encoding, and then the rest.
    reader: io::Chain<io::Cursor<Vec<u8>>, R>,
    /// The byte-order mark of the encoding, once that is known. It is empty for UTF-8.
    mark: Option<&'static [u8]>,
    max_length: u64,
    number: u64,
    follows_return: bool,
    has_ended: bool,
}

impl<R: BufRead> JsonLines<R> {
    /// `max_length` is the limit on the bytes of one line.
    pub fn new(reader: R, max_length: u64) -> Self {
        JsonLines {
            reader: io::Cursor::default().chain(reader),
            mark: None,
            // Places in a text are 32 bits wide, and decoding can double the length.
            max_length: max_length.min(u64::from(u32::MAX / 2)),
            number: 0,
            follows_return: false,
            has_ended: false,
        }
    }

    /// JSON starts with an ASCII character, so zeros show the encoding where no mark does.
    fn find_encoding(&mut self) -> io::Result<&'static [u8]> {
        let (start, rest) = self.reader.get_mut();
        let start = start.get_mut();
        rest.take(2).read_to_end(start)?;
        if matches!(start[..], [0xFF, 0xFE] | [1..=0xFF, 0]) {
            rest.take(2).read_to_end(start)?;
        }
        Ok(match start[..] {
            [_, _, 0, 0] => &[0xFF, 0xFE, 0, 0],
            [0xFF, 0xFE, ..] | [1..=0xFF, 0, ..] => &[0xFF, 0xFE],
            [0, 0] => &[0, 0, 0xFE, 0xFF],
            [0xFE, 0xFF] | [0, _] => &[0xFE, 0xFF],
            _ => &[],
        })
    }

    /// Reads a line with its ending. Past the limit, it is read but no longer kept.
    fn read_line(&mut self, mark: &[u8], line: &mut Vec<u8>) -> io::Result<()> {
        let width = mark.len().max(1);
        let is_big_endian = mark.first() != Some(&0xFF);
        let mut unit = 0u32;
        let mut filled = 0;
        loop {
            let buffer = match self.reader.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                buffer => buffer?,
            };
            self.has_ended = buffer.is_empty();
            let (mut used, mut is_complete) = (0, self.has_ended);
            while used < buffer.len() && !is_complete {
                let place = if is_big_endian {
                    width - 1 - filled
                } else {
                    filled
                };
                unit |= u32::from(buffer[used]) << (8 * place);
                (used, filled) = (used + 1, filled + 1);
                if filled == width {
                    let (is_feed, is_return) = (unit == 0x0A, unit == 0x0D);
                    is_complete = is_return || (is_feed && !self.follows_return);
                    (self.follows_return, unit, filled) = (is_return, 0, 0);
                }
            }
            if line.len() as u64 <= self.max_length {
                line.extend_from_slice(&buffer[..used]);
            }
            self.reader.consume(used);
            if is_complete {
                return Ok(());
            }
        }
    }

    fn next_text(&mut self) -> Result<String, (ErrorKind, String)> {
        let mut line = Vec::new();
        let mark = self.mark.map_or_else(|| self.find_encoding(), Ok);
        let read = mark.and_then(|mark| {
            self.mark = Some(mark);
            line.extend(mark);
            self.read_line(mark, &mut line)
        });
        if let Err(error) = read {
            self.has_ended = true;
            return Err((ErrorKind::Io, error.to_string()));
        }
        if line.len() as u64 > self.max_length {
            let limit = self.max_length;
            return Err((
                ErrorKind::Limit,
                format!(
                    "it is longer than the limit of {limit} bytes, which `--max-file-size` raises"
                ),
            ));
        }
        let text = text::decode(&line).map_err(|reason| (ErrorKind::Input, reason))?;
        Ok(text
            .trim_start_matches(['\n', '\u{FEFF}'])
            .trim_end()
            .to_owned())
    }
}

impl<R: BufRead> Iterator for JsonLines<R> {
    type Item = (u64, Result<String, Error>);

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_ended {
            self.number += 1;
            let text = self.next_text().map_err(|(kind, reason)| {
                Error::new(kind, format!("cannot read line {}: {reason}", self.number))
            });
            if !text.as_ref().is_ok_and(String::is_empty) {
                return Some((self.number, text));
            }
        }
        None
    }
}
