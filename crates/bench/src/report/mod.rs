//! A summary as text, CSV or HTML. A name from the user stays text in each of them.

mod content;
mod page;
mod plots;
mod spreadsheet;
mod text;

pub use page::html;
pub use spreadsheet::csv;
pub use text::terminal;
