//! A growing list of words.

/// Unlike `Vec::extend`, appending here stays a few stores in a build that is optimised for size.
#[derive(Debug, Default)]
pub(super) struct Words {
    room: Vec<u32>,
    len: usize,
}

impl Words {
    pub(super) const fn new() -> Self {
        Self { room: Vec::new(), len: 0 }
    }

    pub(super) fn written(&self) -> &[u32] {
        &self.room[..self.len]
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, word: u32) {
        self.room[index] = word;
    }

    #[inline(always)]
    pub(super) fn extend<const N: usize>(&mut self, words: [u32; N]) {
        let end = self.len + N;
        if end > self.room.len() {
            self.grow(end);
        }
        if let Some(place) = self.room[self.len..].first_chunk_mut() {
            *place = words;
        }
        self.len = end;
    }

    pub(super) fn extend_from_slice(&mut self, words: &[u32]) {
        let end = self.len + words.len();
        if end > self.room.len() {
            self.grow(end);
        }
        self.room[self.len..end].copy_from_slice(words);
        self.len = end;
    }

    /// The vector doubles its capacity by itself. Filling it a page at a time leaves the rest
    /// untouched.
    #[cold]
    fn grow(&mut self, needed: usize) {
        self.room.resize(needed + 1024, 0);
    }
}
