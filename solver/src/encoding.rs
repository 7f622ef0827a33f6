//! From the bytes of a text file to text.

use crate::failure::Failure;

/// Decodes UTF-8, UTF-16 or UTF-32, drops the byte-order mark and makes every line end `\n`.
///
/// Without a mark, the zero bytes of an ASCII first character tell the wide encodings apart.
/// Legacy code pages are never guessed at: their stray bytes become U+FFFD, which is harmless in a
/// comment and an error anywhere else.
pub fn decode(bytes: &[u8]) -> Result<String, Failure> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => Some(String::from_utf8_lossy(bytes).into_owned()),
    };
    let text = text
        .filter(|text| !text.contains('\0'))
        .ok_or_else(|| Failure::input("this is not a text file in UTF-8 or UTF-16"))?;
    // Old DOS tools end a file with Ctrl-Z.
    Ok(unify_line_ends(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')))
}

pub fn unify_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks::<2>() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks::<4>() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for text in ["1 − x²\r\n- y\r", "\u{feff}1 − x²\r\n- y\r"] {
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes).unwrap(), "1 − x²\n- y\n");
            }
        }
    }

    #[test]
    fn binary_and_truncated_files_are_errors() {
        assert!(decode(b"ACSV\x01\0\0\0").is_err());
        assert!(decode(b"\xFF\xFE1\0/").is_err());
    }
}
