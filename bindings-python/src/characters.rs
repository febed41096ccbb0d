//! The core counts bytes of UTF-8, and Python's strings count characters.

/// No conversion reads more than this many bytes.
const BLOCK: usize = 128;

/// Converts offsets into one text, in any order.
#[derive(Clone)]
pub struct Characters {
    /// How many characters start ahead of each block. Empty if the text is ASCII.
    before_block: Vec<u32>,
}

impl Characters {
    pub fn of(text: &str) -> Self {
        let mut before_block = Vec::new();
        if !text.is_ascii() {
            let mut total = 0;
            before_block.push(total);
            for block in text.as_bytes().chunks(BLOCK) {
                total += count(block) as u32;
                before_block.push(total);
            }
        }
        Self { before_block }
    }

    pub fn index_at(&self, text: &str, byte: usize) -> usize {
        self.before_block.get(byte / BLOCK).map_or(byte, |&before| {
            before as usize + count(&text.as_bytes()[byte - byte % BLOCK..byte])
        })
    }

    /// Where the character with this index starts. The one after the last is the end of the text.
    pub fn byte_at(&self, text: &str, index: usize) -> Option<usize> {
        let Some(&total) = self.before_block.last() else {
            return (index <= text.len()).then_some(index);
        };
        if index >= total as usize {
            return (index == total as usize).then_some(text.len());
        }
        let block = self.before_block.partition_point(|&before| before as usize <= index) - 1;
        let mut starts = (block * BLOCK..text.len()).filter(|&byte| text.is_char_boundary(byte));
        starts.nth(index - self.before_block[block] as usize)
    }
}

fn count(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
