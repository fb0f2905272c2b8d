//! Results that do not fit a number, as 32-bit words for `js/engine/reply.ts` to read.

#[derive(Default)]
pub struct Reply(pub Vec<u32>);

impl Reply {
    pub fn start(&mut self) -> &mut Self {
        self.0.clear();
        self
    }

    pub fn number(&mut self, number: impl Into<u32>) -> &mut Self {
        self.0.push(number.into());
        self
    }

    /// A count, then the items.
    pub fn list<T>(&mut self, items: impl IntoIterator<Item = T>, mut write: impl FnMut(&mut Self, T)) -> &mut Self {
        let count = self.0.len();
        self.0.push(0);
        for item in items {
            write(self, item);
            self.0[count] += 1;
        }
        self
    }

    pub fn numbers<T: Into<u32>>(&mut self, numbers: impl IntoIterator<Item = T>) -> &mut Self {
        self.list(numbers, |reply, number| reply.0.push(number.into()))
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.numbers(text.encode_utf16())
    }
}
