//! Short searches reuse their working memory. This is a program of its own, because it replaces the allocator.

use regexact::Regex;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static BYTES_HELD: Cell<isize> = const { Cell::new(0) };
    static MOST_HELD: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it hands every request on as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        BYTES_HELD.set(BYTES_HELD.get() + layout.size() as isize);
        MOST_HELD.set(MOST_HELD.get().max(BYTES_HELD.get()));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES_HELD.set(BYTES_HELD.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

#[test]
fn repeated_short_searches_allocate_nothing() {
    let regex = Regex::new(r"(?<!x)(?<key>\p{L}+?)=(?:(\d)|,)+", "u").unwrap();
    let search = || {
        for text in ["a=1,2 bc=3", "é=1,2 😀 жж=3"] {
            assert!(regex.is_match(text).unwrap() && !regex.is_match(&text[..2]).unwrap());
            assert_eq!(&regex.find_str_at(text, 6).unwrap().unwrap()[2], "3");
            assert_eq!(regex.split(text).count(), 7);
            assert_eq!(regex.replace_all(&text[..2], "$1").unwrap(), &text[..2]);
            for found in regex.find_all_str(text) {
                assert!(!regex.is_match(&found.unwrap()["key"]).unwrap());
            }
        }
        assert!(regex.find(b"a=1", 0).unwrap().is_some());
        assert_eq!(regex.find_all(&[0x436_u16, 0x3D, 0x31]).count(), 1);
    };
    assert!(allocations(|| (0..100).for_each(|_| search())) > 0);
    assert_eq!(allocations(|| (0..100).for_each(|_| search())), 0);
}

#[test]
fn ascii_is_not_copied() {
    // A step limit keeps the first path out, which copies no text of any kind.
    let regex = Regex::new(r"<[^>]*>", "").unwrap().with_step_limit(1 << 40);
    let allocates = |letter: &str| {
        let text = format!("<{}>", letter.repeat(1 << 20));
        assert!(regex.is_match(&text).unwrap());
        allocations(|| assert!(regex.is_match(&text).unwrap())) > 0
    };
    assert_eq!([allocates("a"), allocates("é")], [false, true]);
}

#[test]
fn the_memory_of_a_large_search_is_given_back() {
    let (regex, text) = (Regex::new("(?:é|(b+))*", "").unwrap().with_step_limit(1 << 40), "éb".repeat(200_000));
    let before = BYTES_HELD.get();
    MOST_HELD.set(before);
    assert!(regex.is_match(&text).unwrap());
    assert!(MOST_HELD.get() - before > 1_000_000, "the search must be a large one");
    assert!(BYTES_HELD.get() - before < 100_000);
}

#[test]
fn a_loop_whose_body_has_a_fixed_width_needs_no_stack() {
    let text = "QUJD".repeat(100_000) + "!";
    for source in [r"^(?:\w{4})*!", r"^(\w{4})*!", r"^(?:(\w)\w|\w\w)+?!", r"^(?:\w\w){200000}!", r"!(?<=^(\w\w)*!)"] {
        assert_eq!(Regex::new(source, "").unwrap().with_memory_limit(4096).is_match(&text), Ok(true), "{source}");
    }
}
