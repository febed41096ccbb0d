//! Text on its way to the JVM, whose own decoder slows down for good at the first byte beyond ASCII.

const BLOCK: usize = 16;

/// The UTF-16 of `text`, at the start of `buffer`.
pub fn transcode<'b>(text: &str, buffer: &'b mut Vec<u16>) -> &'b [u16] {
    if buffer.len() < text.len() {
        buffer.resize(text.len(), 0);
    }
    let (mut read, mut written) = (0, 0);
    loop {
        if let Some(block) = text.as_bytes()[read..].first_chunk::<BLOCK>() {
            // The whole block is widened, and as much of it is kept as was ASCII.
            for (unit, &byte) in buffer[written..written + BLOCK].iter_mut().zip(block) {
                *unit = byte.into();
            }
            let high_bits = u128::from_le_bytes(*block) & u128::from_le_bytes([0x80; BLOCK]);
            if high_bits == 0 {
                (read, written) = (read + BLOCK, written + BLOCK);
                continue;
            }
            let ascii = high_bits.trailing_zeros() as usize / 8;
            (read, written) = (read + ascii, written + ascii);
        }
        let Some(character) = text[read..].chars().next() else { return &buffer[..written] };
        read += character.len_utf8();
        written += character.encode_utf16(&mut buffer[written..]).len();
    }
}
